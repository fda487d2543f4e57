import { GoertzelBank } from '@earshot/dsp/goertzel-bank.ts';
import { Scratch } from '@earshot/dsp/scratch.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import type { Family } from './families.ts';
import type { NoiseProfile } from './noise-profile.ts';

/** Edges are placed to this fraction of a tone; a misplacement of half of it costs 0.4 dB. */
const SEGMENTS_A_TONE = 12;
/** Periods are tried in steps that move the outer of five slots by less than a segment. */
const PERIOD_STEP = 0.4;
/** Offsets are tried in steps that turn a 2 kHz tone by this much over its length, which costs at most 0.4 dB. */
const OFFSET_STEP_CYCLES = 0.35;
/** A core is five slots; only places where the middle one has a peak this high are tried. */
const SLOTS_EACH_SIDE = 2;
const LEAST_MIDDLE_AMPLITUDE = 2.4;

/** Few enough for the bank's working memory to stay in the cache. */
const BATCH_SEGMENTS = 8;

/** A guess at a sequence's tuning and timing: an index into `offsets`, and slot n from `start + n * period` segments. */
export interface Alignment {
  readonly offset: number;
  readonly start: number;
  readonly period: number;
}

/** For one family: the energy over the noise of any tone, at any common offset, in any stretch of an excerpt. */
export class SlotGrid {
  readonly segmentSamples: number;
  /** As factors on the table's frequencies. */
  readonly offsets: readonly number[];
  private readonly periods: readonly number[];
  private readonly bank: GoertzelBank;
  private readonly weights: Float32Array;
  /** Numbers a segment. */
  private readonly row: number;
  private segments = 0;
  /** Running sums of the bank's output: row n holds those of the first n segments. */
  private sums = new Float32Array(0);
  /** For each offset and start, the strongest tone in a slot of the usual length, and its amplitude. */
  private peakTones: Float32Array = new Float32Array(0);
  private peaks: Float32Array = new Float32Array(0);
  private readonly scratch = new Scratch();

  constructor(readonly family: Family) {
    const { toneSeconds, mostOffset, mostStretch, frequenciesHz } = family;
    const around = (steps: number): number[] => Array.from({ length: 2 * steps + 1 }, (_, i) => i - steps);
    const offsetSteps = Math.ceil((mostOffset * 2000 * toneSeconds) / OFFSET_STEP_CYCLES - 0.5);
    this.offsets = around(offsetSteps).map((step) => 1 + (mostOffset * step) / (offsetSteps + 0.5));
    this.segmentSamples = Math.round((toneSeconds * VOICE_RATE_HZ) / SEGMENTS_A_TONE);
    const period = (toneSeconds * VOICE_RATE_HZ) / this.segmentSamples;
    this.periods = around(Math.round((mostStretch * period) / PERIOD_STEP)).map((step) => period + PERIOD_STEP * step);
    this.weights = new Float32Array(frequenciesHz.length);
    const filtersHz = this.offsets.flatMap((offset) => frequenciesHz.map((hz) => hz * offset));
    this.bank = new GoertzelBank(filtersHz, VOICE_RATE_HZ, this.segmentSamples);
    this.row = this.bank.outputSize(this.segmentSamples);
  }

  load(samples: Float32Array, noise: NoiseProfile): void {
    this.segments = BATCH_SEGMENTS * Math.floor(samples.length / this.segmentSamples / BATCH_SEGMENTS);
    const { row, segments } = this;
    const size = row * (segments + 1);
    if (this.sums.length < size) this.sums = new Float32Array(Math.ceil(1.5 * size));
    const { sums } = this;
    for (let first = 0; first < segments; first += BATCH_SEGMENTS) {
      const end = first + BATCH_SEGMENTS;
      const batch = sums.subarray((first + 1) * row, (end + 1) * row);
      this.bank.measure(samples.subarray(first * this.segmentSamples, end * this.segmentSamples), batch);
      accumulate(sums, row, (first + 1) * row, (end + 1) * row);
    }
    this.weigh(noise);
    this.findPeaks();
  }

  weigh(noise: NoiseProfile): void {
    const segmentSeconds = this.segmentSamples / VOICE_RATE_HZ;
    this.family.frequenciesHz.forEach((hz, tone) => (this.weights[tone] = segmentSeconds / (2 * noise.densityAt(hz))));
  }

