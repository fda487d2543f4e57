import { concatenate, scaled, silence } from '@earshot/dsp/synthesis.ts';
import { encode, type TypedValues } from '@earshot/protocols/encoder.ts';
import { encoderNamed } from '@earshot/protocols/registry.ts';
import { writeWav } from '@earshot/receiver/recordings/wav-writer.ts';
import { fmLink, SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import { jack, room } from '@earshot/simulator/scanner.ts';

export const RATE_HZ = SIMULATOR_RATE_HZ;

/** A file as Playwright's `setFiles` and our `dropFiles` take it. */
export interface TestFile {
  readonly name: string;
  readonly mimeType: string;
  readonly buffer: Buffer;
}

/** What `earshot encode NAME` sends for these flags. */
export function signal(name: string, values: TypedValues, voice?: Float32Array): Float32Array {
  const encoder = encoderNamed(name);
  return encode(encoder, values, RATE_HZ, voice);
}

/** Signals at half of full scale, one after another. A number is a pause in seconds. */
export function scene(...parts: (Float32Array | number)[]): Float32Array {
  return concatenate(parts.map((part) => (typeof part === 'number' ? silence(part, RATE_HZ) : scaled(part, 0.5))));
}

/** A transmission as a microphone hears it, a hand's width from a scanner's loudspeaker. */
export function fromLoudspeaker(transmission: Float32Array, seed = 1): Float32Array {
  const random = new Random(seed);
  const received = fmLink(random, [transmission], { cnrDb: 25, deviationHz: 4500, squelchDelaySeconds: 0.02 });
  return room(random, jack(random, received), 15);
}

export function wavFile(name: string, samples: Float32Array, rateHz = RATE_HZ, channels = 1): TestFile {
  return { name, mimeType: 'audio/wav', buffer: Buffer.from(writeWav(samples, rateHz, channels)) };
}

export function textFile(name: string, text: string): TestFile {
  return { name, mimeType: 'text/plain', buffer: Buffer.from(text) };
}
