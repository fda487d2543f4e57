import { SYNC } from '../coding/frame.ts';
import {
  INVERTED_SYNC_LEVELS,
  type KnownLevels,
  RADIANS_PER_LEVEL,
  STEP_COSINES,
  STEP_SINES,
  SYNC_LEVELS,
} from './symbols.ts';

export interface Agreement {
  /** 1 where the steps are just those expected, but for one angle; S / (S + N) in noise. */
  readonly coherence: number;
  /** That angle: the offset of frequency, in radians a symbol. */
  readonly turn: number;
}

/** Data reaches these about once in two hundred tries. */
const LEAST_SYNC_COHERENCE = 0.42;
const LEAST_SYNC_CONTRAST = 0.15;
/** 1400 Hz off frequency. */
const MOST_TURN = 0.6 * Math.PI;
const MOST_SNR = 10_000;
/** Follows within about 10 ms. */
const DRIFT_GAIN = 1 / 48;

/** The carrier between symbols. In C4FM and CQPSK alike, symbol k is the step of phase from point k to the next. */
export class Points {
  readonly re: Float64Array;
  readonly im: Float64Array;
  symbols = 0;

  constructor(mostSymbols: number) {
    this.re = new Float64Array(mostSymbols + 1);
    this.im = new Float64Array(mostSymbols + 1);
  }

  /** The step as it was heard, from -4 to 4. */
  level(k: number): number {
    return Math.atan2(this.stepIm(k), this.stepRe(k)) / RADIANS_PER_LEVEL;
  }

  /** The nearest dibit. */
  dibit(k: number): number {
    return (this.stepIm(k) < 0 ? 2 : 0) | (this.stepRe(k) < 0 ? 1 : 0);
  }

  power(k: number): number {
    return this.re[k] * this.re[k] + this.im[k] * this.im[k];
  }

  /** How well the symbols from `first` on match those known. */
  agreement(known: KnownLevels, first = 0): Agreement {
    let re = 0;
    let im = 0;
    let power = 0;
    for (let k = first; k < Math.min(this.symbols, first + known.length); k++) {
      if (known[k - first] === 0) continue;
      const cos = STEP_COSINES[known[k - first] & 7];
      const sin = STEP_SINES[known[k - first] & 7];
      re += this.stepRe(k) * cos + this.stepIm(k) * sin;
      im += this.stepIm(k) * cos - this.stepRe(k) * sin;
      power += (this.power(k) + this.power(k + 1)) / 2;
    }
    return { coherence: power > 0 ? Math.sqrt(re * re + im * im) / power : 0, turn: Math.atan2(im, re) };
  }

  /** Whether a sync word starts at this symbol. A bare carrier is half like one, but just as like its inverse. */
  hasSyncAt(first: number): boolean {
    const { coherence, turn } = this.agreement(SYNC_LEVELS, first);
    const contrast = coherence - this.agreement(INVERTED_SYNC_LEVELS, first).coherence;
    return coherence > LEAST_SYNC_COHERENCE && contrast > LEAST_SYNC_CONTRAST && Math.abs(turn) < MOST_TURN;
  }

  /** S / N, by the symbols that are known. */
  snr(known: KnownLevels): number {
    const { coherence } = this.agreement(known);
    return coherence / Math.max(1 - coherence, 1 / MOST_SNR);
  }

  /** Follows and takes out the drift of frequency after the sync word, going by each step's distance from the nearest symbol. */
  steady(): void {
    const { re, im } = this;
    let turn = 0;
    let cos = 1;
    let sin = 0;
    for (let k = SYNC.length; k < this.symbols; k++) {
      // The turn is small, so its sine is itself.
      const turnCos = 1 - (turn * turn) / 2;
      const nextCos = cos * turnCos - sin * turn;
      sin = sin * turnCos + cos * turn;
      cos = nextCos;
      const turned = re[k + 1] * cos + im[k + 1] * sin;
      im[k + 1] = im[k + 1] * cos - re[k + 1] * sin;
      re[k + 1] = turned;
      const along = this.stepRe(k);
      const across = this.stepIm(k);
      // The tangent of the angle from the nearest diagonal.
      const error = (across * Math.sign(along) - along * Math.sign(across)) / (Math.abs(along) + Math.abs(across) || 1);
      turn += DRIFT_GAIN * error;
    }
  }

  stepRe(k: number): number {
    return this.re[k + 1] * this.re[k] + this.im[k + 1] * this.im[k];
  }

  stepIm(k: number): number {
    return this.im[k + 1] * this.re[k] - this.re[k + 1] * this.im[k];
  }
}
