// What `import ... from 'earshot'` gives. All of it is public, and must keep working.
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { encode as encodeWith } from '@earshot/protocols/encoder.ts';
import { type DecodeOptions, OptionError } from '@earshot/protocols/options.ts';
import { type DecodeRecord, encoderNamed } from '@earshot/protocols/registry.ts';
import type { Advice } from '@earshot/receiver/doctor/advice.ts';
import { Receiver } from '@earshot/receiver/receiver.ts';
import { decodeRecording } from '@earshot/receiver/recordings/decode-recording.ts';
import { silenceNonsense } from '@earshot/receiver/recordings/flaws.ts';
import type { RecordingInput } from '@earshot/receiver/recordings/input.ts';
import {
  CHANNEL_CHOICES,
  IQ_TYPES,
  LEAST_RATE_HZ,
  MOST_AUDIO_RATE_HZ,
  type RecordingOptions,
} from '@earshot/receiver/recordings/recording.ts';
import { fileInput, paced, streamInput } from './inputs.ts';

export type { Description } from '@earshot/protocols/format.ts';
export { type CustomToneset, type DecodeOptions, OptionError } from '@earshot/protocols/options.ts';
export { describeRecord } from '@earshot/protocols/records.ts';
export type { DecodeRecord } from '@earshot/protocols/registry.ts';
export type { Advice } from '@earshot/receiver/doctor/advice.ts';
export { RecordingError } from '@earshot/receiver/recordings/recording.ts';

export interface FileOptions extends DecodeOptions, RecordingOptions {
  /** A flaw of the file that did not stop it being read. */
  readonly onNote?: (sentence: string) => void;
  /** The signal doctor's findings, each kind once. */
  readonly onAdvice?: (advice: Advice) => void;
}

export interface SampleOptions extends DecodeOptions {
  readonly rateHz: number;
  /** The wall clock at the first sample, in milliseconds since 1970. With it, records get a `time`. */
  readonly startedAtMs?: number;
}

export interface SampleDecoder {
  /** Mono audio, in chunks of any size. */
  push(samples: Float32Array): void;
  /** Ends the input, and reports what was under way. */
  finish(): void;
}

/** The records of a recording, as they complete. Leaving the loop stops the work. */
export async function* decodeFile(path: string, options: FileOptions = {}): AsyncGenerator<DecodeRecord> {
  yield* recordsOf(await fileInput(path), options);
}

/** As `decodeFile`, for bytes that arrive through a pipe or a socket. */
export function decodeStream(
  bytes: AsyncIterable<Uint8Array>,
  options: FileOptions = {},
): AsyncGenerator<DecodeRecord> {
  return recordsOf(streamInput(bytes, ''), options);
}

/** A decoder for audio that is already samples. */
export function createDecoder(options: SampleOptions, onRecord: (record: DecodeRecord) => void): SampleDecoder {
  checkRate(options.rateHz);
  checkStart(options.startedAtMs);
  const receiver = new Receiver(options, { onRecord });
  return {
    push(samples) {
      const copy = Float32Array.from(samples);
      silenceNonsense(copy);
      receiver.push(copy);
    },
    finish: () => receiver.finish(),
  };
}

/** A signal within ±1, with no silence around it. `signal` and `values` are those of `earshot encode`. */
export function encode(
  signal: string,
  values: Record<string, string | number | boolean>,
  rateHz: number,
): Float32Array {
  checkRate(rateHz);
  const encoder = encoderNamed(signal);
  const unknown = Object.keys(values).find((name) => !encoder.parameters.some((known) => known.name === name));
  if (unknown !== undefined) throw new OptionError(`${encoder.title} has no value "${unknown}".`);
  return encodeWith(
    encoder,
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)])),
    rateHz,
  );
}

function checkRate(rateHz: number): void {
  if (rateHz >= LEAST_RATE_HZ && rateHz <= MOST_AUDIO_RATE_HZ) return;
  throw new OptionError(`The sample rate must be from ${LEAST_RATE_HZ} to ${MOST_AUDIO_RATE_HZ} Hz, not ${rateHz}.`);
}

function checkStart(startedAtMs: unknown): void {
  if (startedAtMs === undefined || (typeof startedAtMs === 'number' && new Date(startedAtMs).toJSON())) return;
  throw new OptionError('startedAtMs must be a number of milliseconds since 1970.');
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new OptionError(`${name} must be one of ${choices.join(', ')}, not "${value}".`);
}

async function* recordsOf(
  input: RecordingInput,
  { onNote, onAdvice, ...options }: FileOptions,
): AsyncGenerator<DecodeRecord> {
  checkStart(options.startedAtMs);
  checkChoice('channel', options.channel, CHANNEL_CHOICES);
  checkChoice('iqType', options.iqType, IQ_TYPES);
  const records = new PassThrough({ objectMode: true });
  const stop = new AbortController();
  const { signal } = stop;
  const untilTaken = async (): Promise<unknown> => records.writableNeedDrain && once(records, 'drain', { signal });
  const listener = { onRecord: (record: DecodeRecord) => records.write(record), onNote, onAdvice };
  const decoding = decodeRecording(paced(input, untilTaken), { ...options, signal }, listener);
  // A failure is thrown only after the records that came before it.
  const end = (): unknown => records.end();
  decoding.then(end, end);
  try {
    yield* records;
    await decoding;
  } finally {
    stop.abort();
  }
}
