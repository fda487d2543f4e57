import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { COMB_FILTERS, COMB_FIRST_HZ, COMB_SPACING_HZ } from './meter.ts';

/** A cell for each filter and one between each two. */
export const CELLS = 2 * COMB_FILTERS - 1;
/** Frames remembered: a power of two that holds five of the longest tones. */
export const RING = 64;
/** A voice often has one harmonic that holds most of a frame, but seldom above this. */
export const ABOVE_VOICE_HZ = 900;
const FIRST_ABOVE_VOICE = (ABOVE_VOICE_HZ - COMB_FIRST_HZ) / COMB_SPACING_HZ;
/** A clean tone halfway between two filters has 0.85 of a frame in the three nearest. */
const LONE_TONE_SHARE = 0.75;
/** Five of EIA's tones, the lowest of the usual sets, and the filters' ringing. */
const FRAMES_AFTER_SILENCE = 11;
/** The background's shape is learnt over this many frames; its level is taken afresh from each. */
const MEMORY_FRAMES = 32;
/** The shape moves slowly enough to be brought up to date only this often. */
const LESSON_FRAMES = 4;
/** A tone teaches the shape no more than a high peak of noise would. */
const MOST_LESSON = 5;
/** No filter is taken to be more than 20 dB quieter than the mean, which de-emphasised noise is not. */
const LEAST_SHAPE = 0.01;
/** A tone spreads this many filters to each side. */
const SKIRT = 2;
const UNWEIGHTED_LEEWAY = 1.5;
/** Keeps the running totals exact enough for years. */
const MOST_CELL = 1000;

export function cellAt(frequencyHz: number): number {
  return (2 * (frequencyHz - COMB_FIRST_HZ)) / COMB_SPACING_HZ;
}

/** Where a frame's row of `Whitener.totals` starts. */
export function rowOf(frame: number): number {
  return (frame & (RING - 1)) * CELLS;
}

/** Sets each frame of the comb against the background, whatever its level and colour, and describes its peak. */
export class Whitener {
  /** The number of the latest frame. The first is 1. */
  frame = 0;
  /** For the latest frames, each cell's running total of its power over the background's. */
  readonly totals = new Float64Array(RING * CELLS);
  peakHz = 0;
  /** The peak's share of the frame. */
  purity = 0;
  /** Mean square over squared mean of all but the peak: 2 for noise, far more for the harmonics of a voice. */
  roughness = Infinity;
  /** The background's power in this frame. */
  level = 0;

  private readonly shape = new Float64Array(COMB_FILTERS).fill(1);
  /** For each cell, what undoes the shape. */
  private readonly weights = new Float64Array(CELLS);
  private readonly power = new Float64Array(COMB_FILTERS);
  /** For each filter, the sum of what the frames since the last update have to teach. */
  private readonly lessons = new Float64Array(COMB_FILTERS);
  private lessonFrames = 0;
  private silentFrame = 0;
  /** The flat shape it starts with counts for one frame. */
  private framesLearnt = 1;

  constructor() {
    this.weigh();
  }

  /** A call that rises out of digital silence has no noise to be found in, however low its tones. */
  get followsSilence(): boolean {
    return this.frame - this.silentFrame <= FRAMES_AFTER_SILENCE;
  }

