// Runs the meter and the decoder as the receiver does, for the tests beside this file.
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { LOW_BLOCK_SAMPLES, LOW_RATE_HZ, VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ } from '../audio.ts';
import type { DecodeOptions } from '../options.ts';
import { type Observation, RUN_OUT_SECONDS } from '../protocol.ts';
import { frequencyOf } from './encoder.ts';
import { selcall } from './protocol.ts';
import type { SelcallRecord, XtcssRecord } from './record.ts';
import { tonesetsNamed } from './tonesets.ts';

export const RATE_HZ = VOICE_RATE_HZ;

export function listen(samples: Float32Array, options: DecodeOptions = {}, rateHz = RATE_HZ) {
  const records: (SelcallRecord | XtcssRecord)[] = [];
  const observations: Observation[] = [];
  const heard = rateHz === RATE_HZ ? samples : resample(samples, { fromHz: rateHz, toHz: RATE_HZ });
  const voice = concatenate([heard, silence(RUN_OUT_SECONDS, RATE_HZ)]);
  const low = resample(voice, { fromHz: RATE_HZ, toHz: LOW_RATE_HZ, passHz: 100 });
  const meter = selcall.createMeter(options);
  const decoder = selcall.createDecoder(options, {
    emit: (record) => records.push(record),
    claim: () => undefined,
    observe: (observation) => observations.push(observation),
  });
  const readings = new Float32Array(meter.size);
  for (let index = 0; (index + 1) * VOICE_BLOCK_SAMPLES <= voice.length; index++) {
    const block = (band: Float32Array, size: number) => band.subarray(index * size, (index + 1) * size);
    const audio = {
      index,
      wide: new Float32Array(0),
      voice: block(voice, VOICE_BLOCK_SAMPLES),
      low: block(low, LOW_BLOCK_SAMPLES),
    };
    meter.measure(audio, readings);
    decoder.push(audio, readings);
  }
  return { records, observations };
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
) {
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
export function apart(parts: readonly Float32Array[], seconds = 0.7, rateHz = RATE_HZ) {
  const pause = silence(seconds, rateHz);
  return concatenate([pause, ...parts.flatMap((part) => [part, pause])]);
}
