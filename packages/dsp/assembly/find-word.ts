// Sixteen places are tried at once, one in each byte of a vector.
import { VECTOR_BYTES } from './vectors';

/** `work` is room for a byte a value, and two vectors more. Returns how many places were written. */
export function findWord(
  word: u32,
  bits: u32,
  stride: u32,
  mostWrong: i32,
  mostRight: i32,
  values: usize,
  count: u32,
  work: usize,
  places: usize,
): u32 {
  takeSigns(values, count, work);
  packOctets(work, count - 7 * stride, stride);
  const placeCount = count - (bits - 1) * stride;
  const tooWrong = i8x16.splat(<i8>(mostWrong + 1));
  const tooRight = i8x16.splat(<i8>(bits - 1 - mostRight));
  let found: u32 = 0;
  for (let from: u32 = 0; from < placeCount; from += 16) {
    const wrong = wrongBits(work + from, stride, word, bits);
    let hits = i8x16.bitmask(v128.or(i8x16.lt_s(wrong, tooWrong), i8x16.gt_s(wrong, tooRight)));
    for (; hits !== 0; hits &= hits - 1) {
      const place = from + ctz(hits);
      if (place < placeCount) store<f32>(places + 4 * found++, <f32>place);
    }
  }
  return found;
}

/** A byte for each value: -1 for a negative one, and otherwise 0. */
function takeSigns(values: usize, count: u32, signs: usize): void {
  const zero = f32x4.splat(0);
  for (const end = signs + count; signs < end; signs += VECTOR_BYTES, values += 4 * VECTOR_BYTES) {
    const low = i16x8.narrow_i32x4_s(f32x4.lt(v128.load(values), zero), f32x4.lt(v128.load(values, 16), zero));
    const high = i16x8.narrow_i32x4_s(f32x4.lt(v128.load(values, 32), zero), f32x4.lt(v128.load(values, 48), zero));
    v128.store(signs, i8x16.narrow_i16x8_s(low, high));
  }
}

/** Replaces each sign by the eight bits that start with it. */
function packOctets(signs: usize, count: u32, stride: u32): void {
  for (const end = signs + count; signs < end; signs += VECTOR_BYTES) {
    let octets = i8x16.splat(0);
    for (let bit: u32 = 0; bit < 8; bit++)
      octets = i8x16.sub(i8x16.add(octets, octets), v128.load(signs + bit * stride));
    v128.store(signs, octets);
  }
}

function wrongBits(octets: usize, stride: u32, word: u32, bits: u32): v128 {
  let wrong = i8x16.splat(0);
  for (; bits > 0; bits -= 8, octets += 8 * stride)
    wrong = i8x16.add(wrong, i8x16.popcnt(v128.xor(v128.load(octets), i8x16.splat(<i8>(word >> (bits - 8))))));
  return wrong;
}
