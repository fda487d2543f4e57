import { VECTOR_BYTES } from './vectors';

/** Each sum waits for its last term, so four vectors of columns are summed side by side. */
export function multiply(
  rows: u32,
  terms: u32,
  columns: u32,
  leftStride: u32,
  rightStride: u32,
  left: usize,
  right: usize,
  out: usize,
): void {
  const rowBytes: usize = 4 * columns;
  // A row's last vector spills into the next row, which is written afterwards.
  for (let row: u32 = 0; row < rows; row++, left += 4 * leftStride, out += rowBytes) {
    const leftEnd = left + 4 * terms;
    let at: usize = 0;
    for (; at + 3 * VECTOR_BYTES < rowBytes; at += 4 * VECTOR_BYTES)
      fourVectors(left, leftEnd, right + at, 4 * rightStride, out + at);
    for (; at < rowBytes; at += VECTOR_BYTES) oneVector(left, leftEnd, right + at, 4 * rightStride, out + at);
  }
}

function fourVectors(left: usize, leftEnd: usize, right: usize, strideBytes: usize, out: usize): void {
  let a = f32x4.splat(0),
    b = a,
    c = a,
    d = a;
  for (; left < leftEnd; left += 4, right += strideBytes) {
    const weight = v128.load32_splat(left);
    a = f32x4.add(a, f32x4.mul(weight, v128.load(right)));
    b = f32x4.add(b, f32x4.mul(weight, v128.load(right, 16)));
    c = f32x4.add(c, f32x4.mul(weight, v128.load(right, 32)));
    d = f32x4.add(d, f32x4.mul(weight, v128.load(right, 48)));
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
}

function oneVector(left: usize, leftEnd: usize, right: usize, strideBytes: usize, out: usize): void {
  let sum = f32x4.splat(0);
  for (; left < leftEnd; left += 4, right += strideBytes)
    sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(left), v128.load(right)));
  v128.store(out, sum);
}
