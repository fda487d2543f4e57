// The cheap watch for sync words. It errs towards too many; the decoder looks closer at each.
import { kernels } from '@earshot/dsp/kernels/fastest.ts';
import type { WordSearch } from '@earshot/dsp/kernels/kernels.ts';
import { type AudioBlock, WIDE_BLOCK_SAMPLES } from '../../audio.ts';
import type { Meter } from '../../protocol.ts';
import { SAMPLES_PER_SYMBOL, SYNC_LEVELS } from './symbols.ts';

const MOST_HITS = 8;
const SYNC_SYMBOLS = SYNC_LEVELS.length;
const SYNC_SAMPLES = SYNC_SYMBOLS * SAMPLES_PER_SYMBOL;
/** A symbol is sliced at the mean of itself and these that follow, so that a burst's first sync word has one too. */
const LEVEL_SYMBOLS = 64;
const AHEAD_HALVES = 2 * LEVEL_SYMBOLS;
const BLOCK_HALVES = (2 * WIDE_BLOCK_SAMPLES) / SAMPLES_PER_SYMBOL;
/** A sync word is reported once this much has followed its start. */
export const METER_DELAY_SAMPLES = SYNC_SAMPLES + LEVEL_SYMBOLS * SAMPLES_PER_SYMBOL;

/** The sync word has only outer symbols, so their signs are enough. Noise comes this close about three times a second. */
const SYNC_SIGNS: WordSearch = {
  word: SYNC_LEVELS.reduce((word, level) => (word << 1) | Number(level < 0), 0),
  bits: SYNC_SYMBOLS,
  stride: 2,
  mostWrongBits: 3,
  eitherWay: true,
};
const KEPT_HALVES = 2 * (SYNC_SYMBOLS - 1);

/** A sum of so many samples is 3 dB down at 2.7 kHz, which takes away most of the channel's noise. */
const SMOOTHING_SAMPLES = 4;
const BEHIND_SAMPLES = SAMPLES_PER_SYMBOL + SMOOTHING_SAMPLES - 1;
const SYNC_MEAN = SYNC_LEVELS.reduce((sum, level) => sum + level) / SYNC_LEVELS.length;
const SYNC_SHAPE = Float64Array.from(SYNC_LEVELS, (level) => level - SYNC_MEAN);
const SYNC_ENERGY = SYNC_SHAPE.reduce((sum, value) => sum + value * value, 0);
/** A sync word explains half the energy of the phase steps: the other half is what +135 and -135 degrees share. */
const LEAST_EXPLAINED = 0.3;

/** The readings are a count, then where each sync word starts, in samples from the start of the block. */
export class SyncMeter implements Meter {
  readonly size = 1 + MOST_HITS;
  /** Running sums of the audio, at every half symbol. */
  private readonly sums = new Float64Array(AHEAD_HALVES + BLOCK_HALVES);
  /** Each symbol over its slicing level, at two timings half a symbol apart: one of them is always near enough. */
  private readonly symbols = new Float32Array(KEPT_HALVES + BLOCK_HALVES);
  private readonly places = new Float32Array(BLOCK_HALVES);
  private readonly baseband = [0, 1].map(() => new Float32Array(BEHIND_SAMPLES + WIDE_BLOCK_SAMPLES));
  private readonly steps = [0, 1].map(() => new Float32Array(SYNC_SAMPLES + WIDE_BLOCK_SAMPLES));

  measure({ wide, baseband }: AudioBlock, readings: Float32Array): void {
    readings[0] = 0;
    if (baseband) this.watchPhaseSteps(baseband.i, baseband.q, readings);
    else this.watchSigns(wide, readings);
  }

  private watchSigns(audio: Float32Array, readings: Float32Array): void {
    const { places } = this;
    this.measureSymbols(audio);
    for (let i = 0, count = kernels.findWord(SYNC_SIGNS, this.symbols, places); i < count; i++)
      report(readings, (places[i] + 3) * (SAMPLES_PER_SYMBOL / 2) - 1 - METER_DELAY_SAMPLES);
  }

