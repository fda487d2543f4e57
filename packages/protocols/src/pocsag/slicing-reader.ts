import { BitClock, type BitPlace, shifted } from '@earshot/dsp/bit-clock.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { clamp } from '@earshot/dsp/numbers.ts';
import { SYNC, WORD_BITS } from './codeword.ts';
import {
  type BurstStart,
  flipCost,
  hardWord,
  levelsOf,
  OPENING_BITS,
  type SoftWord,
  type WordReader,
} from './word-reader.ts';

const SYNC_LEVELS = levelsOf(SYNC);
/** The timing search: the blind search may be off by some bits. */
const SEARCH_BITS = 5;
const SEARCH_STEPS_PER_BIT = 8;
/** Each bit moves the baseline by this share of its error: it follows a sound card's droop, for 2 % more noise. */
const BASELINE_GAIN = 1 / 24;
/** Each word's weight in the running amplitude and noise. */
const WORD_GAIN = 0.2;
/** No bit is taken for cleaner than 30 dB. */
const LEAST_NOISE_SHARE = 1e-3;

/** Fills `out` with a bit's soft value in windows of one bit, `stepsPerBit` of which start in each bit. */
export type BitMeasure = (from: BitPlace, stepsPerBit: number, out: Float32Array) => void;

/** For a signal in which each bit can be judged alone, against a baseline that follows the decisions. */
export class SlicingReader implements WordReader {
  readonly clock: BitClock;
  /** The correlation of the sync word with what was heard, without its sign. */
  readonly syncMatch: number;
  /** Negative when the signal is inverted. */
  private amplitude: number;
  private baseline: number;
  private noiseVariance: number;
  /** Of the last word read: each bit, then the window that straddles its end. */
  private readonly windows = new Float32Array(2 * WORD_BITS);
  private readonly values = Array.from({ length: WORD_BITS }, () => 0);

  constructor(
    readonly path: WordReader['path'],
    private readonly measure: BitMeasure,
    start: BurstStart,
  ) {
    const place = this.findSync(start);
    const means = new Float32Array(WORD_BITS);
    measure(place, 1, means);
    // The sync word has as many ones as zeros.
    this.baseline = means.reduce((sum, mean) => sum + mean) / WORD_BITS;
    const values = means.map((mean) => mean - this.baseline);
    const power = values.reduce((sum, value) => sum + value * value, SILENT_POWER) / WORD_BITS;
    const matched = values.reduce((sum, value, i) => sum + value * SYNC_LEVELS[i], 0) / WORD_BITS;
    // Sizes, not the known signs: a bit that was sent wrong is no sign of noise.
    const size = values.reduce((sum, value) => sum + Math.abs(value), SILENT_POWER) / WORD_BITS;
    this.syncMatch = Math.abs(matched) / Math.sqrt(power);
    this.amplitude = matched < 0 ? -size : size;
    this.noiseVariance = Math.max(power - size * size, LEAST_NOISE_SHARE * power);
    this.clock = new BitClock(place, 0.1, start.rateError);
  }

  /** The power of a bit over that of its noise. */
  get snr(): number {
    return this.amplitude ** 2 / this.noiseVariance;
  }

  read(place: BitPlace): SoftWord {
    const { amplitude, windows, values } = this;
    this.measure(place, 2, windows);
    let { baseline } = this;
    let openingSurprise = 0;
    let squares = 0;
    for (let i = 0; i < WORD_BITS; i++) {
      values[i] = windows[2 * i] - baseline;
      const error = values[i] - (values[i] * amplitude < 0 ? -amplitude : amplitude);
      squares += error * error;
      if (i === OPENING_BITS - 1) openingSurprise = squares / OPENING_BITS / this.noiseVariance;
      baseline += BASELINE_GAIN * error;
    }
    const surprise = squares / WORD_BITS / this.noiseVariance;
    const scale = (2 * amplitude) / (this.noiseVariance * Math.max(1, surprise));
    const logOdds = values.map((value) => value * scale);
    const heard = hardWord(logOdds);
    return { logOdds, heard, surprise, openingSurprise, costOf: (word) => flipCost(logOdds, word ^ heard) };
  }

  advance(sent: number | undefined): void {
    this.clock.advance(WORD_BITS / 2);
    if (sent !== undefined) this.learn(levelsOf(sent));
    this.clock.advance(WORD_BITS / 2);
  }

  private learn(levels: readonly number[]): void {
    const { amplitude, windows } = this;
    let matched = 0;
    let squares = 0;
    let lateness = 0;
    let edges = 0;
    for (let i = 0; i < WORD_BITS; i++) {
      // A window that straddles an edge averages to the baseline when the clock is right.
      if (i > 0 && levels[i] !== levels[i - 1]) {
        lateness += (windows[2 * i - 1] - this.baseline) * levels[i - 1];
        edges++;
      }
      const value = windows[2 * i] - this.baseline;
      const error = value - amplitude * levels[i];
      matched += value * levels[i];
      squares += error * error;
      this.baseline += BASELINE_GAIN * error;
    }
    if (edges > 0) this.clock.correct(clamp(lateness / (2 * amplitude * edges), -0.5, 0.5), 1 / (4 * edges * this.snr));
    this.amplitude += WORD_GAIN * (matched / WORD_BITS - amplitude);
    const noiseVariance = Math.max(squares / WORD_BITS, LEAST_NOISE_SHARE * amplitude ** 2);
    this.noiseVariance += WORD_GAIN * (noiseVariance - this.noiseVariance);
  }

  private findSync(start: BitPlace): BitPlace {
    const steps = SEARCH_STEPS_PER_BIT;
    const first = shifted(start, -SEARCH_BITS);
    const windows = new Float32Array((WORD_BITS + 2 * SEARCH_BITS) * steps);
    this.measure(first, steps, windows);
    let best = 0;
    let bestOffset = SEARCH_BITS * steps;
    for (let offset = 0; offset <= 2 * SEARCH_BITS * steps; offset++) {
      let product = 0;
      for (let i = 0; i < WORD_BITS; i++) product += SYNC_LEVELS[i] * windows[offset + i * steps];
      if (Math.abs(product) > best) [best, bestOffset] = [Math.abs(product), offset];
    }
    return shifted(first, bestOffset / steps);
  }
}
