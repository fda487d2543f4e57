import { readFileSync } from 'node:fs';
import { concatenate, scaled, silence } from '@earshot/dsp/synthesis.ts';
import { encode } from '@earshot/protocols/encoder.ts';
import { type DecodeRecord, encoderNamed } from '@earshot/protocols/registry.ts';
import { decodeRecording } from './decode-recording.ts';
import { blobInput } from './input.ts';
import { openRecording } from './open-recording.ts';

export const RATE_HZ = 22_050;

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
export const file = (bytes, name = 'recording') => blobInput(new Blob([bytes]), name);

/** Like a real pipe, it can be read only once, and overwrites each chunk with the next. */
export function pipe(bytes, chunkBytes = 1001) {
  let used = false;
  return {
    name: 'pipe',
    async *read(offset) {
      if (used || offset !== 0) throw new Error('A pipe was read again.');
      used = true;
      const buffer = Buffer.alloc(chunkBytes);
      for (let at = 0; at < bytes.length; at += chunkBytes) {
        const part = bytes.subarray(at, at + chunkBytes);
        buffer.set(part);
        yield buffer.subarray(0, part.length);
      }
    },
  };
}

export function signal(name, values, rateHz = RATE_HZ) {
  const encoder = encoderNamed(name);
  return concatenate([silence(0.5, rateHz), scaled(encode(encoder, values, rateHz), 0.5), silence(0.5, rateHz)]);
}

export const page = (text, rateHz = RATE_HZ) => signal('pocsag', { address: '1234567', text }, rateHz);

export async function readAll(input, options = {}) {
  const notes = [];
  const { info, read } = await openRecording(input, options, (note) => notes.push(note));
  const pieces = [];
  for await (const { samples } of read(0)) pieces.push(samples.slice());
  return { info, notes, samples: concatenate(pieces) };
}

export async function decodeAll(input, options = {}, listener = {}) {
  const records: DecodeRecord[] = [];
  const [notes, advice]: string[][] = [[], []];
  const info = await decodeRecording(input, options, {
    onRecord: (record) => records.push(record),
    onNote: (note) => notes.push(note),
    onAdvice: ({ kind }) => advice.push(kind),
    ...listener,
  });
  return { info, records, notes, advice };
}

export function largestDifference(one, other) {
  return one.reduce(
    (most, value, i) => Math.max(most, Math.abs(value - other[i])),
    one.length === other.length ? 0 : Infinity,
  );
}

/** Little-endian fields, each as [bytes, value]. */
export function fields(...pairs) {
  const bytesOf = ([size, value]) => Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) & 255);
  return Buffer.from(pairs.flatMap(bytesOf));
}

export function chunk(id, body, size = body.length) {
  return Buffer.concat([Buffer.from(id), fields([4, size]), Buffer.from(body), Buffer.alloc(body.length % 2)]);
}

export function formatChunk({ tag = 1, channels = 1, rateHz = 8000, bits = 16 } = {}) {
  const blockBytes = (channels * bits) / 8;
  return chunk(
    'fmt ',
    fields([2, tag], [2, channels], [4, rateHz], [4, rateHz * blockBytes], [2, blockBytes], [2, bits]),
  );
}

export const riff = (...chunks) => Buffer.concat([Buffer.from('RIFF\0\0\0\0WAVE'), ...chunks]);