  /** Takes the frame that starts at `readings[at]`. */
  push(readings: Float32Array, at: number): void {
    const { weights, power } = this;
    let total = 0;
    let unweighted = 0;
    let most = 0;
    let peak = 0;
    let mostRaw = 0;
    let rawPeak = 0;
    for (let k = 0; k < power.length; k++) {
      const re = readings[at + 2 * k];
      const im = readings[at + 2 * k + 1];
      const raw = re * re + im * im;
      const here = raw * weights[2 * k];
      power[k] = here;
      total += here;
      unweighted += raw;
      if (here > most) {
        most = here;
        peak = k;
      }
      if (raw > mostRaw) {
        mostRaw = raw;
        rawPeak = k;
      }
    }
    const from = rowOf(this.frame);
    const to = rowOf(++this.frame);
    if (total < SILENT_POWER) {
      this.totals.copyWithin(to, from, from + CELLS);
      this.silentFrame = this.frame;
      this.purity = this.level = 0;
      this.roughness = Infinity;
      return;
    }
    // With only silence between calls, the shape learns the calls' own tones, and would whiten them away.
    const loneShare =
      rawPeak >= FIRST_ABOVE_VOICE || this.followsSilence ? this.rawPowerAround(rawPeak) / unweighted : 0;
    const isLone = loneShare > LONE_TONE_SHARE;
    this.describePeak(isLone ? rawPeak : peak, total, unweighted);
    if (isLone) this.purity = Math.max(this.purity, loneShare);
    this.addUp(readings, at, from, to);
    if (++this.lessonFrames === LESSON_FRAMES || this.framesLearnt < MEMORY_FRAMES) this.learn();
  }

  private rawPowerAround(filter: number): number {
    const { power, shape } = this;
    let sum = 0;
    for (let k = Math.max(filter - 1, 0); k <= Math.min(filter + 1, COMB_FILTERS - 1); k++) sum += power[k] * shape[k];
    return sum;
  }

  private addUp(readings: Float32Array, at: number, from: number, to: number): void {
    const { weights, power, totals, lessons } = this;
    const gain = 1 / this.level;
    let belowRe = 0;
    let belowIm = 0;
    for (let k = 0; k < power.length; k++) {
      const cell = 2 * k;
      const on = gain * power[k];
      lessons[k] += on < MOST_LESSON ? on : MOST_LESSON;
      totals[to + cell] = totals[from + cell] + (on < MOST_CELL ? on : MOST_CELL);
      // A tone between two filters reaches them in opposite phase.
      const re = readings[at + cell];
      const im = readings[at + cell + 1];
      if (k > 0) {
        const between = gain * weights[cell - 1] * ((re - belowRe) * (re - belowRe) + (im - belowIm) * (im - belowIm));
        totals[to + cell - 1] = totals[from + cell - 1] + (between < MOST_CELL ? between : MOST_CELL);
      }
      belowRe = re;
      belowIm = im;
    }
  }

  /** Noise changes smoothly with frequency, so each filter learns from its neighbours too. */
  private learn(): void {
    const { shape, lessons, lessonFrames } = this;
    this.framesLearnt = Math.min(this.framesLearnt + lessonFrames, MEMORY_FRAMES);
    const rate = 1 / this.framesLearnt;
    let shapeTotal = 0;
    for (let k = 0; k < shape.length; k++) {
      shapeTotal += shape[k];
      lessons[k] *= shape[k];
    }
    const rescale = COMB_FILTERS / shapeTotal;
    for (let k = 0, last = shape.length - 1; k <= last; k++) {
      const lesson = (lessons[k > 0 ? k - 1 : k] + 2 * lessons[k] + lessons[k < last ? k + 1 : k]) / 4;
      const learnt = rescale * (shape[k] + rate * (lesson - lessonFrames * shape[k]));
      shape[k] = learnt > LEAST_SHAPE ? learnt : LEAST_SHAPE;
    }
    lessons.fill(0);
    this.lessonFrames = 0;
    this.weigh();
  }

  private weigh(): void {
    const { shape, weights } = this;
    for (let k = 0; k < shape.length; k++) {
      weights[2 * k] = 1 / shape[k];
      if (k > 0) weights[2 * k - 1] = 1 / (shape[k - 1] + shape[k]);
    }
  }

  private describePeak(peak: number, total: number, unweighted: number): void {
    const { power, shape } = this;
    let rest = 0;
    let restSquares = 0;
    let count = 0;
    for (let k = 0; k < power.length; k++) {
      if (k >= peak - SKIRT && k <= peak + SKIRT) continue;
      const here = power[k];
      rest += here;
      restSquares += here * here;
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
