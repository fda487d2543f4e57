// Finds a sync word through an unknown filter. Whatever the filter, adding each chip to the one a bit before
// cancels the preamble, and leaves a sum of shifted copies of one known pattern. The sync word is where
// those copies explain the largest share of the energy.
import type { BitPlace } from '@earshot/dsp/bit-clock.ts';
import { readChips } from '@earshot/dsp/chips.ts';
import { Cholesky } from '@earshot/dsp/cholesky.ts';
import type { History } from '@earshot/dsp/history.ts';
import { kernels } from '@earshot/dsp/kernels/fastest.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { Scratch } from '@earshot/dsp/scratch.ts';
import { bitsOf, SYNC, WORD_BITS } from './codeword.ts';

const CHIPS_PER_BIT = 3;
const SHIFTS = 6;
/** Cancelled preamble before the word: silence there tells its true end from a likeness among the data. */
const QUIET_BITS = 24;
/** Matches closer than this are one match. */
const PEAK_WIDTH_BITS = 4;

/** The sync word's levels, each added to the one before; the preamble's last bit is a zero. */
const PATTERN = bitsOf(SYNC).map((bit, i, bits) => 1 - bit - (bits[i - 1] ?? 0));

/** The pattern's shifts over the word's bits from `firstBit` on, a row each, made orthonormal. */
function basisFrom(firstBit: number): Float32Array {
  const columns = Array.from({ length: WORD_BITS }, (_, bit) =>
    Float64Array.from({ length: SHIFTS }, (_, shift) => (bit < firstBit ? 0 : (PATTERN[bit - shift] ?? 0))),
  );
  const overlaps = Float64Array.from({ length: SHIFTS * SHIFTS }, (_, at) =>
    columns.reduce((sum, column) => sum + column[Math.floor(at / SHIFTS)] * column[at % SHIFTS], 0),
  );
  const factor = new Cholesky(overlaps, SHIFTS, 0);
  for (const column of columns) factor.whiten(column);
  return Float32Array.from(
    { length: SHIFTS * WORD_BITS },
    (_, at) => columns[at % WORD_BITS][Math.floor(at / WORD_BITS)],
  );
}

const AFTER_PREAMBLE = { basis: basisFrom(0), firstBit: -QUIET_BITS };
const AFTER_ANYTHING = { basis: basisFrom(SHIFTS), firstBit: SHIFTS };

const chipScratch = new Scratch();
const productScratch = new Scratch();

export interface BlindMatch {
  readonly position: number;
  /** Of the energy, 0 to 1. */
  readonly share: number;
}

/** The places within `bitCount` bits of `from` that stand out with more than `leastShare`, best first. */
export function searchBlind(
  history: History,
  from: BitPlace,
  bitCount: number,
  afterPreamble: boolean,
  leastShare: number,
): BlindMatch[] {
  const { basis, firstBit } = afterPreamble ? AFTER_PREAMBLE : AFTER_ANYTHING;
  const { sums, energyBefore } = combed(history, from, QUIET_BITS + bitCount + WORD_BITS);
  const shares = explainedEnergies(sums.subarray(QUIET_BITS * CHIPS_PER_BIT), bitCount, basis).map((explained, bit) => {
    const start = QUIET_BITS + bit;
    return explained / (energyBefore[start + WORD_BITS] - energyBefore[start + firstBit] + SILENT_POWER);
  });
  const matches: BlindMatch[] = [];
  for (let offset = 0; offset < bitCount; offset++) {
    const share = shares[offset];
    if (share <= leastShare) continue;
    const around = shares.slice(Math.max(0, offset - PEAK_WIDTH_BITS), offset + PEAK_WIDTH_BITS + 1);
    if (share === Math.max(...around)) matches.push({ position: from.position + offset * from.period, share });
  }
  return matches.sort((a, b) => b.share - a.share);
}

/** For a word that starts at each bit, the energy of its projection on the basis. */
function explainedEnergies(sums: Float32Array, bitCount: number, basis: Float32Array): number[] {
  const columns = bitCount * CHIPS_PER_BIT;
  const products = productScratch.take(SHIFTS * columns);
  const shape = { rows: SHIFTS, terms: WORD_BITS, columns, leftStride: WORD_BITS, rightStride: CHIPS_PER_BIT };
  kernels.multiply(shape, basis, sums, products);
  const energies: number[] = [];
  for (let first = 0; first < columns; first += CHIPS_PER_BIT) {
    let energy = 0;
    for (let at = first; at < products.length; at += columns) {
      for (let phase = 0; phase < CHIPS_PER_BIT; phase++) energy += products[at + phase] * products[at + phase];
    }
    energies.push(energy);
  }
  return energies;
}

/** Each chip plus the one a bit before, without DC; and the energy of those sums before each bit. */
function combed(
  history: History,
  { position, period }: BitPlace,
  bitCount: number,
): { sums: Float32Array; energyBefore: number[] } {
  const chips = chipScratch.take((bitCount + 1) * CHIPS_PER_BIT);
  readChips(history, position - (QUIET_BITS + 1) * period, period / CHIPS_PER_BIT, chips);
  let mean = 0;
  for (let n = 0; n < chips.length; n++) mean += chips[n] / chips.length;
  const sums = chips.subarray(0, -CHIPS_PER_BIT);
  const energyBefore = [0];
  for (let n = 0, energy = 0; n < sums.length; n++) {
    sums[n] += chips[n + CHIPS_PER_BIT] - 2 * mean;
    energy += sums[n] * sums[n];
    if (n % CHIPS_PER_BIT === CHIPS_PER_BIT - 1) energyBefore.push(energy);
  }
  return { sums, energyBefore };
}
