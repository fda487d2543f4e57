// Finds a sync word through an unknown filter. Whatever the filter, adding each chip to the one a bit before
// cancels the preamble, and leaves a sum of shifted copies of one known pattern. The sync word is where
// those copies explain the largest share of the energy.
import type { BitPlace } from '@earshot/dsp/bit-clock.ts';
import { readChips } from '@earshot/dsp/chips.ts';
import { Cholesky } from '@earshot/dsp/cholesky.ts';
import type { History } from '@earshot/dsp/history.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { bitsOf, SYNC, WORD_BITS } from './codeword.ts';

const CHIPS_PER_BIT = 3;
const SHIFTS = 6;
/** Cancelled preamble before the word: silence there tells its true end from a likeness among the data. */
const QUIET_BITS = 24;
/** Matches closer than this are one match. */
const PEAK_WIDTH_BITS = 4;

/** The sync word's levels, each added to the one before; the preamble's last bit is a zero. */
const PATTERN = bitsOf(SYNC).map((bit, i, bits) => 1 - bit - (bits[i - 1] ?? 0));

/** Orthonormal vectors that span the pattern's shifts, over the word's bits from `firstBit` on. */
function basisFrom(firstBit: number): Float64Array {
  const rows = new Float64Array(WORD_BITS * SHIFTS);
  const gram = new Float64Array(SHIFTS * SHIFTS);
  for (let bit = firstBit; bit < WORD_BITS; bit++) {
    for (let i = 0; i < SHIFTS; i++) {
      rows[bit * SHIFTS + i] = PATTERN[bit - i] ?? 0;
      for (let j = 0; j <= i; j++) gram[i * SHIFTS + j] += rows[bit * SHIFTS + i] * rows[bit * SHIFTS + j];
    }
  }
  const factor = new Cholesky(gram, SHIFTS, 0);
  for (let bit = 0; bit < WORD_BITS; bit++) factor.whiten(rows, bit * SHIFTS);
  return rows;
}

const AFTER_PREAMBLE = { basis: basisFrom(0), firstBit: -QUIET_BITS };
const AFTER_ANYTHING = { basis: basisFrom(SHIFTS), firstBit: SHIFTS };

export interface BlindMatch {
  readonly position: number;
  /** Of the energy, 0 to 1. */
  readonly share: number;
}

/** The places within `bitCount` bits of `from` that stand out, best first. */
export function searchBlind(history: History, from: BitPlace, bitCount: number, afterPreamble: boolean): BlindMatch[] {
  const { basis, firstBit } = afterPreamble ? AFTER_PREAMBLE : AFTER_ANYTHING;
  const { sums, energyBefore } = combed(history, from, QUIET_BITS + bitCount + WORD_BITS);
  const shares = Array.from({ length: bitCount }, (_, offset) => {
    const start = QUIET_BITS + offset;
    let explained = 0;
    for (let i = 0; i < SHIFTS; i++) {
      for (let phase = 0; phase < CHIPS_PER_BIT; phase++) {
        let product = 0;
        for (let bit = 0; bit < WORD_BITS; bit++)
          product += basis[bit * SHIFTS + i] * sums[(start + bit) * CHIPS_PER_BIT + phase];
        explained += product * product;
      }
    }
    return explained / (energyBefore[start + WORD_BITS] - energyBefore[start + firstBit] + SILENT_POWER);
  });
  return shares
    .flatMap((share, offset) => {
      const around = shares.slice(Math.max(0, offset - PEAK_WIDTH_BITS), offset + PEAK_WIDTH_BITS + 1);
      return share === Math.max(...around) ? { position: from.position + offset * from.period, share } : [];
    })
    .sort((a, b) => b.share - a.share);
}

/** Each chip plus the one a bit before, without DC; and the energy of those sums before each bit. */
function combed(
  history: History,
  { position, period }: BitPlace,
  bitCount: number,
): { sums: Float32Array; energyBefore: Float64Array } {
  const chips = new Float32Array((bitCount + 1) * CHIPS_PER_BIT);
  readChips(history, position - (QUIET_BITS + 1) * period, period / CHIPS_PER_BIT, chips);
  const mean = chips.reduce((sum, chip) => sum + chip) / chips.length;
  const sums = chips.subarray(CHIPS_PER_BIT).map((chip, n) => chip + chips[n] - 2 * mean);
  const energyBefore = new Float64Array(bitCount + 1);
  for (let n = 0, energy = 0; n < sums.length; n++) {
    energy += sums[n] * sums[n];
    energyBefore[Math.floor(n / CHIPS_PER_BIT) + 1] = energy;
  }
  return { sums, energyBefore };
}
