import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, silence } from '@earshot/dsp/synthesis.ts';
import { WIDE_BLOCK_SAMPLES, WIDE_RATE_HZ } from '../audio.ts';
import type { DecodeOptions } from '../options.ts';
import type { Observation } from '../protocol.ts';
import type { Span } from '../record.ts';
import type { Form } from './messages/message-type.ts';
import { readMessage } from './messages/read.ts';
import { typeByName } from './messages/catalogue.ts';
import { writeMessage } from './messages/write.ts';
import { p25 } from './protocol.ts';
import type { Fields, P25Record, P25VoiceRecord } from './record.ts';

export interface Heard {
  readonly messages: P25Record[];
  readonly voices: P25VoiceRecord[];
  readonly claims: Span[];
  readonly observations: Observation[];
}

/** Runs P25 alone over discriminator audio. */
export function hear(samples: Float32Array, rateHz: number, options: DecodeOptions = {}): Heard {
  const wide = concatenate([resample(samples, { fromHz: rateHz, toHz: WIDE_RATE_HZ }), silence(1.5, WIDE_RATE_HZ)]);
  const heard: Heard = { messages: [], voices: [], claims: [], observations: [] };
  const meter = p25.createMeter(options);
  const decoder = p25.createDecoder(options, {
    emit: (record) => (record.protocol === 'p25' ? heard.messages.push(record) : heard.voices.push(record)),
    claim: (span) => heard.claims.push(span),
    observe: (observation) => heard.observations.push(observation),
  });
  const readings = new Float32Array(meter.size);
  const none = new Float32Array(0);
  for (let index = 0; (index + 1) * WIDE_BLOCK_SAMPLES <= wide.length; index++) {
    const audio = {
      index,
      wide: wide.subarray(index * WIDE_BLOCK_SAMPLES, (index + 1) * WIDE_BLOCK_SAMPLES),
      voice: none,
      low: none,
    };
    meter.measure(audio, readings);
    decoder.push(audio, readings);
  }
  return heard;
}

/** The record of a message sent at this time. */
export function recordOf(start: number, name: string, fields: Fields, form?: Form): P25Record {
  const message = readMessage(writeMessage(name, fields, form), typeByName(name)?.inbound);
  return { protocol: 'p25', start, end: start + 0.025, snrDb: 20, damaged: false, nac: 0x293, ...message };
}
