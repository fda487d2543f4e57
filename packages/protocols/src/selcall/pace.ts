import { CELLS } from './whitener.ts';

/** Frames remembered: a power of two that holds five of the longest tones. */
export const RING = 64;
const SLOTS = 5;
const LEAST_STEPS = 3;
/** No slot gives more than this share of the margin, so one or two loud ones cannot pass alone. */
const MOST_SLOT_SHARE = 0.32;
/** In cells to each side of a peak. */
const OWN_CELLS = 3;
const NEIGHBOURHOOD = 16;
const NEIGHBOURHOOD_SLACK = 1.2;

/** For each recent frame, the strongest cell in the slot of a whole number of frames that ends there. */
export class SlotPeaks {
  /** Over what noise would give. */
  readonly excesses = new Float32Array(RING);
  readonly cells = new Int32Array(RING);
  private readonly noisePeak: number;

  constructor(readonly frames: number) {
    // Fitted to Gaussian noise.
    this.noisePeak = 1.9 + frames + 2.5 * Math.sqrt(frames);
  }

  /** `totals` is a ring of the running totals of each cell. */
  measure(totals: Float64Array, frame: number): void {
    const now = (frame & (RING - 1)) * CELLS;
    const then = ((frame - this.frames) & (RING - 1)) * CELLS;
    let peak = 0;
    let peakCell = 0;
    for (let cell = 0; cell < CELLS; cell++) {
      const power = totals[now + cell] - totals[then + cell];
      if (power > peak) {
        peak = power;
        peakCell = cell;
      }
    }
    if (peak > this.noisePeak) {
      // The whitener lags when the background changes colour, so the peak must also stand above its neighbourhood.
      let around = 0;
      let count = 0;
      const last = Math.min(CELLS - 1, peakCell + NEIGHBOURHOOD);
      for (let cell = Math.max(0, peakCell - NEIGHBOURHOOD); cell <= last; cell++) {
        if (cell >= peakCell - OWN_CELLS && cell <= peakCell + OWN_CELLS) continue;
        around += totals[now + cell] - totals[then + cell];
        count++;
      }
      peak /= Math.max(1, around / (count * this.frames * NEIGHBOURHOOD_SLACK));
    }
    this.excesses[frame & (RING - 1)] = peak - this.noisePeak;
    this.cells[frame & (RING - 1)] = peakCell;
  }

  skip(frame: number): void {
    this.excesses[frame & (RING - 1)] = -this.noisePeak;
  }
}

/** Adds up the peaks of the last five slots of one tone length. */
export class Pace {
  readonly spanFrames: number;
  private readonly lags: Int32Array;
  private readonly margin: number;

  constructor(
    toneFrames: number,
    private readonly peaks: SlotPeaks,
  ) {
    this.lags = Int32Array.from({ length: SLOTS }, (_, slot) => Math.round(slot * toneFrames));
    this.spanFrames = this.lags[SLOTS - 1] + peaks.frames;
    // Gaussian noise passes this about once a minute.
    this.margin = 12 + 3 * Math.sqrt(peaks.frames);
  }

  /** `strictness` scales the margin. */
  seesSteps(frame: number, strictness: number): boolean {
    const { lags } = this;
    const { excesses, cells } = this.peaks;
    const margin = strictness * this.margin;
    let excess = 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      excess += Math.min(excesses[(frame - lags[slot]) & (RING - 1)], MOST_SLOT_SHARE * margin);
    }
    if (excess <= margin) return false;
    let steps = 0;
    for (let slot = 1; slot < SLOTS; slot++) {
      const step = cells[(frame - lags[slot]) & (RING - 1)] - cells[(frame - lags[slot - 1]) & (RING - 1)];
      if (Math.abs(step) > 1) steps++;
    }
    return steps >= LEAST_STEPS;
  }
}
