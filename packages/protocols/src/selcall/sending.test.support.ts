// Sends tones and hears them, for the tests beside this file.
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { type Heard, listen as listenFor } from '../listen.test.support.ts';
import type { DecodeOptions } from '../options.ts';
import { frequencyOf } from './encoder.ts';
import { selcall } from './protocol.ts';
import type { SelcallRecord, XtcssRecord } from './record.ts';
import { tonesetsNamed } from './tonesets.ts';

export const RATE_HZ = VOICE_RATE_HZ;

export function listen(
  samples: Float32Array,
  options: DecodeOptions = {},
  rateHz = RATE_HZ,
): Heard<SelcallRecord | XtcssRecord> {
  const heard = rateHz === RATE_HZ ? samples : resample(samples, { fromHz: rateHz, toHz: RATE_HZ });
  return listenFor(selcall, heard, options);
}

export interface Sending {
  readonly toneMs?: number;
  /** Factors on the tones' frequencies and lengths: one for all, or by position. */
  readonly tuning?: number | Record<number, number>;
  readonly stretch?: Record<number, number>;
  readonly rateHz?: number;
}

/** Tones exactly as written, rules or no rules. A space is a pause of one tone length. */
export function send(
  name: string,
  tones: string,
  { toneMs, tuning = 1, stretch = {}, rateHz = RATE_HZ }: Sending = {},
): Float32Array {
  const [toneset] = tonesetsNamed(name);
  const steps = Array.from(tones, (tone, i) => ({
    frequencyHz:
      tone === ' '
        ? 0
        : frequencyOf(toneset, tone, tones.includes('X') ? 'XTC' : 'QTC') *
          (typeof tuning === 'number' ? tuning : (tuning[i] ?? 1)),
    seconds: ((toneMs ?? toneset.toneMs) / 1000) * (stretch[i] ?? 1),
  }));
  return toneSequence(steps, rateHz);
}

/** The parts in turn, with a pause before, between and after. */
export function apart(parts: readonly Float32Array[], seconds = 0.7, rateHz = RATE_HZ): Float32Array {
  const pause = silence(seconds, rateHz);
  return concatenate([pause, ...parts.flatMap((part) => [part, pause])]);
}
