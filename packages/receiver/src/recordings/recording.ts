export const LEAST_RATE_HZ = 4000;
export const MOST_AUDIO_RATE_HZ = 384_000;
export const MOST_IQ_RATE_HZ = 3_200_000;
export const MOST_CHANNELS = 32;

export const IQ_TYPES = ['cu8', 'cs8', 'cs16', 'cf32'] as const;
export const CHANNEL_CHOICES = ['left', 'right', 'mix'] as const;

/** How to read a recording. Only headerless files need any of it. */
export interface RecordingOptions {
  /** The sample rate of a headerless file. It overrules the rate that a header states. */
  readonly rateHz?: number;
  /** True reads two channels as I and Q, false as audio. Otherwise the file's name and chunks decide. */
  readonly iq?: boolean;
  /** How headerless IQ is stored, where no extension tells. The default is `cs16`. */
  readonly iqType?: (typeof IQ_TYPES)[number];
  /** For IQ: how far the wanted channel lies above the centre. */
  readonly offsetHz?: number;
  /** Otherwise both sides of a stereo recording are decoded. */
  readonly channel?: (typeof CHANNEL_CHOICES)[number];
  /** The wall clock at the first sample, in milliseconds since 1970. Otherwise the file's name and chunks tell. */
  readonly startedAtMs?: number;
}

export interface RecordingInfo {
  /** Such as "WAV, 16-bit". */
  readonly format: string;
  readonly rateHz: number;
  readonly channels: number;
  readonly iq: boolean;
  /** Where the header tells. */
  readonly durationSeconds?: number;
  readonly startedAtMs?: number;
  /** What the radio was tuned to. */
  readonly centreHz?: number;
}

export interface Frames {
  /** How many frames of the recording lie before these. A frame is one sample of each channel. */
  readonly first: number;
  /** Interleaved, with full scale at 1. The array is reused. */
  readonly samples: Float32Array;
  /** How far through the file they end, from 0 to 1, for a stream that has no `frameCount`. */
  readonly share?: number;
}

/** What the reader of one format gives. */
export interface AudioStream {
  readonly format: string;
  readonly rateHz: number;
  readonly channels: number;
  readonly frameCount?: number;
  /** True where the format itself says so; `likely` where only a chunk suggests it. */
  readonly iq?: boolean | 'likely';
  readonly startedAtMs?: number;
  readonly centreHz?: number;
  /** Reads to the end, from `frame` or from somewhere before it. */
  read(frame: number): AsyncIterable<Frames>;
}

/** Tells the user of a flaw in the file that does not stop it being read. */
export type Note = (sentence: string) => void;

/** A recording cannot be read. The message names the cause, in words for the user. */
export class RecordingError extends Error {
  override readonly name = 'RecordingError';

  /** `needsRate`: the file has no header, and can be read once its sample rate is given. */
  constructor(
    message: string,
    readonly needsRate = false,
  ) {
    super(message);
  }
}

export function checkChannels(channels: number): void {
  if (Number.isInteger(channels) && channels >= 1 && channels <= MOST_CHANNELS) return;
  throw new RecordingError(`The header states ${channels} channels. Earshot reads 1 to ${MOST_CHANNELS}.`);
}
