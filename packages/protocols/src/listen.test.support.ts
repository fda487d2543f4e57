import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, silence } from '@earshot/dsp/synthesis.ts';
import { LOW_BLOCK_SAMPLES, LOW_RATE_HZ, VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ } from './audio.ts';
import type { DecodeOptions } from './options.ts';
import { type Observation, type Protocol, RUN_OUT_SECONDS } from './protocol.ts';
import type { BaseRecord } from './record.ts';

export interface Heard<R> {
  readonly records: R[];
  /** For each record, how long after its end it came. */
  readonly delays: number[];
  readonly observations: Observation[];
}

/** Runs one protocol that needs no wide band, alone, over audio at the voice rate. */
export function listen<R extends BaseRecord>(
  protocol: Protocol<R>,
  samples: Float32Array,
  options: DecodeOptions = {},
): Heard<R> {
  const voice = concatenate([samples, silence(RUN_OUT_SECONDS, VOICE_RATE_HZ)]);
  const low = resample(voice, { fromHz: VOICE_RATE_HZ, toHz: LOW_RATE_HZ, passHz: 300 });
  const heard: Heard<R> = { records: [], delays: [], observations: [] };
  let index = 0;
  const meter = protocol.createMeter(options);
  const decoder = protocol.createDecoder(options, {
    emit(record) {
      heard.records.push(record);
      heard.delays.push(((index + 1) * VOICE_BLOCK_SAMPLES) / VOICE_RATE_HZ - record.end);
    },
    claim: () => undefined,
    observe: (observation) => heard.observations.push(observation),
  });
  const readings = new Float32Array(meter.size);
  for (; (index + 1) * VOICE_BLOCK_SAMPLES <= voice.length; index++) {
    const audio = {
      index,
      wide: new Float32Array(0),
      voice: voice.subarray(index * VOICE_BLOCK_SAMPLES, (index + 1) * VOICE_BLOCK_SAMPLES),
      low: low.subarray(index * LOW_BLOCK_SAMPLES, (index + 1) * LOW_BLOCK_SAMPLES),
    };
    meter.measure(audio, readings);
    decoder.push(audio, readings);
  }
  return heard;
}
