import type { Family } from './families.ts';
import { FRAME_SECONDS } from './meter.ts';
import { ABOVE_VOICE_HZ, cellAt, CELLS } from './whitener.ts';

/** Frames remembered: a power of two that holds five of the longest tones. */
export const RING = 64;
const SLOTS = 5;
const LEAST_STEPS = 3;
/** No slot gives more than this share of the margin, so one or two loud ones cannot pass alone. */
const MOST_SLOT_SHARE = 0.32;
/** Where voices are strong, it takes all five. */
const MOST_VOICE_SLOT_SHARE = 0.21;
const ABOVE_VOICE_CELL = cellAt(ABOVE_VOICE_HZ);
/** In cells to each side of a peak. */
const OWN_CELLS = 3;
const NEIGHBOURHOOD = 16;
const NEIGHBOURHOOD_SLACK = 1.2;
/** The runner-up of a slot that holds one tone is noise, and seldom further than this above the usual. */
const RUNNER_UP_SLACK = 2;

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
    let excess = peak - this.noisePeak;
    if (excess > RUNNER_UP_SLACK) {
      let runnerUp = 0;
      let around = 0;
      let count = 0;
      for (let cell = 0; cell < CELLS; cell++) {
        const distance = Math.abs(cell - peakCell);
        if (distance <= OWN_CELLS) continue;
        const power = totals[now + cell] - totals[then + cell];
        if (power > runnerUp) runnerUp = power;
        if (distance > NEIGHBOURHOOD) continue;
        around += power;
        count++;
      }
      // A voice has other harmonics; and the whitener lags when the background changes colour.
      const background = Math.max(1, around / (count * this.frames * NEIGHBOURHOOD_SLACK));
      excess = Math.min(peak / background - this.noisePeak, peak - runnerUp + RUNNER_UP_SLACK);
    }
    this.excesses[frame & (RING - 1)] = excess;
    this.cells[frame & (RING - 1)] = peakCell;
  }

  skip(frame: number): void {
    this.excesses[frame & (RING - 1)] = -this.noisePeak;
  }
}

/** Adds up the peaks of the last five slots of one family's tone length. */
export class Pace {
  readonly spanFrames: number;
  /** When the scout last took its steps for a sighting, in seconds. */
  sightedAt = -Infinity;
  private readonly lags: Int32Array;
  private readonly margin: number;
  private readonly firstCell: number;
  private readonly lastCell: number;

  constructor(
    readonly family: Family,
    private readonly peaks: SlotPeaks,
  ) {
    const toneFrames = family.toneSeconds / FRAME_SECONDS;
    this.firstCell = cellAt(family.bandHz[0] * (1 - family.mostOffset)) - 1;
    this.lastCell = cellAt(family.bandHz[1] * (1 + family.mostOffset)) + 1;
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
      const at = (frame - lags[slot]) & (RING - 1);
      const share = cells[at] < ABOVE_VOICE_CELL ? MOST_VOICE_SLOT_SHARE : MOST_SLOT_SHARE;
      excess += Math.min(excesses[at], cells[at] < this.firstCell || cells[at] > this.lastCell ? 0 : share * margin);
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
