/**
 * The max-log forward-backward algorithm over a channel that remembers a few bits.
 * Costs are laid out as `ChannelModel.branchCosts` writes them. A state is all but the oldest bit of a branch.
 */
export class SequenceDetector {
  /** For each bit: the cost of the best sequence with a one there, less that of the best with a zero. */
  readonly margins: Float32Array;
  readonly costs: Float32Array;
  private readonly states: number;
  private readonly forward: Float32Array;
  private readonly backward: Float32Array;

  constructor(
    memoryBits: number,
    readonly steps: number,
  ) {
    this.states = 1 << (memoryBits - 1);
    this.margins = new Float32Array(steps);
    this.costs = new Float32Array(2 * this.states * steps);
    this.forward = new Float32Array(this.states * (steps + 1));
    this.backward = new Float32Array(this.states * (steps + 1));
  }

  /** Fills `margins` from `costs`. `before` holds the preceding bits, newest lowest, where they are known. */
  detect(before: number | undefined): void {
    const { states, steps, costs, forward, backward, margins } = this;
    forward.fill(before === undefined ? 0 : Infinity, 0, states);
    if (before !== undefined) forward[before & (states - 1)] = 0;
    for (let step = 0; step < steps; step++) {
      const from = step * states;
      for (let state = 0; state < states; state++) {
        const afterZero = forward[from + (state >> 1)] + costs[2 * from + state];
        const afterOne = forward[from + ((state + states) >> 1)] + costs[2 * from + state + states];
        forward[from + states + state] = afterZero < afterOne ? afterZero : afterOne;
      }
    }
    for (let step = steps - 1; step >= 0; step--) {
      const from = step * states;
      let bestZero = Infinity;
      let bestOne = Infinity;
      for (let state = 0; state < states; state++) {
        const next = from + states + ((2 * state) & (states - 1));
        const zero = costs[2 * (from + state)] + backward[next];
        const one = costs[2 * (from + state) + 1] + backward[next + 1];
        backward[from + state] = zero < one ? zero : one;
        const here = forward[from + state];
        if (here + zero < bestZero) bestZero = here + zero;
        if (here + one < bestOne) bestOne = here + one;
      }
      margins[step] = bestOne - bestZero;
    }
  }

  /** The bits before the first step on the best sequence. */
  get firstState(): number {
    let best = 0;
    for (let state = 1; state < this.states; state++) {
      if (this.forward[state] + this.backward[state] < this.forward[best] + this.backward[best]) best = state;
    }
    return best;
  }

  /** The cost of the first steps, if their bits are those of a 32-bit word from its highest on. */
  wordCost(firstState: number, word: number, steps = 32): number {
    const branches = 2 * this.states;
    let branch = firstState;
    let cost = 0;
    for (let step = 0; step < steps; step++) {
      branch = ((branch << 1) | ((word >>> (31 - step)) & 1)) & (branches - 1);
      cost += this.costs[step * branches + branch];
    }
    return cost;
  }

  /** The least cost of the steps that follow a whole word. */
  tailCost(word: number): number {
    return this.backward[32 * this.states + (word & (this.states - 1))];
  }
}
