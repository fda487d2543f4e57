import type { DecodeOptions } from '@earshot/protocols/options.ts';
import { Receiver, type ReceiverListener } from '../receiver.ts';
import { blockStream } from './block-stream.ts';
import { ByteReader, textAt } from './byte-reader.ts';
import type { RecordingInput } from './input.ts';
import { RecordingError, type RecordingInfo, type RecordingOptions } from './recording.ts';
import { linearCoding } from './sample-codings.ts';
import { openWav } from './wav.ts';
import type { Advice } from '../doctor/advice.ts';

export interface Progress {
  /** How much of the recording has been decoded. */
  readonly seconds: number;
  /** From 0 to 1; unknown for a pipe. */
  readonly share?: number;
}

export interface RecordingListener extends ReceiverListener {
  /** Comes before everything else. */
  onOpen?(info: RecordingInfo): void;
  onProgress?(progress: Progress): void;
  /** A flaw of the file that did not stop it being read. */
  onNote?(sentence: string): void;
  /** The signal doctor's findings, each kind once. */
  onAdvice?(advice: Advice): void;
}

export interface DecodeRecordingOptions extends DecodeOptions, RecordingOptions {
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Streams a recording through the receiver. Rejects with a `RecordingError` if it cannot be read. */
export async function decodeRecording(
  input: RecordingInput,
  options: DecodeRecordingOptions,
  listener: RecordingListener,
): Promise<RecordingInfo & { readonly durationSeconds: number }> {
  const reader = new ByteReader(input);
  const note = (sentence: string): void => listener.onNote?.(sentence);
  const magic = textAt(await reader.peek(4), 0, 4);
  if (magic !== 'RIFF' && magic !== 'fLaC' && !options.rateHz) throw new RecordingError('Give the sample rate.', true);
  const stream =
    magic === 'RIFF'
      ? await openWav(reader, note)
      : magic === 'fLaC'
        ? await openFlac(reader)
        : {
            format: 'headerless',
            rateHz: options.rateHz ?? 0,
            ...blockStream(reader, { coding: linearCoding('i16'), channels: 1 }, note),
          };
  const { format, rateHz, channels } = stream;
  const info = { format, rateHz, channels, iq: false };
  listener.onOpen?.(info);
  const receiver = new Receiver({ ...options, iq: undefined, rateHz } as never, listener);
  let seconds = 0;
  for await (const { first, samples } of stream.read(0)) {
    options.signal?.throwIfAborted();
    receiver.push(channels === 1 ? samples : samples.filter((_, i) => i % channels === 0));
    seconds = (first + samples.length / channels) / rateHz;
    listener.onProgress?.({ seconds });
  }
  receiver.finish();
  return { ...info, durationSeconds: seconds };
}

async function openFlac(reader: ByteReader) {
  const { FLACDecoder } = await import('@wasm-audio-decoders/flac');
  const decoder = new FLACDecoder();
  await decoder.ready;
  const { sampleRate, channelData } = await decoder.decodeFile(await reader.peek(Infinity));
  return {
    format: 'FLAC',
    rateHz: sampleRate,
    channels: 1,
    read: (_: number) => [{ first: 0, samples: channelData[0] }],
  };
}
