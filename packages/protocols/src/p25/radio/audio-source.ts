import { COSINES, TURN_STEPS } from '@earshot/dsp/cosine-table.ts';
import { History } from '@earshot/dsp/history.ts';
import { insertInOrder } from '@earshot/dsp/insert-in-order.ts';
import { AudioFit } from './audio-fit.ts';
import { type Carrier, type CarrierSource, LONGEST_FRAME_SYMBOLS, MARGIN_SAMPLES, MOST_SAMPLES } from './carrier.ts';
import { HEAD_SYMBOLS, type KnownLevels, LEVELS_PER_TURN, SAMPLES_PER_SYMBOL, SYNC_LEVELS } from './symbols.ts';

/** A third of a second, over which the sound card's own offset is measured. */
const HISTORY_SAMPLES = 8192;
const SYNC_SPAN_SAMPLES = SYNC_LEVELS.length * SAMPLES_PER_SYMBOL + 2 * MARGIN_SAMPLES;
const SEARCH_SAMPLES = 2;
/** Of a sync word's variance. Noise reaches this about once in five seconds. */
const LEAST_EXPLAINED = 0.6;
/** What is learnt fades by this much a frame, and is dropped when a sync word's gain is this far from it. */
const MEMORY = 0.9;
const GAIN_TOLERANCE = 0.3;

/**
 * Frames from discriminator audio, turned back into the carrier that they were. Filtering that carrier to the width
 * of the signal takes away noise that no filter on the audio can, and a click becomes a harmless whole turn.
 */
export class AudioSource implements CarrierSource {
  private readonly history = new History(HISTORY_SAMPLES);
  private readonly recent = new Float32Array(HISTORY_SAMPLES);
  /** The running sum of the audio from `origin` on. */
  private readonly sums = new Float64Array(MOST_SAMPLES);
  private origin = NaN;
  private readonly areas = new Float64Array(LONGEST_FRAME_SYMBOLS);
  private readonly integrals = new Float64Array(LONGEST_FRAME_SYMBOLS);
  private readonly levels = new Int8Array(LONGEST_FRAME_SYMBOLS);
  private readonly excesses = new Float64Array(HEAD_SYMBOLS);
  private cardOffset = NaN;
  private cardOffsetAt = -Infinity;
  private learnt: AudioFit | undefined = undefined;
  /** What the frame at hand builds on, and what it is read with. */
  private trusted: AudioFit | undefined = undefined;
  private gain = NaN;
  private droop = NaN;

  append(samples: Float32Array): void {
    this.history.append(samples);
  }

  acquire(near: number): number | undefined {
    const origin = Math.round(near) - MARGIN_SAMPLES;
    this.integrate(origin, SYNC_SPAN_SAMPLES, this.meanOf(origin, SYNC_SPAN_SAMPLES));
    let best: { start: number; fit: AudioFit } | undefined;
    for (let start = near - SEARCH_SAMPLES; start <= near + SEARCH_SAMPLES; start++) {
      this.measure(start, SAMPLES_PER_SYMBOL, SYNC_LEVELS.length);
      const fit = AudioFit.of(SYNC_LEVELS, this.areas, this.integrals);
      if (fit.explained > (best?.fit.explained ?? LEAST_EXPLAINED)) best = { start, fit };
    }
    if (!best) return undefined;
    this.trusted =
      this.learnt && Math.abs(best.fit.gain / this.learnt.gain - 1) < GAIN_TOLERANCE ? this.learnt : undefined;
    this.adopt(this.trusted ?? best.fit);
    return best.start;
  }

  resume(): void {
    this.trusted = this.learnt;
    if (this.learnt) this.adopt(this.learnt);
  }

  fill({ i, q, origin, length }: Carrier, start: number): void {
    const { history, sums, gain, droop } = this;
    if (history.end - this.cardOffsetAt > HISTORY_SAMPLES / 4) {
      this.cardOffset = this.meanOf(history.start, history.end - history.start);
      this.cardOffsetAt = history.end;
    }
    this.integrate(origin, length, this.cardOffset);
    this.measure(start, SAMPLES_PER_SYMBOL, SYNC_LEVELS.length);
    const stepsPerLevel = TURN_STEPS / LEVELS_PER_TURN;
    const stepsPerSample = (stepsPerLevel * this.offsetOver(SYNC_LEVELS)) / SAMPLES_PER_SYMBOL;
    const stepsPerSum = stepsPerLevel / gain;
    const droopPerSample = droop / SAMPLES_PER_SYMBOL;
    for (let n = 0, restored = 0; n < length; n++) {
      const added = droopPerSample * sums[n];
      const step = Math.floor(stepsPerSum * (sums[n] + restored + added / 2) - stepsPerSample * n);
      restored += added;
      i[n] = COSINES[step & (TURN_STEPS - 1)];
      q[n] = COSINES[(step - TURN_STEPS / 4) & (TURN_STEPS - 1)];
    }
  }

  learn(start: number, spacing: number, known: KnownLevels): void {
    this.measure(start, spacing, known.length);
    const offset = this.offsetOver(known);
    // A click is a whole turn more, and passes through the sound card like any symbol.
    const levels = this.levels.subarray(0, known.length);
    for (let k = 0; k < known.length; k++) {
      levels[k] =
        known[k] && known[k] + LEVELS_PER_TURN * Math.round((this.excess(k, known[k]) - offset) / LEVELS_PER_TURN);
    }
    const fit = AudioFit.of(levels, this.areas, this.integrals);
    this.learnt = this.trusted ? fit.after(this.trusted, MEMORY) : fit;
    this.adopt(this.learnt);
  }

  private adopt({ gain, droop }: AudioFit): void {
    this.gain = gain;
    this.droop = droop;
  }

  /** In levels, over the frame's head: the median, which clicks do not move. */
  private offsetOver(known: KnownLevels): number {
    const { excesses } = this;
    let count = 0;
    for (let k = 0; k < Math.min(known.length, HEAD_SYMBOLS); k++) {
      if (known[k] !== 0) insertInOrder(excesses, count++, this.excess(k, known[k]));
    }
    return (excesses[(count - 1) >> 1] + excesses[count >> 1]) / 2;
  }

  private excess(k: number, level: number): number {
    return (this.areas[k] + this.droop * this.integrals[k]) / this.gain - level;
  }

  private meanOf(from: number, count: number): number {
    const samples = this.history.read(from, this.recent.subarray(0, count));
    let sum = 0;
    for (let n = 0; n < count; n++) sum += samples[n];
    return sum / count;
  }

  private integrate(origin: number, count: number, mean: number): void {
    const samples = this.history.read(origin, this.recent.subarray(0, count));
    for (let n = 0, sum = 0; n < count; n++) this.sums[n] = sum += samples[n] - mean;
    this.origin = origin;
  }

  private measure(start: number, spacing: number, symbols: number): void {
    for (let k = 0, before = this.sumAt(start); k < symbols; k++) {
      const after = this.sumAt(start + (k + 1) * spacing);
      this.areas[k] = after - before;
      this.integrals[k] = (after + before) / 2;
      before = after;
    }
  }

  private sumAt(position: number): number {
    const at = position - this.origin;
    const n = Math.floor(at);
    return this.sums[n] + (at - n) * (this.sums[n + 1] - this.sums[n]);
  }
}
