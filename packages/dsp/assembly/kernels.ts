// AssemblyScript twins of src/kernels/plain.ts. After a change, run `pnpm task:build-kernels`.
// Arrays of f32 are passed as byte addresses.

const VECTOR_BYTES: usize = 16;

/** The sums of each vector's lanes, in one vector. */
function sumsOfLanes(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 1, 4, 5), v128.shuffle<f32>(a, b, 2, 3, 6, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 1, 4, 5), v128.shuffle<f32>(c, d, 2, 3, 6, 7));
  return f32x4.add(v128.shuffle<f32>(ab, cd, 0, 2, 4, 6), v128.shuffle<f32>(ab, cd, 1, 3, 5, 7));
}

function addProduct(sum: v128, a: usize, b: usize): v128 {
  return f32x4.add(sum, f32x4.mul(v128.load(a), v128.load(b)));
}

/**
 * Four outputs at a time, so `out` needs room for a whole number of vectors. `places` is room for two
 * addresses for each of those outputs: of its first input, and of its row of taps.
 */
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
  places: usize,
): void {
  const rowBytes = taps * 4;
  const wholeStepBytes = (inputStep / outputStep) * 4;
  const partStep = inputStep % outputStep;
  for (let n: u32 = 0; n < count; n++) {
    const phase = phases === outputStep ? remainder : (remainder * phases) / outputStep;
    store<usize>(places + 8 * n, input);
    store<usize>(places + 8 * n, coefficients + phase * rowBytes, 4);
    remainder += partStep;
    const carries = remainder >= outputStep;
    remainder -= select<u32>(outputStep, 0, carries);
    input += wholeStepBytes + select<u32>(4, 0, carries);
  }
  // The last vector's spare lanes repeat the first output.
  for (let n = count; n % 4 !== 0; n++) store<u64>(places + 8 * n, load<u64>(places));

  for (const end = out + count * 4; out < end; out += VECTOR_BYTES, places += 32) {
    const inputA = load<usize>(places),
      rowA = load<usize>(places, 4);
    const inputB = load<usize>(places, 8),
      rowB = load<usize>(places, 12);
    const inputC = load<usize>(places, 16),
      rowC = load<usize>(places, 20);
    const inputD = load<usize>(places, 24),
      rowD = load<usize>(places, 28);
    let a = f32x4.splat(0),
      b = a,
      c = a,
      d = a;
    for (let at: usize = 0; at < rowBytes; at += VECTOR_BYTES) {
      a = addProduct(a, inputA + at, rowA + at);
      b = addProduct(b, inputB + at, rowB + at);
      c = addProduct(c, inputC + at, rowC + at);
      d = addProduct(d, inputD + at, rowD + at);
    }
    v128.store(out, sumsOfLanes(a, b, c, d));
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
