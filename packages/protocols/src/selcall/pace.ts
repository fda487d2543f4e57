import type { Family } from './families.ts';
import { FRAME_SECONDS } from './meter.ts';
import { USUAL_TONES } from './note.ts';
import { OWN_CELLS, type SlotPeaks } from './slot-peaks.ts';
import { ABOVE_VOICE_HZ, cellAt, CELLS } from './whitener.ts';

const LEAST_STEPS = 3;
/** No slot gives more than this share of the margin, so one or two loud ones cannot pass alone. */
const MOST_SLOT_SHARE = 0.32;
/** Where voices are strong, it takes all five. */
const MOST_VOICE_SLOT_SHARE = 0.21;
/** Noise moves a tone's peak by up to this many cells. */
const PEAK_SCATTER_CELLS = 1;
/** A peak's mean power in the slots of other tones, which is 1 for noise, and the share of its own that may spill there. */
const MOST_OUT_OF_TURN = 1.5;
const SPILL_SHARE = 0.05;

/** Adds up the peaks of the last five slots of one family's tone length. */
export class Pace {
  readonly spanFrames: number;
  /** When the scout last took its steps for a sighting, in seconds. */
  sightedAt = -Infinity;
  private readonly lags: Int32Array;
  private readonly margin: number;
  /** For each cell, the most that a peak there gives, as a share of the margin. */
  private readonly shares: Float64Array;

  constructor(
    readonly family: Family,
    private readonly peaks: SlotPeaks,
  ) {
    const toneFrames = family.toneSeconds / FRAME_SECONDS;
    this.lags = Int32Array.from({ length: USUAL_TONES }, (_, slot) => Math.round(slot * toneFrames));
    this.spanFrames = this.lags[USUAL_TONES - 1] + peaks.frames;
    // Gaussian noise passes this about once a minute, at most.
    this.margin = 12 + 3 * Math.sqrt(peaks.frames);
    this.shares = Float64Array.from({ length: CELLS }, (_, cell) => shareAt(cell, family));
  }

  /** `strictness` scales the margin. */
  seesSteps(frame: number, strictness: number): boolean {
    return this.addsUp(frame, strictness * this.margin) && this.steps(frame) && this.takesTurns(frame);
  }

  /** Slots are measured only while the sum can still pass: in noise, two or three of the five settle it. */
  private addsUp(frame: number, margin: number): boolean {
    const { lags, peaks } = this;
    let spare = (lags.length * MOST_SLOT_SHARE - 1) * margin;
    let unmeasured = 0;
    for (let slot = 0; slot < lags.length; slot++) {
      if (peaks.has(frame - lags[slot])) spare -= this.shortfall(frame - lags[slot], margin);
      else unmeasured |= 1 << slot;
    }
    // The newest first, since it will serve again most often.
    for (let slot = 0; slot < lags.length && spare > 0; slot++) {
      if ((unmeasured & (1 << slot)) === 0) continue;
      peaks.measure(frame - lags[slot]);
      spare -= this.shortfall(frame - lags[slot], margin);
    }
    return spare > 0;
  }

  /** How much less a measured slot gives than the most that any can. */
  private shortfall(end: number, margin: number): number {
    const { peaks } = this;
    return MOST_SLOT_SHARE * margin - Math.min(peaks.excessAt(end), this.shares[peaks.cellAt(end)] * margin);
  }

  private steps(frame: number): boolean {
    const { lags, peaks } = this;
    let steps = 0;
    for (let slot = 1; slot < lags.length; slot++) {
      if (Math.abs(peaks.cellAt(frame - lags[slot]) - peaks.cellAt(frame - lags[slot - 1])) > 1) steps++;
    }
    return steps >= LEAST_STEPS;
  }

  /** A voice's harmonics take the lead in turn, but go on sounding. A tone is gone two slots away. */
  private takesTurns(frame: number): boolean {
    const { lags, peaks } = this;
    let excess = 0;
    for (let slot = 0; slot < lags.length; slot++) {
      const cell = peaks.cellAt(frame - lags[slot]);
      const allowed = MOST_OUT_OF_TURN + SPILL_SHARE * peaks.powerAt(frame - lags[slot], cell);
      for (let other = 0; other < lags.length; other++) {
        const end = frame - lags[other];
        if (Math.abs(other - slot) > 1 && Math.abs(peaks.cellAt(end) - cell) > OWN_CELLS)
          excess += peaks.powerAt(end, cell) - allowed;
      }
    }
    return excess <= 0;
  }
}

function shareAt(cell: number, { usualHz, mostOffset }: Family): number {
  const isNear = (hz: number): boolean =>
    cell >= cellAt(hz * (1 - mostOffset)) - PEAK_SCATTER_CELLS &&
    cell <= cellAt(hz * (1 + mostOffset)) + PEAK_SCATTER_CELLS;
  if (!usualHz.some(isNear)) return 0;
  return cell < cellAt(ABOVE_VOICE_HZ) ? MOST_VOICE_SLOT_SHARE : MOST_SLOT_SHARE;
}
