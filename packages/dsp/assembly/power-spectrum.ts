// Read as vectors, the samples are four interleaved signals, one in each lane. One transform does all four at once with
// no shuffling; each bin is then the sum of the four, each turned by its delay. The signals are real, so their even and
// odd samples go through a transform of half the size, as its real and imaginary parts.
import { productIm, productRe, sumsOfLanes, VECTOR_BYTES } from './vectors';

/** A vector of real parts, then one of imaginary parts. */
const POINT_BYTES: usize = 32;

/** `work` is room for four numbers a sample. */
export function powerSpectrum(
  size: u32,
  twiddles: usize,
  window: usize,
  frame: usize,
  work: usize,
  power: usize,
  bins: u32,
): void {
  const points = size / 4;
  const spare = work + (points / 2) * POINT_BYTES;
  for (let at: usize = 0; at < 4 * size; at += VECTOR_BYTES)
    v128.store(work + at, f32x4.mul(v128.load(frame + at), v128.load(window + at)));
  const transform = work + points * POINT_BYTES;
  untangle(points, twiddles, stockham(points / 2, twiddles, work, spare), transform);
  for (let k: u32 = 0; k < bins; k += 4) {
    const a = transform + (k & (points - 1)) * POINT_BYTES;
    const turn = twiddles + k * POINT_BYTES;
    const re = sumsOfLanes(
      turnedRe(a, turn),
      turnedRe(a + 32, turn + 32),
      turnedRe(a + 64, turn + 64),
      turnedRe(a + 96, turn + 96),
    );
    const im = sumsOfLanes(
      turnedIm(a, turn),
      turnedIm(a + 32, turn + 32),
      turnedIm(a + 64, turn + 64),
      turnedIm(a + 96, turn + 96),
    );
    v128.store(power + 4 * k, f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)));
  }
}

/** Radix 2, back and forth between two buffers, which leaves the bins in order. Returns the one that holds them. */
function stockham(points: u32, twiddles: usize, from: usize, to: usize): usize {
  const halfBytes = (points / 2) * POINT_BYTES;
  for (let runBytes = POINT_BYTES; runBytes <= halfBytes; runBytes *= 2) {
    for (let first: usize = 0; first < halfBytes; first += runBytes) {
      // Lane 1 of bin 8k turns as point k of this transform does.
      const turnRe = v128.load32_splat(twiddles + 8 * first, 4);
      const turnIm = v128.load32_splat(twiddles + 8 * first, 20);
      for (let at = first; at < first + runBytes; at += POINT_BYTES) {
        const aRe = v128.load(from + at),
          aIm = v128.load(from + at, 16);
        const bRe = v128.load(from + at + halfBytes),
          bIm = v128.load(from + at + halfBytes, 16);
        const re = f32x4.sub(aRe, bRe),
          im = f32x4.sub(aIm, bIm);
        const sum = to + first + at;
        v128.store(sum, f32x4.add(aRe, bRe));
        v128.store(sum, f32x4.add(aIm, bIm), 16);
        v128.store(sum + runBytes, productRe(re, im, turnRe, turnIm));
        v128.store(sum + runBytes, productIm(re, im, turnRe, turnIm), 16);
      }
    }
    const filled = to;
    to = from;
    from = filled;
  }
  return from;
}

/** From the transform of half the size to that of all the `points`. */
function untangle(points: u32, twiddles: usize, from: usize, to: usize): void {
  const halfBytes = (points / 2) * POINT_BYTES;
  const half = f32x4.splat(0.5);
  for (let at: usize = 0; at < halfBytes; at += POINT_BYTES) {
    const mirror = from + ((halfBytes - at) & (halfBytes - 1));
    const aRe = f32x4.mul(half, v128.load(from + at)),
      aIm = f32x4.mul(half, v128.load(from + at, 16));
    const bRe = f32x4.mul(half, v128.load(mirror)),
      bIm = f32x4.mul(half, v128.load(mirror, 16));
    const evenRe = f32x4.add(aRe, bRe),
      evenIm = f32x4.sub(aIm, bIm);
    const oddRe = f32x4.add(aIm, bIm),
      oddIm = f32x4.sub(bRe, aRe);
    const turnRe = v128.load32_splat(twiddles + 4 * at, 4);
    const turnIm = v128.load32_splat(twiddles + 4 * at, 20);
    const re = productRe(oddRe, oddIm, turnRe, turnIm),
      im = productIm(oddRe, oddIm, turnRe, turnIm);
    v128.store(to + at, f32x4.add(evenRe, re));
    v128.store(to + at, f32x4.add(evenIm, im), 16);
    v128.store(to + at + halfBytes, f32x4.sub(evenRe, re));
    v128.store(to + at + halfBytes, f32x4.sub(evenIm, im), 16);
  }
}

function turnedRe(point: usize, turn: usize): v128 {
  return productRe(v128.load(point), v128.load(point, 16), v128.load(turn), v128.load(turn, 16));
}

function turnedIm(point: usize, turn: usize): v128 {
  return productIm(v128.load(point), v128.load(point, 16), v128.load(turn), v128.load(turn, 16));
}
