import { mix, scaled, type ToneStep, toneSequence } from '@earshot/dsp/synthesis.ts';
import type { DecodeOptions } from '@earshot/protocols/options.ts';
import { frequencyOf } from '@earshot/protocols/selcall/encoder.ts';
import { insertRepeats } from '@earshot/protocols/selcall/hsc.ts';
import { chosenTonesets } from '@earshot/protocols/selcall/tonesets.ts';
import type { Configuration } from './configuration.ts';

/** Something that the pager plays. */
export interface Sound {
  readonly wave: 'square' | 'sine';
  readonly steps: readonly ToneStep[];
}

/** The CM1481's table 5, less what belongs to a push-to-talk button. */
const ALERTS = {
  quiet: { frequencyHz: 250, seconds: 0.2, beeps: 1 },
  open: { frequencyHz: 1000, seconds: 0.2, beeps: 1 },
  individual: { frequencyHz: 1250, seconds: 0.2, beeps: undefined },
  group: { frequencyHz: 750, seconds: 0.2, beeps: 3 },
  transmitted: { frequencyHz: 500, seconds: 0.1, beeps: 1 },
  // On the module it lasts as long as the button is held.
  disabled: { frequencyHz: 347, seconds: 0.5, beeps: 1 },
} as const;

export type Alert = keyof typeof ALERTS;

/** The table calls the beeps rapid, and gives no pause. */
const PAUSE: ToneStep = { frequencyHz: 0, seconds: 0.1 };
/** The CM1481's default lead-in delay. */
const LEAD_IN: ToneStep = { frequencyHz: 0, seconds: 0.2 };
/** The manual gives the transpond beep's tone, F, and not its length. */
const TRANSPOND_BEEP_SECONDS = 0.3;
/** Enough for a square wave's sound, and the last still fits any sound card's rate. */
export const SQUARE_HARMONICS = [1, 3, 5] as const;

/** `alerts` is the number of beeps for an individual call; 0 silences every alert. */
export function alertSound(alert: Alert, alerts: number): Sound {
  const { frequencyHz, seconds, beeps = alerts } = ALERTS[alert];
  const steps = Array.from({ length: alerts === 0 ? 0 : beeps }, () => [{ frequencyHz, seconds }, PAUSE]);
  return { wave: 'square', steps: steps.flat() };
}

/** The answer goes in the tone set of the call. Throws an `OptionError` if that set lacks one of its tones. */
export function transpondSound(
  { transpond, transpondAddress }: Configuration,
  tonesetName: string,
  options: DecodeOptions,
): Sound {
  const [toneset] = chosenTonesets({ ...options, toneset: tonesetName });
  const tones = transpond === 'beep' ? 'F' : insertRepeats(transpondAddress);
  const seconds = transpond === 'beep' ? TRANSPOND_BEEP_SECONDS : toneset.toneMs / 1000;
  const steps = Array.from(tones, (tone) => ({ frequencyHz: frequencyOf(toneset, tone), seconds }));
  // The pause after it keeps the alert that follows from being read as a further digit.
  return { wave: 'sine', steps: [LEAD_IN, ...steps, { frequencyHz: 0, seconds: 0.3 }] };
}

export function lengthSeconds({ steps }: Sound): number {
  return steps.reduce((sum, { seconds }) => sum + seconds, 0);
}

/** Within ±1. */
export function render({ wave, steps }: Sound, rateHz: number): Float32Array {
  if (wave === 'sine') return toneSequence(steps, rateHz);
  const harmonics = SQUARE_HARMONICS.map((harmonic) => {
    const raised = steps.map((step) => ({ ...step, frequencyHz: harmonic * step.frequencyHz }));
    return scaled(toneSequence(raised, rateHz), 1 / harmonic);
  });
  return mix(harmonics);
}