  covers({ offset, period }: Alignment): boolean {
    const { offsets, periods } = this;
    return offset in offsets && period > periods[0] - PERIOD_STEP && period < periods[periods.length - 1] + PERIOD_STEP;
  }

  /** Noise alone gives 1 on average. Outside the excerpt it is 0. */
  energy({ offset, start, period }: Alignment, index: number, tone: number): number {
    const { sums, row, weights } = this;
    const from = Math.round(start + index * period);
    const to = Math.round(start + (index + 1) * period);
    if (from < 0 || to > this.segments) return 0;
    const column = 2 * (offset * weights.length + tone);
    const re = sums[to * row + column] - sums[from * row + column];
    const im = sums[to * row + column + 1] - sums[from * row + column + 1];
    return (weights[tone] * (re * re + im * im)) / (to - from);
  }

  slot(alignment: Alignment, index: number): number[] {
    return this.family.frequenciesHz.map((_, tone) => this.energy(alignment, index, tone));
  }

  /** Keeps `findCore` off these samples. */
  exclude(start: number, end: number): void {
    const { segments, segmentSamples } = this;
    const from = Math.max(0, Math.round(start / segmentSamples - SEGMENTS_A_TONE / 2));
    const to = Math.min(segments, Math.round(end / segmentSamples));
    this.offsets.forEach((_, offset) => this.peaks.fill(0, offset * segments + from, offset * segments + to));
  }

  /**
   * The five successive slots whose strongest tones hold the most. Amplitudes are added, not energies, so that five
   * fair tones beat one loud one.
   */
  findCore(): { alignment: Alignment; strength: number } {
    const { segments, peaks, periods } = this;
    let best = { alignment: { offset: 0, start: 0, period: periods[0] }, strength: 0 };
    for (let at = 1; at + 1 < peaks.length; at++) {
      if (peaks[at] < LEAST_MIDDLE_AMPLITUDE || peaks[at] < peaks[at - 1] || peaks[at] < peaks[at + 1]) continue;
      const middle = at % segments;
      for (const period of periods) {
        const reach = SLOTS_EACH_SIDE * period;
        const strength = middle < reach || middle + reach + 1 > segments ? 0 : this.strengthOf(at - reach, period);
        if (strength <= best.strength) continue;
        const start = middle - reach + (SEGMENTS_A_TONE - period) / 2;
        best = { alignment: { offset: (at - middle) / segments, start, period }, strength };
      }
    }
    return best;
  }

  private strengthOf(first: number, period: number): number {
    const { peaks, peakTones } = this;
    let strength = 0;
    for (let slot = 0, last = -1; slot <= 2 * SLOTS_EACH_SIDE; slot++) {
      const at = (first + slot * period + 0.5) | 0;
      // The same tone again is one lengthened tone, and says less.
      strength += peakTones[at] === last ? peaks[at] / 2 : peaks[at];
      last = peakTones[at];
    }
    return strength;
  }

  /** One slot length serves every period here: the fine fit comes later. */
  private findPeaks(): void {
    const { segments, sums, row, weights, offsets } = this;
    const count = offsets.length * segments;
    const both = this.scratch.take(2 * count).fill(0);
    const peaks = (this.peaks = both.subarray(0, count));
    const peakTones = (this.peakTones = both.subarray(count));
    const ahead = SEGMENTS_A_TONE * row;
    for (let from = 0, i = 0; from + SEGMENTS_A_TONE <= segments; from++) {
      for (let at = from; at < peaks.length; at += segments) {
        let peak = 0;
        let peakTone = 0;
        for (let tone = 0; tone < weights.length; tone++, i += 2) {
          const re = sums[i + ahead] - sums[i];
          const im = sums[i + ahead + 1] - sums[i + 1];
          const energy = weights[tone] * (re * re + im * im);
          if (energy <= peak) continue;
          peak = energy;
          peakTone = tone;
        }
        peakTones[at] = peakTone;
        peaks[at] = Math.sqrt(peak / SEGMENTS_A_TONE);
      }
    }
  }
}

function accumulate(sums: Float32Array, row: number, from: number, to: number): void {
  for (let i = from; i < to; i++) sums[i] += sums[i - row];
}
