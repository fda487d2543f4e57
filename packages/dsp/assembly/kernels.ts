// AssemblyScript twins of src/kernels/plain.ts. After a change, run `pnpm task:build-kernels`.
// Arrays of f32 are passed as byte addresses.

const VECTOR_BYTES: usize = 16;

function sumOfLanes(vector: v128): f32 {
  const pairs = f32x4.add(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function dot(a: usize, b: usize, bytes: usize): f32 {
  let even = f32x4.splat(0);
  let odd = f32x4.splat(0);
  let at: usize = 0;
  for (; at + VECTOR_BYTES < bytes; at += 2 * VECTOR_BYTES) {
    even = f32x4.add(even, f32x4.mul(v128.load(a + at), v128.load(b + at)));
    odd = f32x4.add(odd, f32x4.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  if (at < bytes) even = f32x4.add(even, f32x4.mul(v128.load(a + at), v128.load(b + at)));
  return sumOfLanes(f32x4.add(even, odd));
}

export function polyphase(
  coefficients: usize,
  taps: u32,
  phases: u32,
  inputStep: u32,
  outputStep: u32,
  input: usize,
  remainder: u32,
  out: usize,
  count: u32,
): void {
  const rowBytes = taps * 4;
  const wholeStepBytes = (inputStep / outputStep) * 4;
  const partStep = inputStep % outputStep;
  for (const end = out + count * 4; out < end; out += 4) {
    const phase = phases === outputStep ? remainder : (remainder * phases) / outputStep;
    store<f32>(out, dot(input, coefficients + phase * rowBytes, rowBytes));
    input += wholeStepBytes;
    remainder += partStep;
    if (remainder >= outputStep) {
      remainder -= outputStep;
      input += 4;
    }
  }
}

/** Each step waits for the one before, so eight filters and two segments run side by side to keep the processor busy. */
export function goertzel(
  cosines: usize,
  filters: u32,
  segmentSamples: u32,
  samples: usize,
  segments: u32,
  states: usize,
): void {
  const bankBytes: usize = filters * 4;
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
