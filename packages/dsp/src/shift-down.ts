import type { Phasor } from './narrowband.ts';

export const FIRST_PHASE: Phasor = { re: 1, im: 0 };

/** Lowers the frequency of a complex signal's first `length` samples, in place. Returns the phase to go on from. */
export function shiftDown(
  i: Float32Array,
  q: Float32Array,
  length: number,
  radiansPerSample: number,
  { re, im } = FIRST_PHASE,
): Phasor {
  const turnRe = Math.cos(radiansPerSample);
  const turnIm = -Math.sin(radiansPerSample);
  for (let n = 0; n < length; n++) {
    const turned = i[n] * re - q[n] * im;
    q[n] = i[n] * im + q[n] * re;
    i[n] = turned;
    const next = re * turnRe - im * turnIm;
    im = re * turnIm + im * turnRe;
    re = next;
  }
  return { re, im };
}
