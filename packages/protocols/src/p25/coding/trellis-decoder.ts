// Soft decoding of one block. A block's odds are four numbers for each dibit sent: how likely each value is, to any scale.
import { fromDibits } from './octets.ts';
import { PAIRS, PLACES, STEPS } from './trellis.ts';

export interface BlockGuess {
  readonly octets: Uint8Array;
  /** That this is the block sent, judged by the odds alone. */
  readonly probability: number;
}

const STATES = 4;

export class TrellisDecoder {
  /** By step, state and input. */
  private readonly branches = new Float64Array(STEPS * PAIRS.length);
  /** By step and state: the sum over all paths that lead there, and the best of them, on one scale. */
  private readonly sums = new Float64Array((STEPS + 1) * STATES);
  private readonly bests = new Float64Array((STEPS + 1) * STATES);
  private readonly cameFrom = new Uint8Array((STEPS + 1) * STATES);
  private readonly onward = new Float64Array((STEPS + 1) * STATES);

  /** The Viterbi search, from state 0 to state 0. */
  decode(odds: Float64Array): BlockGuess {
    const { branches, sums, bests, cameFrom } = this;
    sums[0] = bests[0] = 1;
    for (let step = 0; step < STEPS; step++) {
      const [first, from, to] = [4 * PLACES[step], STATES * step, STATES * (step + 1)];
      let total = 0;
      for (let input = 0; input < STATES; input++) {
        sums[to + input] = bests[to + input] = 0;
        for (let state = 0; state < STATES; state++) {
          const pair = PAIRS[4 * state + input];
          const branch = odds[first + (pair >> 2)] * odds[first + 4 + (pair & 3)];
          branches[4 * (from + state) + input] = branch;
          sums[to + input] += sums[from + state] * branch;
          if (bests[from + state] * branch < bests[to + input]) continue;
          bests[to + input] = bests[from + state] * branch;
          cameFrom[to + input] = state;
        }
        total += sums[to + input];
      }
      for (let state = to; state < to + STATES; state++) {
        sums[state] /= total;
        bests[state] /= total;
      }
    }
    const inputs = new Uint8Array(STEPS - 1);
    for (let step = STEPS, state = 0; step > 1; step--) inputs[step - 2] = state = cameFrom[STATES * step + state];
    return { octets: fromDibits(inputs), probability: bests[STATES * STEPS] / sums[STATES * STEPS] };
  }

  /** After `decode(odds)`: what the code and all the other dibits say of each dibit (Bahl, Cocke, Jelinek and Raviv). */
  advise(odds: Float64Array, advice: Float64Array): void {
    const { branches, sums, onward } = this;
    advice.fill(0);
    onward.fill(0)[STATES * STEPS] = 1;
    for (let step = STEPS - 1; step >= 0; step--) {
      const [first, from, to] = [4 * PLACES[step], STATES * step, STATES * (step + 1)];
      let total = 0;
      for (let state = 0; state < STATES; state++) {
        for (let input = 0; input < STATES; input++) {
          const pair = PAIRS[4 * state + input];
          const around = sums[from + state] * onward[to + input];
          advice[first + (pair >> 2)] += around * odds[first + 4 + (pair & 3)];
          advice[first + 4 + (pair & 3)] += around * odds[first + (pair >> 2)];
          onward[from + state] += branches[4 * (from + state) + input] * onward[to + input];
        }
        total += onward[from + state];
      }
      for (let state = from; state < from + STATES; state++) onward[state] /= total;
    }
    normaliseOdds(advice);
  }
}

/** No value is ever ruled out: a click or a fade can make the demodulator sure and wrong. */
const LEAST_ODDS = 1e-4;

/** Makes each dibit's four odds add up to about 1. */
export function normaliseOdds(odds: Float64Array): void {
  for (let at = 0; at < odds.length; at += 4) {
    const total = odds[at] + odds[at + 1] + odds[at + 2] + odds[at + 3];
    for (let value = at; value < at + 4; value++) odds[value] = LEAST_ODDS + (total > 0 ? odds[value] / total : 0);
  }
}
