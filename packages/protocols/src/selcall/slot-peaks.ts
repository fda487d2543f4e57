import { CELLS, RING, rowOf } from './whitener.ts';

/** In cells to each side of a peak. */
export const OWN_CELLS = 3;
const NEIGHBOURHOOD = 16;
const NEIGHBOURHOOD_SLACK = 1.2;
/** The runner-up of a slot that holds one tone is noise, and seldom further than this above the usual. */
const RUNNER_UP_SLACK = 2;

/** For recent frames, the strongest cell in the slot of a whole number of frames that ends there. Measured on demand. */
export class SlotPeaks {
  /** Over what noise would give. */
  private readonly excesses = new Float64Array(RING);
  private readonly cells = new Int32Array(RING);
  /** The frame that each entry is about. */
  private readonly ends = new Float64Array(RING).fill(-Infinity);
  private readonly noisePeak: number;

  /** `totals` are the whitener's. */
  constructor(
    private readonly totals: Float64Array,
    readonly frames: number,
  ) {
    // Fitted to Gaussian noise.
    this.noisePeak = 1.9 + frames + 2.5 * Math.sqrt(frames);
  }

  has(end: number): boolean {
    return this.ends[end & (RING - 1)] === end;
  }

  excessAt(end: number): number {
    return this.excesses[end & (RING - 1)];
  }

  cellAt(end: number): number {
    return this.cells[end & (RING - 1)];
  }

  /** A cell's mean power in a slot: 1 for noise. */
  powerAt(end: number, cell: number): number {
    const { totals, frames } = this;
    return (totals[rowOf(end) + cell] - totals[rowOf(end - frames) + cell]) / frames;
  }

  measure(end: number): void {
    const { totals } = this;
    const now = rowOf(end);
    const then = rowOf(end - this.frames);
    let peak = 0;
    let peakCell = 0;
    for (let cell = 0, cells = CELLS; cell < cells; cell++) {
      const power = totals[now + cell] - totals[then + cell];
      if (power > peak) {
        peak = power;
        peakCell = cell;
      }
    }
    const excess = peak - this.noisePeak;
    this.store(end, peakCell, excess > RUNNER_UP_SLACK ? this.overOthers(now, then, peakCell, peak) : excess);
  }

  /** Takes the slot for empty. */
  skip(end: number): void {
    this.store(end, 0, -this.noisePeak);
  }

  private store(end: number, cell: number, excess: number): void {
    const at = end & (RING - 1);
    this.ends[at] = end;
    this.cells[at] = cell;
    this.excesses[at] = excess;
  }

  /** A voice has other harmonics; and the whitener lags when the background changes colour. */
  private overOthers(now: number, then: number, peakCell: number, peak: number): number {
    const { totals } = this;
    let runnerUp = 0;
    let around = 0;
    let count = 0;
    for (let cell = 0, cells = CELLS; cell < cells; cell++) {
      const distance = Math.abs(cell - peakCell);
      if (distance <= OWN_CELLS) continue;
      const power = totals[now + cell] - totals[then + cell];
      if (power > runnerUp) runnerUp = power;
      if (distance > NEIGHBOURHOOD) continue;
      around += power;
      count++;
    }
    const background = Math.max(1, around / (count * this.frames * NEIGHBOURHOOD_SLACK));
    return Math.min(peak / background - this.noisePeak, peak - runnerUp + RUNNER_UP_SLACK);
  }
}