  private measureSymbols(audio: Float32Array): void {
    const { sums, symbols } = this;
    symbols.copyWithin(0, BLOCK_HALVES);
    const base = sums[BLOCK_HALVES];
    for (let half = 0; half < AHEAD_HALVES; half++) sums[half] = sums[BLOCK_HALVES + half] - base;
    let sum = sums[AHEAD_HALVES - 1];
    let early = sums[0];
    let late = sums[1];
    // A symbol is five samples, of which its halves share the third.
    for (let n = 0, half = 0; half < BLOCK_HALVES; n += 5, half += 2) {
      const first = audio[n] + audio[n + 1];
      const middle = audio[n + 2];
      const halfSum = sum + (first + 0.5 * middle);
      sum += first + (middle + audio[n + 3] + audio[n + 4]);
      sums[AHEAD_HALVES + half] = halfSum;
      sums[AHEAD_HALVES + half + 1] = sum;
      const nextEarly = sums[half + 2];
      const nextLate = sums[half + 3];
      symbols[KEPT_HALVES + half] = LEVEL_SYMBOLS * (nextEarly - early) - (halfSum - early);
      symbols[KEPT_HALVES + half + 1] = LEVEL_SYMBOLS * (nextLate - late) - (sum - late);
      early = nextEarly;
      late = nextLate;
    }
  }

  /** CQPSK may pass zero on either side, which turns a discriminator's sign; the step from symbol to symbol holds. */
  private watchPhaseSteps(newI: Float32Array, newQ: Float32Array, readings: Float32Array): void {
    const [i, q] = this.baseband;
    const [re, im] = this.steps;
    i.copyWithin(0, WIDE_BLOCK_SAMPLES).set(newI, BEHIND_SAMPLES);
    q.copyWithin(0, WIDE_BLOCK_SAMPLES).set(newQ, BEHIND_SAMPLES);
    re.copyWithin(0, WIDE_BLOCK_SAMPLES);
    im.copyWithin(0, WIDE_BLOCK_SAMPLES);
    for (let n = 0; n < WIDE_BLOCK_SAMPLES; n++) {
      const beforeI = smoothed(i, n);
      const beforeQ = smoothed(q, n);
      const afterI = smoothed(i, n + SAMPLES_PER_SYMBOL);
      const afterQ = smoothed(q, n + SAMPLES_PER_SYMBOL);
      re[SYNC_SAMPLES + n] = afterI * beforeI + afterQ * beforeQ;
      im[SYNC_SAMPLES + n] = afterQ * beforeI - afterI * beforeQ;
      let alongRe = 0;
      let alongIm = 0;
      let energy = 0;
      for (let k = 0, at = n + SAMPLES_PER_SYMBOL; k < SYNC_SHAPE.length; k++, at += SAMPLES_PER_SYMBOL) {
        alongRe += SYNC_SHAPE[k] * re[at];
        alongIm += SYNC_SHAPE[k] * im[at];
        energy += re[at] * re[at] + im[at] * im[at];
      }
      if (alongRe * alongRe + alongIm * alongIm > LEAST_EXPLAINED * SYNC_ENERGY * energy)
        report(readings, n - SYNC_SAMPLES - (SMOOTHING_SAMPLES - 1) / 2);
    }
  }
}

function smoothed(samples: Float32Array, first: number): number {
  let sum = 0;
  for (let n = first; n < first + SMOOTHING_SAMPLES; n++) sum += samples[n];
  return sum;
}

/** Neighbouring timings see the same sync word; they are reported as one, between them. */
function report(readings: Float32Array, start: number): void {
  const count = readings[0];
  for (let hit = 1; hit <= count; hit++) {
    if (Math.abs(readings[hit] - start) >= SAMPLES_PER_SYMBOL) continue;
    readings[hit] = (readings[hit] + start) / 2;
    return;
  }
  if (count < MOST_HITS) readings[++readings[0]] = start;
}
