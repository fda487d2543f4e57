import { sumOfLanes, sumsOfLanes, VECTOR_BYTES } from './vectors';

/** Outputs `outputStep` apart share a row of taps, so four of them are made at once. */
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
  const inputStride = inputStep * 4;
  const outStride = outputStep * 4;
  const outEnd = out + count * 4;
  for (let n: u32 = 0; n < min(count, outputStep); n++) {
    const row = coefficients + ((remainder * phases) / outputStep) * rowBytes;
    let from = input;
    let to = out + 4 * n;
    for (; to + 3 * outStride < outEnd; from += 4 * inputStride, to += 4 * outStride) {
      const sums = fourSums(row, rowBytes, from, inputStride);
      v128.store32_lane(to, sums, 0);
      v128.store32_lane(to + outStride, sums, 1);
      v128.store32_lane(to + 2 * outStride, sums, 2);
      v128.store32_lane(to + 3 * outStride, sums, 3);
    }
    for (; to < outEnd; from += inputStride, to += outStride) store<f32>(to, oneSum(row, rowBytes, from));
    remainder += inputStep;
    input += 4 * (remainder / outputStep);
    remainder %= outputStep;
  }
}

function fourSums(row: usize, rowBytes: usize, input: usize, stride: usize): v128 {
  let a = f32x4.splat(0),
    b = a,
    c = a,
    d = a;
  for (const end = row + rowBytes; row < end; row += VECTOR_BYTES, input += VECTOR_BYTES) {
    const taps = v128.load(row);
    a = f32x4.add(a, f32x4.mul(taps, v128.load(input)));
    b = f32x4.add(b, f32x4.mul(taps, v128.load(input + stride)));
    c = f32x4.add(c, f32x4.mul(taps, v128.load(input + 2 * stride)));
    d = f32x4.add(d, f32x4.mul(taps, v128.load(input + 3 * stride)));
  }
  return sumsOfLanes(a, b, c, d);
}

/** Adds in the same order as `fourSums`, so that a result does not depend on how the input was cut. */
function oneSum(row: usize, rowBytes: usize, input: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += VECTOR_BYTES)
    sum = f32x4.add(sum, f32x4.mul(v128.load(row + at), v128.load(input + at)));
  return sumOfLanes(sum);
}
