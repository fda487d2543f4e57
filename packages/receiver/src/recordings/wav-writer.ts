import { clamp } from '@earshot/dsp/numbers.ts';

const HEADER_BYTES = 44;
const FULL_SCALE = 2 ** 15;

/** A 16-bit WAV file. Channels are interleaved, and samples beyond ±1 are clipped. */
export function writeWav(samples: Float32Array, rateHz: number, channels = 1): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER_BYTES + 2 * samples.length);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('RIFF....WAVEfmt ....................data'));
  view.setUint32(4, bytes.length - 8, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, rateHz, true);
  view.setUint32(28, 2 * channels * rateHz, true);
  view.setUint16(32, 2 * channels, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, 2 * samples.length, true);
  for (let i = 0; i < samples.length; i++) {
    view.setInt16(HEADER_BYTES + 2 * i, clamp(Math.round(samples[i] * FULL_SCALE), -FULL_SCALE, FULL_SCALE - 1), true);
  }
  return bytes;
}
