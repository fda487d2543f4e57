import { productIm, productRe, VECTOR_BYTES } from './vectors';

/** `states` is room for two rows of filters a segment. */
export function goertzel(
  turns: usize,
  phasors: usize,
  count: u32,
  segmentSamples: u32,
  samples: usize,
  segments: u32,
  states: usize,
  out: usize,
): void {
  const bankBytes: usize = ((count + 3) & ~3) * 4;
  resonateAll(turns, bankBytes, segmentSamples, samples, segments, states);
  for (let segment: u32 = 0; segment < segments; segment++, states += 2 * bankBytes, out += 8 * count) {
    // A row's padding spills into the next row, which is written afterwards.
    for (let at: usize = 0; at < bankBytes; at += VECTOR_BYTES) {
      const last = v128.load(states + at);
      const re = f32x4.sub(f32x4.mul(v128.load(turns + at), last), v128.load(states + bankBytes + at));
      const im = f32x4.mul(v128.load(turns + bankBytes + at), last);
      const phasorRe = v128.load(phasors + at),
        phasorIm = v128.load(phasors + bankBytes + at);
      const outRe = productRe(re, im, phasorRe, phasorIm),
        outIm = productIm(re, im, phasorRe, phasorIm);
      v128.store(out + 2 * at, v128.shuffle<f32>(outRe, outIm, 0, 4, 1, 5));
      v128.store(out + 2 * at, v128.shuffle<f32>(outRe, outIm, 2, 6, 3, 7), 16);
      const turnRe = v128.load(turns + 2 * bankBytes + at),
        turnIm = v128.load(turns + 3 * bankBytes + at);
      v128.store(phasors + at, productRe(phasorRe, phasorIm, turnRe, turnIm));
      v128.store(phasors + bankBytes + at, productIm(phasorRe, phasorIm, turnRe, turnIm));
    }
  }
}

/** Each step waits for the one before, so eight filters and two segments run side by side to keep the processor busy. */
function resonateAll(
  cosines: usize,
  bankBytes: usize,
  segmentSamples: u32,
  samples: usize,
  segments: u32,
  states: usize,
): void {
  const segmentBytes = segmentSamples * 4;
  // An odd segment or vector at the end is paired with itself.
  for (let segmentA: u32 = 0; segmentA < segments; segmentA += 2) {
    const segmentB = min(segmentA + 1, segments - 1);
    const samplesA = samples + segmentA * segmentBytes;
    const samplesB = samples + segmentB * segmentBytes;
    for (let low: usize = 0; low < bankBytes; low += 2 * VECTOR_BYTES) {
      const high = min(low + VECTOR_BYTES, bankBytes - VECTOR_BYTES);
      const lowGain = f32x4.mul(v128.load(cosines + low), f32x4.splat(2));
      const highGain = f32x4.mul(v128.load(cosines + high), f32x4.splat(2));
      let lowA = f32x4.splat(0),
        highA = lowA,
        lowB = lowA,
        highB = lowA;
      let olderLowA = lowA,
        olderHighA = lowA,
        olderLowB = lowA,
        olderHighB = lowA;
      for (let at: usize = 0; at < segmentBytes; at += 4) {
        const a = v128.load32_splat(samplesA + at);
        const b = v128.load32_splat(samplesB + at);
        const nextLowA = resonate(a, lowGain, lowA, olderLowA);
        const nextHighA = resonate(a, highGain, highA, olderHighA);
        const nextLowB = resonate(b, lowGain, lowB, olderLowB);
        const nextHighB = resonate(b, highGain, highB, olderHighB);
        olderLowA = lowA;
        olderHighA = highA;
        olderLowB = lowB;
        olderHighB = highB;
        lowA = nextLowA;
        highA = nextHighA;
        lowB = nextLowB;
        highB = nextHighB;
      }
      storeStates(states + 2 * segmentA * bankBytes + low, bankBytes, lowA, olderLowA);
      storeStates(states + 2 * segmentA * bankBytes + high, bankBytes, highA, olderHighA);
      storeStates(states + 2 * segmentB * bankBytes + low, bankBytes, lowB, olderLowB);
      storeStates(states + 2 * segmentB * bankBytes + high, bankBytes, highB, olderHighB);
    }
  }
}

function resonate(sample: v128, gain: v128, last: v128, older: v128): v128 {
  return f32x4.add(f32x4.sub(sample, older), f32x4.mul(gain, last));
}

function storeStates(at: usize, bankBytes: usize, last: v128, older: v128): void {
  v128.store(at, last);
  v128.store(at + bankBytes, older);
}
