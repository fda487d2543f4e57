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

/** Half of the pattern is zero. */
const PATTERN_BITS = Int32Array.from(PATTERN.flatMap((value, bit) => (value === 0 ? [] : bit)));
const PATTERN_SIGNS = Float32Array.from(PATTERN_BITS, (bit) => PATTERN[bit]);

/** How the pattern's shifts overlap, over the word's bits from `firstBit` on. */
function overlapsFrom(firstBit: number): Cholesky {
  const gram = new Float64Array(SHIFTS * SHIFTS);
  for (let bit = firstBit; bit < WORD_BITS; bit++) {
    for (let i = 0; i < SHIFTS; i++) {
      for (let j = 0; j <= i; j++) gram[i * SHIFTS + j] += (PATTERN[bit - i] ?? 0) * (PATTERN[bit - j] ?? 0);
    }
  }
  return new Cholesky(gram, SHIFTS, 0);
}

const AFTER_PREAMBLE = { factor: overlapsFrom(0), firstBit: -QUIET_BITS };
const AFTER_ANYTHING = { factor: overlapsFrom(SHIFTS), firstBit: SHIFTS };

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
  const { factor, firstBit } = afterPreamble ? AFTER_PREAMBLE : AFTER_ANYTHING;
  const { sums, energyBefore } = combed(history, from, QUIET_BITS + bitCount + WORD_BITS);
  const shares: number[] = [];
  for (let start = QUIET_BITS; start < QUIET_BITS + bitCount; start++) {
    const energy = energyBefore[start + WORD_BITS] - energyBefore[start + firstBit];
    shares.push(explainedEnergy(sums, start, firstBit, factor) / (energy + SILENT_POWER));
  }
  const matches: BlindMatch[] = [];
  for (const [offset, share] of shares.entries()) {
    if (share <= leastShare) continue;
    const around = shares.slice(Math.max(0, offset - PEAK_WIDTH_BITS), offset + PEAK_WIDTH_BITS + 1);
    if (share === Math.max(...around)) matches.push({ position: from.position + offset * from.period, share });
  }
  return matches.sort((a, b) => b.share - a.share);
}

const products = new Float64Array(SHIFTS);

function explainedEnergy(sums: Float32Array, start: number, firstBit: number, factor: Cholesky): number {
  let explained = 0;
  for (let phase = 0; phase < CHIPS_PER_BIT; phase++) {
    for (let shift = 0; shift < SHIFTS; shift++) {
      let product = 0;
      for (let i = 0; i < PATTERN_BITS.length; i++) {
        const bit = PATTERN_BITS[i] + shift;
        if (bit >= firstBit && bit < WORD_BITS)
          product += PATTERN_SIGNS[i] * sums[(start + bit) * CHIPS_PER_BIT + phase];
      }
      products[shift] = product;
    }
    factor.whiten(products);
    for (let shift = 0; shift < SHIFTS; shift++) explained += products[shift] * products[shift];
  }
  return explained;
}

/** Each chip plus the one a bit before, without DC; and the energy of those sums before each bit. */
function combed(
  history: History,
  { position, period }: BitPlace,
  bitCount: number,
): { sums: Float32Array; energyBefore: number[] } {
  const chips = new Float32Array((bitCount + 1) * CHIPS_PER_BIT);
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
