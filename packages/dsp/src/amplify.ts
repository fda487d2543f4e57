import { kernels } from './kernels/fastest.ts';

/** Few enough for the copies to stay in the processor's nearest cache. */
const PIECE_SAMPLES = 2048;
const factor = new Float32Array(1);

/** Multiplies in place, several times faster than a loop. */
export function amplify(samples: Float32Array, gain: number): void {
  factor[0] = gain;
  for (let start = 0; start < samples.length; start += PIECE_SAMPLES) {
    const piece = samples.subarray(start, start + PIECE_SAMPLES);
    kernels.multiply({ rows: 1, terms: 1, columns: piece.length, leftStride: 0, rightStride: 0 }, factor, piece, piece);
  }
}
