import { LEVELS } from '../coding/frame.ts';
import { normaliseOdds } from '../coding/trellis-decoder.ts';
import type { Points } from './points.ts';
import { LEVELS_PER_TURN } from './symbols.ts';

const PHASES = 32;
const WRAP = PHASES - 1;
const COSINES = Float64Array.from({ length: PHASES }, (_, phase) => Math.cos((2 * Math.PI * phase) / PHASES));
const SINES = Float64Array.from({ length: PHASES }, (_, phase) => Math.sin((2 * Math.PI * phase) / PHASES));
const [STEP_0, STEP_1, STEP_2, STEP_3] = LEVELS.map((level) => (level * PHASES) / LEVELS_PER_TURN);
/** The chance that the phase slips one place either way in a symbol: errors of deviation and of frequency. */
const WANDER = 0.3;
/** Keeps a point that is plainly wrong from ruling out the true phase. */
const LEAST_LIKELIHOOD = 1e-4;

/**
 * Follows the carrier's phase through a run of symbols, forwards and backwards. Comparing two points, as an ordinary
 * detector does, takes the noise of both; here every point that came before and after serves as the reference.
 */
export class PhaseTrellis {
  /** By point and phase. */
  private readonly likelihoods: Float64Array;
  private readonly forward: Float64Array;
  private readonly onward = new Float64Array(PHASES);
  private readonly scratch = new Float64Array(PHASES);
  private symbols = 0;

  constructor(mostSymbols: number) {
    this.likelihoods = new Float64Array((mostSymbols + 1) * PHASES);
    this.forward = new Float64Array((mostSymbols + 1) * PHASES);
  }

  /** `sharpness` is twice the carrier's amplitude over the noise's power. */
  observe(points: Points, first: number, symbols: number, sharpness: number): void {
    this.symbols = symbols;
    for (let k = 0; k <= symbols; k++) {
      const re = sharpness * points.re[first + k];
      const im = sharpness * points.im[first + k];
      const peak = Math.sqrt(re * re + im * im);
      for (let phase = 0; phase < PHASES; phase++) {
        this.likelihoods[k * PHASES + phase] =
          LEAST_LIKELIHOOD + Math.exp(re * COSINES[phase] + im * SINES[phase] - peak);
      }
    }
  }

  /** The odds of each symbol, given the signal and the advice on all the others. */
  weigh(advice: Float64Array, odds: Float64Array): void {
    const { likelihoods, forward, onward, scratch, symbols } = this;
    scratch.fill(1);
    for (let k = 0; k < symbols; k++) {
      const row = k * PHASES;
      let total = 0;
      for (let phase = 0; phase < PHASES; phase++) total += onward[phase] = scratch[phase] * likelihoods[row + phase];
      wander(onward, 1 / total, forward, row);
      for (let phase = 0; phase < PHASES; phase++) {
        scratch[phase] =
          advice[4 * k] * forward[row + ((phase - STEP_0) & WRAP)] +
          advice[4 * k + 1] * forward[row + ((phase - STEP_1) & WRAP)] +
          advice[4 * k + 2] * forward[row + ((phase - STEP_2) & WRAP)] +
          advice[4 * k + 3] * forward[row + ((phase - STEP_3) & WRAP)];
      }
    }
    onward.fill(1);
    for (let k = symbols - 1; k >= 0; k--) {
      const row = k * PHASES;
      for (let phase = 0; phase < PHASES; phase++) onward[phase] *= likelihoods[row + PHASES + phase];
      let odds0 = 0;
      let odds1 = 0;
      let odds2 = 0;
      let odds3 = 0;
      let total = 0;
      for (let phase = 0; phase < PHASES; phase++) {
        const by0 = onward[(phase + STEP_0) & WRAP];
        const by1 = onward[(phase + STEP_1) & WRAP];
        const by2 = onward[(phase + STEP_2) & WRAP];
        const by3 = onward[(phase + STEP_3) & WRAP];
        odds0 += forward[row + phase] * by0;
        odds1 += forward[row + phase] * by1;
        odds2 += forward[row + phase] * by2;
        odds3 += forward[row + phase] * by3;
        total += scratch[phase] =
          advice[4 * k] * by0 + advice[4 * k + 1] * by1 + advice[4 * k + 2] * by2 + advice[4 * k + 3] * by3;
      }
      odds[4 * k] = odds0;
      odds[4 * k + 1] = odds1;
      odds[4 * k + 2] = odds2;
      odds[4 * k + 3] = odds3;
      wander(scratch, 1 / total, onward, 0);
    }
    normaliseOdds(odds);
  }
}

function wander(weights: Float64Array, scale: number, out: Float64Array, row: number): void {
  for (let phase = 0; phase < PHASES; phase++) {
    const neighbours = weights[(phase - 1) & WRAP] + weights[(phase + 1) & WRAP];
    out[row + phase] = scale * ((1 - 2 * WANDER) * weights[phase] + WANDER * neighbours);
  }
}
