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

/** Adds up the strongest cell in each of the last five slots of one tone length. */
export class Pace {
  readonly spanFrames: number;
  private readonly slotFrames: number;
  private readonly lags: Int32Array;
  /** What noise gives for a slot's strongest cell, and how far above five times that the sum must be. */
  private readonly noisePeak: number;
  private readonly margin: number;
  private readonly excesses = new Float32Array(RING);
  private readonly peakCells = new Int32Array(RING);

  constructor(toneFrames: number) {
    this.slotFrames = Math.max(1, Math.round(toneFrames));
    this.lags = Int32Array.from({ length: SLOTS }, (_, slot) => Math.round(slot * toneFrames));
    this.spanFrames = this.lags[SLOTS - 1] + this.slotFrames;
    // Fitted to Gaussian noise, which then wakes the search about once a minute.
    this.noisePeak = 1.9 + this.slotFrames + 2.5 * Math.sqrt(this.slotFrames);
    this.margin = 12 + 3 * Math.sqrt(this.slotFrames);
  }

  /** Call once a frame. `totals` is a ring of the running totals of each cell; `strictness` scales the margin. */
  seesSteps(totals: Float64Array, frame: number, strictness: number): boolean {
    const { excesses, peakCells, lags } = this;
    this.measureSlot(totals, frame);
    const margin = strictness * this.margin;
    let excess = 0;
    let steps = 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      const at = (frame - lags[slot]) & (RING - 1);
      excess += Math.min(excesses[at], MOST_SLOT_SHARE * margin);
      if (slot > 0 && Math.abs(peakCells[at] - peakCells[(frame - lags[slot - 1]) & (RING - 1)]) > 1) steps++;
    }
    return excess > margin && steps >= LEAST_STEPS;
  }

  private measureSlot(totals: Float64Array, frame: number): void {
    const now = (frame & (RING - 1)) * CELLS;
    const then = ((frame - this.slotFrames) & (RING - 1)) * CELLS;
    let peak = 0;
    let peakCell = 0;
    for (let cell = 0; cell < CELLS; cell++) {
      const power = totals[now + cell] - totals[then + cell];
      if (power > peak) {
        peak = power;
        peakCell = cell;
      }
    }
    // The whitener lags when the background changes colour, so the peak must also stand above its neighbourhood.
    let around = 0;
    let count = 0;
    const last = Math.min(CELLS - 1, peakCell + NEIGHBOURHOOD);
    for (let cell = Math.max(0, peakCell - NEIGHBOURHOOD); cell <= last; cell++) {
      if (cell >= peakCell - OWN_CELLS && cell <= peakCell + OWN_CELLS) continue;
      around += totals[now + cell] - totals[then + cell];
      count++;
    }
    const background = Math.max(1, around / (count * this.slotFrames * NEIGHBOURHOOD_SLACK));
    this.excesses[frame & (RING - 1)] = peak / background - this.noisePeak;
    this.peakCells[frame & (RING - 1)] = peakCell;
  }
}
