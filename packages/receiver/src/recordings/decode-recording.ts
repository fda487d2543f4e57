import type { DecodeOptions } from '@earshot/protocols/options.ts';
import type { Advice } from '../doctor/advice.ts';
import { SignalDoctor } from '../doctor/signal-doctor.ts';
import { Receiver, type ReceiverListener } from '../receiver.ts';
import { chosenAudio, firstTwoChannels } from './channels.ts';
import { doubtedIfCut, isCutShortNote } from './flaws.ts';
import type { RecordingInput } from './input.ts';
import { openRecording } from './open-recording.ts';
import { RecordingError, type RecordingInfo, type RecordingOptions } from './recording.ts';
import { StereoReceiver } from './stereo-receiver.ts';

export interface Progress {
  /** How much of the recording has been decoded. */
  readonly seconds: number;
  /** From 0 to 1; unknown for a pipe. */
  readonly share?: number;
}

export interface RecordingListener extends ReceiverListener {
  /** Comes before every block and record. */
  onOpen?(info: RecordingInfo): void;
  /** Comes many times a second. */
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
  { signal, ...options }: DecodeRecordingOptions,
  listener: RecordingListener,
): Promise<RecordingInfo & { readonly durationSeconds: number }> {
  let seconds = 0;
  let isCut = false;
  const recording = await openRecording(input, options, (sentence) => {
    isCut ||= isCutShortNote(sentence);
    listener.onNote?.(sentence);
  });
  const { info } = recording;
  try {
    const doctor = new SignalDoctor({ ...info, endless: input.size === undefined }, (advice) =>
      listener.onAdvice?.(advice),
    );
    const receiver = createReceiver(info, options, doctor, {
      onRecord: (record) => listener.onRecord(isCut ? doubtedIfCut(record, seconds) : record),
      onObservation: (observation) => listener.onObservation?.(observation),
      onBlock: (block) => listener.onBlock?.(block),
    });
    listener.onOpen?.(info);
    try {
      for await (const { first, samples, share } of recording.read(0)) {
        signal?.throwIfAborted();
        seconds = (first + samples.length / info.channels) / info.rateHz;
        receiver.push(samples);
        const shareOfDuration = info.durationSeconds ? Math.min(1, seconds / info.durationSeconds) : undefined;
        listener.onProgress?.({ seconds, share: share ?? shareOfDuration });
      }
    } catch (error) {
      // What came before the damage still counts.
      isCut = true;
      if (error instanceof RecordingError) receiver.finish();
      throw error;
    }
    if (seconds === 0) throw new RecordingError('The file holds no audio.');
    receiver.finish();
    doctor.finish();
    if (info.iq && input.size !== undefined && !doctor.hasHeardAnything) {
      const finding = await (await import('./off-channel.ts')).findOffChannel(input, options, seconds);
      if (finding) listener.onAdvice?.({ ...finding, seconds });
    }
    return { ...info, durationSeconds: seconds };
  } finally {
    await recording.close();
  }
}

/** Takes interleaved frames, as the recording holds them. */
function createReceiver(
  { rateHz, channels, iq, startedAtMs }: RecordingInfo,
  { channel, offsetHz, ...rest }: DecodeOptions & RecordingOptions,
  doctor: SignalDoctor,
  listener: Required<ReceiverListener>,
): Pick<Receiver, 'push' | 'finish'> {
  const options = { ...rest, rateHz, startedAtMs, iq: iq ? { offsetHz } : undefined };
  const side = channels > 1 && !iq && channel !== 'mix' ? channel : undefined;
  const both: Required<ReceiverListener> = {
    onRecord(record) {
      doctor.record(record);
      listener.onRecord(side ? { ...record, channel: side } : record);
    },
    onObservation(observation) {
      doctor.observation(observation);
      listener.onObservation(observation);
    },
    onBlock(block) {
      doctor.block(block);
      listener.onBlock(block);
    },
  };
  if (iq || channels === 1) return new Receiver(options, both);
  const receiver = channel
    ? new Receiver(options, both)
    : new StereoReceiver(options, { ...both, onDifferentSides: (left, right) => doctor.sides(left, right) });
  return {
    push: (samples) =>
      receiver.push(channel ? chosenAudio(samples, channels, channel) : firstTwoChannels(samples, channels)),
    finish: () => receiver.finish(),
  };
}
