import { Cholesky } from '@earshot/dsp/cholesky.ts';
import { LONGEST_FRAME_SYMBOLS, type SampledFrame } from './carrier.ts';
import { Points } from './points.ts';

/** Half a symbol apart: they reach echoes of up to about 200 µs, twice what simulcast sites are designed for. */
const TAPS = 7;
const MIDDLE = (TAPS - 1) / 2;
const UNKNOWNS = 2 * TAPS;
const ROUNDS = 12;
/** Of each tap's power: keeps the taps from raising the noise beside the signal. */
const RIDGE = 0.003;
/** Fitting noise alone leaves more of the envelope's ripple than this. */
const MOST_RIPPLE_LEFT = 0.7;

/**
 * Undoes the echoes of simulcast, one block at a time, since the towers beat against each other. It needs no known
 * symbols: all points should be of one length, and it finds the filter that makes them most so (Agee's least-squares
 * constant modulus algorithm).
 */
export class Equaliser {
  private readonly halves = new Points(2 * LONGEST_FRAME_SYMBOLS);
  private readonly points = new Points(LONGEST_FRAME_SYMBOLS);
  private readonly weights = new Float64Array(UNKNOWNS);

  /** The frame with these symbols mended and no others valid; nothing if echoes are not what is wrong with them. */
  mend(frame: SampledFrame, first: number, symbols: number): SampledFrame | undefined {
    const { carrier, start, spacing } = frame;
    carrier.sample(start + (first - MIDDLE / 2) * spacing, spacing / 2, 2 * (symbols + MIDDLE), this.halves);
    const solver = this.correlate(symbols);
    this.weights.fill(0)[2 * MIDDLE] = 1;
    const rippleBefore = this.filter(first, symbols);
    let ripple = rippleBefore;
    for (let round = 0; round < ROUNDS; round++) {
      this.aim(first, symbols);
      solver.solve(this.weights);
      ripple = this.filter(first, symbols);
    }
    if (!(ripple < MOST_RIPPLE_LEFT * rippleBefore)) return undefined;
    // Half of the noise shows as ripple.
    return { ...frame, points: this.points, snr: 1 / (2 * ripple) };
  }

  /** The normal equations, with each complex weight as two real ones. */
  private correlate(symbols: number): Cholesky {
    const { re, im } = this.halves;
    const matrix = new Float64Array(UNKNOWNS * UNKNOWNS);
    for (let a = 0; a < TAPS; a++) {
      for (let b = 0; b <= a; b++) {
        let along = 0;
        let across = 0;
        for (let at = 0; at <= 2 * symbols; at += 2) {
          along += re[at + a] * re[at + b] + im[at + a] * im[at + b];
          across += re[at + a] * im[at + b] - im[at + a] * re[at + b];
        }
        const corner = 2 * (a * UNKNOWNS + b);
        matrix[corner] = matrix[corner + UNKNOWNS + 1] = along;
        matrix[corner + 1] = -across;
        matrix[corner + UNKNOWNS] = across;
      }
    }
    return new Cholesky(matrix, UNKNOWNS, RIDGE * matrix[0]);
  }

  /** Leaves in `weights` how each tap correlates with the points brought to a length of 1. */
  private aim(first: number, symbols: number): void {
    const { halves, points, weights } = this;
    weights.fill(0);
    for (let k = 0; k <= symbols; k++) {
      const length = Math.sqrt(points.power(first + k)) || 1;
      const re = points.re[first + k] / length;
      const im = points.im[first + k] / length;
      for (let tap = 0, at = 2 * k; tap < TAPS; tap++, at++) {
        weights[2 * tap] += halves.re[at] * re + halves.im[at] * im;
        weights[2 * tap + 1] += halves.re[at] * im - halves.im[at] * re;
      }
    }
  }

  /** Fills `points`, and gives the variance of their lengths over their power. */
  private filter(first: number, symbols: number): number {
    const { halves, points, weights } = this;
    let lengths = 0;
    let power = 0;
    for (let k = 0; k <= symbols; k++) {
      let re = 0;
      let im = 0;
      for (let tap = 0, at = 2 * k; tap < TAPS; tap++, at++) {
        re += weights[2 * tap] * halves.re[at] - weights[2 * tap + 1] * halves.im[at];
        im += weights[2 * tap] * halves.im[at] + weights[2 * tap + 1] * halves.re[at];
      }
      points.re[first + k] = re;
      points.im[first + k] = im;
      lengths += Math.sqrt(re * re + im * im);
      power += re * re + im * im;
    }
    return 1 - lengths ** 2 / ((symbols + 1) * power);
  }
}
