import { meanSquare } from '@earshot/dsp/levels.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, scaled, silence } from '@earshot/dsp/synthesis.ts';
import { inBandNoise, SIMULATOR_RATE_HZ } from './link.ts';
import { Random } from './random.ts';
import { clockError, jack, normalised, room } from './scanner.ts';

/** What a test signal may suffer on its way. Left out, each does nothing. */
export interface Impairments {
  /** The signal over the noise in 5 kHz. */
  readonly snrDb?: number;
  /** Moves every tone and every bit rate by this much. */
  readonly frequencyErrorPercent?: number;
  /** `jack` is a scanner's voice filters; `room` adds its loudspeaker and a room. */
  readonly speaker?: string;
}

/** In the shape of an encoder's parameters, so that the command line and the page offer them in the same way. */
export const IMPAIRMENT_PARAMETERS = [
  {
    name: 'snr',
    label: 'Signal over noise',
    kind: 'number',
    help: 'Adds white noise, measured in 5 kHz.',
    range: [-30, 60],
    unit: 'dB',
  },
  {
    name: 'frequency-error',
    label: 'Frequency error',
    kind: 'number',
    help: 'Moves every tone and bit rate up or down.',
    range: [-10, 10],
    unit: '%',
  },
  {
    name: 'speaker',
    label: 'Speaker filtering',
    kind: 'choice',
    help: "A scanner's voice filters (jack), or those with its loudspeaker and a room (room).",
    choices: ['none', 'jack', 'room'],
    fallback: 'none',
  },
] as const;

interface CheckedValues {
  has(name: string): boolean;
  number(name: string): number;
  text(name: string): string;
}

/** From values that were checked against `IMPAIRMENT_PARAMETERS`. */
export function impairmentsFrom(values: CheckedValues): Impairments {
  return {
    ...(values.has('snr') && { snrDb: values.number('snr') }),
    ...(values.has('frequency-error') && { frequencyErrorPercent: values.number('frequency-error') }),
    speaker: values.text('speaker'),
  };
}

/** Longer than the gap that any Selcall standard wants around a code (290 ms). */
export const MARGIN_SECONDS = 0.4;
/** A microphone a hand's width from the loudspeaker. */
const ROOM_DIRECT_DB = 15;
/** The same scanner and room every time, so that two test signals can be compared. */
const SCANNER_SEED = 1;
const NOISE_SEED = 2;

/** An encoder's audio, ready to play or save: a margin on each side, the impairments, and a peak of 0.8. */
export function testSignal(encoded: Float32Array, rateHz: number, impairments: Impairments = {}): Float32Array {
  const { snrDb, frequencyErrorPercent = 0, speaker } = impairments;
  const margin = silence(MARGIN_SECONDS, rateHz);
  let audio = concatenate([margin, encoded, margin]);
  if (frequencyErrorPercent !== 0) audio = clockError(audio, 10_000 * frequencyErrorPercent);
  const isFiltered = speaker === 'jack' || speaker === 'room';
  if (snrDb === undefined && !isFiltered) return normalised(audio);

  audio = atRate(audio, rateHz, SIMULATOR_RATE_HZ);
  if (snrDb !== undefined) audio = inBandNoise(new Random(NOISE_SEED), scaled(audio, gainToUnitSine(encoded)), snrDb);
  const scanner = new Random(SCANNER_SEED);
  if (isFiltered) audio = jack(scanner, audio);
  if (speaker === 'room') audio = room(scanner, audio, ROOM_DIRECT_DB);
  return normalised(atRate(audio, SIMULATOR_RATE_HZ, rateHz));
}

function atRate(samples: Float32Array, fromHz: number, toHz: number): Float32Array {
  return fromHz === toHz ? samples : resample(samples, { fromHz, toHz });
}

/** Pauses are left out of the signal's power, or a long lead-in delay would lower the noise. */
function gainToUnitSine(samples: Float32Array): number {
  return Math.sqrt(0.5 / (meanSquare(samples.filter((sample) => sample !== 0)) || 0.5));
}
