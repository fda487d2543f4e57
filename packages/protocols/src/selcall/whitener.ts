import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { COMB_FILTERS, COMB_FIRST_HZ, COMB_SPACING_HZ } from './meter.ts';

/** A cell for each filter and one between each two. */
export const CELLS = 2 * COMB_FILTERS - 1;
/** A voice often has one harmonic that holds most of a frame, but seldom above this. */
export const ABOVE_VOICE_HZ = 900;
/** The background's shape is learnt over this many frames; its level is taken afresh from each. */
const MEMORY_FRAMES = 32;
/** A tone teaches the shape no more than a high peak of noise would. */
const MOST_LESSON = 5;
/** No filter is taken to be more than 20 dB quieter than the mean, which de-emphasised noise is not. */
const LEAST_SHAPE = 0.01;
/** A tone spreads this many filters to each side. */
const SKIRT = 2;
const UNWEIGHTED_LEEWAY = 1.5;

export function cellAt(frequencyHz: number): number {
  return (2 * (frequencyHz - COMB_FIRST_HZ)) / COMB_SPACING_HZ;
}

/** Sets each frame of the comb against the background, whatever its level and colour, and describes its peak. */
export class Whitener {
  /** Power over that of the background. */
  readonly cells = new Float32Array(CELLS);
  peakHz = 0;
  /** The peak's share of the frame. */
  purity = 0;
  /** Mean square over squared mean of all but the peak: 2 for noise, far more for the harmonics of a voice. */
  roughness = Infinity;
  /** The background's power in this frame. */
  level = 0;

  private readonly shape = new Float32Array(COMB_FILTERS).fill(1);
  private readonly power = new Float32Array(COMB_FILTERS);
  /** The flat shape it starts with counts for one frame. */
  private framesLearnt = 1;

  /** Takes the frame that starts at `readings[at]`. */
  push(readings: Float32Array, at: number): void {
    const { shape, power, cells } = this;
    let total = 0;
    let unweighted = 0;
    let shapeTotal = 0;
    let peak = 0;
    for (let k = 0; k < COMB_FILTERS; k++) {
      const re = readings[at + 2 * k];
      const im = readings[at + 2 * k + 1];
      power[k] = (re * re + im * im) / shape[k];
      total += power[k];
      unweighted += re * re + im * im;
      shapeTotal += shape[k];
      if (power[k] > power[peak]) peak = k;
    }
    if (total < SILENT_POWER) {
      cells.fill(0);
      this.purity = this.level = 0;
      this.roughness = Infinity;
      return;
    }
    this.describePeak(peak, total, unweighted);

    const gain = 1 / this.level;
    for (let k = 0; k < COMB_FILTERS; k++) cells[2 * k] = gain * power[k];
    for (let k = 0; k + 1 < COMB_FILTERS; k++) {
      // A tone between two filters reaches them in opposite phase.
      const re = readings[at + 2 * k] - readings[at + 2 * k + 2];
      const im = readings[at + 2 * k + 1] - readings[at + 2 * k + 3];
      cells[2 * k + 1] = (gain * (re * re + im * im)) / (shape[k] + shape[k + 1]);
    }
    this.learn(COMB_FILTERS / shapeTotal);
  }

  /** Noise changes smoothly with frequency, so each filter learns from its neighbours too. */
  private learn(rescale: number): void {
    const { shape, cells } = this;
    const rate = 1 / Math.min(++this.framesLearnt, MEMORY_FRAMES);
    let here = shape[0] * Math.min(cells[0], MOST_LESSON);
    let below = here;
    for (let k = 0; k < COMB_FILTERS; k++) {
      const next = k + 1 < COMB_FILTERS ? k + 1 : k;
      const above = shape[next] * (cells[2 * next] < MOST_LESSON ? cells[2 * next] : MOST_LESSON);
      const learnt = rescale * (shape[k] + rate * ((below + 2 * here + above) / 4 - shape[k]));
      shape[k] = learnt > LEAST_SHAPE ? learnt : LEAST_SHAPE;
      below = here;
      here = above;
    }
  }

  private describePeak(peak: number, total: number, unweighted: number): void {
    const { power, shape } = this;
    let rest = 0;
    let restSquares = 0;
    let count = 0;
    for (let k = 0; k < COMB_FILTERS; k++) {
      if (k >= peak - SKIRT && k <= peak + SKIRT) continue;
      rest += power[k];
      restSquares += power[k] * power[k];
      count++;
    }
    const below = peak > 0 ? power[peak - 1] : 0;
    const above = peak + 1 < COMB_FILTERS ? power[peak + 1] : 0;
    const side = above > below || peak === 0 ? 1 : -1;
    const ratio = Math.sqrt((power[peak + side] * shape[peak + side]) / (power[peak] * shape[peak]));
    this.peakHz = COMB_FIRST_HZ + COMB_SPACING_HZ * (peak + (side * ratio) / (1 + ratio));
    const own = below + power[peak] + above;
    // Whitening alone would make much of a voice's faint upper formants.
    this.purity = Math.min(own / total, (UNWEIGHTED_LEEWAY * own * shape[peak]) / unweighted);
    this.roughness = (count * restSquares) / (rest * rest + SILENT_POWER ** 2);
    this.level = Math.max(rest / count, 1e-9 * total);
  }
}
