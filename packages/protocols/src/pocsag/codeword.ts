// A codeword is 32 bits, highest first: a flag (1 for message), 20 bits of data, 10 check bits of the
// BCH(31,21) code, and even parity. Any two differ in at least six bits.
import { countOnes } from '@earshot/dsp/numbers.ts';

export const BAUDS = [512, 1200, 2400] as const;
export type Baud = (typeof BAUDS)[number];

export const WORD_BITS = 32;
export const DATA_BITS = 20;
/** After its sync word, a batch has eight frames of two codewords. */
export const BATCH_WORDS = 16;
export const PREAMBLE_BITS = 576;
export const HIGHEST_ADDRESS = 2 ** 21 - 1;

export const SYNC = 0x7cd215d8;
export const IDLE = 0x7a89c197;
/** The standard prints the idle word with one wrong bit, and some encoders send it so. */
export const MISPRINTED_IDLE = 0x7ac9c197;

/** x^10 + x^9 + x^8 + x^6 + x^5 + x^3 + 1 */
const GENERATOR = 0x769;

/** Eleven bits, all zero for a codeword: the division's remainder, then the parity. Linear in `word`. */
export function syndromeOf(word: number): number {
  let remainder = word >>> 1;
  for (let bit = 30; bit >= 10; bit--) if (remainder & (1 << bit)) remainder ^= GENERATOR << (bit - 10);
  return (remainder << 1) | (countOnes(word) & 1);
}

/** The codeword that starts with these 21 bits. */
export function codeword(flagAndData: number): number {
  const checked = (flagAndData << 11) | (syndromeOf(flagAndData << 11) & ~1);
  return (checked | (countOnes(checked) & 1)) >>> 0;
}

export const NO_PATTERN = -1;

/** For each syndrome, the pattern of at most two wrong bits that causes it, or `NO_PATTERN`. */
export const ERROR_PATTERNS = new Int32Array(2048).fill(NO_PATTERN);
for (let first = 0; first < WORD_BITS; first++) {
  for (let second = 0; second <= first; second++) {
    const pattern = (1 << first) | (1 << second);
    ERROR_PATTERNS[syndromeOf(pattern)] = pattern;
  }
}
ERROR_PATTERNS[0] = 0;

/** All zeros and all ones are codewords, and also what silence or a bare carrier reads as. */
export function isSteadyWord(word: number): boolean {
  return word === 0 || word === 0xffffffff;
}

const SLIPPED_IDLES = Array.from({ length: 31 }, (_, i) => (IDLE << (i + 1)) | (IDLE >>> (31 - i)));

/** Whether these are idle words read out of step, give or take a bit. */
export function isSlippedIdle(heard: number): boolean {
  return SLIPPED_IDLES.some((slipped) => countOnes(heard ^ slipped) <= 1);
}

export function isMessageWord(word: number): boolean {
  return word >>> 31 === 1;
}

export function messageWord(data: number): number {
  return codeword((1 << DATA_BITS) | data);
}

export function dataOf(word: number): number {
  return (word >>> 11) & (2 ** DATA_BITS - 1);
}

/** The three lowest bits of an address are not sent: they choose the frame. */
export function addressWord(address: number, functionBits: number): number {
  return codeword(((address >>> 3) << 2) | functionBits);
}

export function readAddress(word: number, frame: number): { address: number; function: number } {
  return { address: ((dataOf(word) >>> 2) << 3) | frame, function: dataOf(word) & 3 };
}

/** The bits in the order sent. */
export function bitsOf(word: number): number[] {
  return Array.from({ length: WORD_BITS }, (_, i) => (word >>> (WORD_BITS - 1 - i)) & 1);
}

/** Reversals that lead into the sync word. */
export function preambleBits(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (count - i + 1) % 2);
}
