import { DCS_WORD_BITS } from './tables.ts';

/** x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1, which generates the Golay (23,12) code. */
const GENERATOR = 0xc75;
const DATA_BITS = 12;
const CHECK_BITS = DCS_WORD_BITS - DATA_BITS;
const MARKER = 0b100 << 9;

/** From high to low: 11 check bits, 100, and the three octal digits. The lowest bit is sent first. */
export function dcsWord(code: string): number {
  const data = MARKER | parseInt(code, 8);
  let remainder = data;
  for (let step = 0; step < CHECK_BITS; step++) {
    if (remainder >> CHECK_BITS) remainder ^= GENERATOR;
    remainder <<= 1;
  }
  if (remainder >> CHECK_BITS) remainder ^= GENERATOR;
  return (remainder << DATA_BITS) | data;
}

/** 1 or -1 for each bit of a word, in the order sent. */
export function wordLevels(word: number): number[] {
  return Array.from({ length: DCS_WORD_BITS }, (_, bit) => 2 * ((word >> bit) & 1) - 1);
}
