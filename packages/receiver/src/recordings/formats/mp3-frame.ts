// The frame header of MPEG audio, layers II and III (ISO/IEC 11172-3 and 13818-3).
const MPEG1_RATES_HZ = [44_100, 48_000, 32_000];
/** By the version's two bits: MPEG-2.5, reserved, MPEG-2, MPEG-1. */
const RATE_DIVISORS = [4, 0, 2, 1];
const MPEG1_LAYER2_KBPS = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const MPEG1_LAYER3_KBPS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MOST_FRAME_BYTES = 2881;
/** Headerless audio does mimic one header, but hardly this many, each where the last says. */
const CONFIRMING_FRAMES = 4;

export const MP3_SYNC_BYTE = 0xff;
/** Enough to find the first frame of a stream that was joined in mid-frame. */
export const MP3_SEARCH_BYTES = (CONFIRMING_FRAMES + 1) * MOST_FRAME_BYTES;

export interface Mp3Frame {
  readonly length: number;
  readonly frames: number;
  readonly rateHz: number;
  readonly channels: number;
  readonly layer: number;
}

export function mp3FrameAt(bytes: Uint8Array, at: number): Mp3Frame | undefined {
  if (at + 4 > bytes.length || bytes[at] !== MP3_SYNC_BYTE || bytes[at + 1] < 0xe0) return undefined;
  const divisor = RATE_DIVISORS[(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  const rateHz = MPEG1_RATES_HZ[(bytes[at + 2] >> 2) & 3] / divisor;
  const kbps = (divisor > 1 ? MPEG2_KBPS : layer === 2 ? MPEG1_LAYER2_KBPS : MPEG1_LAYER3_KBPS)[bytes[at + 2] >> 4];
  if (!Number.isFinite(rateHz) || !kbps || (layer !== 2 && layer !== 3)) return undefined;
  const frames = layer === 3 && divisor > 1 ? 576 : 1152;
  const length = Math.floor((125 * kbps * frames) / rateHz) + ((bytes[at + 2] >> 1) & 1);
  return { length, frames, rateHz, layer, channels: bytes[at + 3] >> 6 === 3 ? 1 : 2 };
}

export function isSameStream(frame: Mp3Frame | undefined, { rateHz, layer }: Mp3Frame): boolean {
  return frame?.rateHz === rateHz && frame.layer === layer;
}

/** Where the first run of frames starts, with its first frame. */
export function findMp3Run(bytes: Uint8Array): { offset: number; frame: Mp3Frame } | undefined {
  for (let offset = 0; offset < Math.min(bytes.length, MOST_FRAME_BYTES); offset++) {
    const frame = mp3FrameAt(bytes, offset);
    if (frame && opensRun(bytes, offset, frame)) return { offset, frame };
  }
  return undefined;
}

/** Whether enough frames like `first` follow one another from `offset`. */
export function opensRun(bytes: Uint8Array, offset: number, first: Mp3Frame): boolean {
  for (let count = 0, at = offset; count < CONFIRMING_FRAMES; count++) {
    const frame = mp3FrameAt(bytes, at);
    if (!frame || !isSameStream(frame, first)) return false;
    at += frame.length;
  }
  return true;
}
