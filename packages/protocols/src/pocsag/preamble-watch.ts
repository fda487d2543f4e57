import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { BLOCK_SECONDS } from '../audio.ts';
import type { Span } from '../record.ts';
import type { Baud } from './codeword.ts';
import { LINE_READINGS, LINE_SEGMENTS, POWER_READING, PREAMBLE_LINES } from './meter.ts';

/** Random data puts up to a tenth of its power on the lines; a preamble at the limit of hearing, about a quarter. */
const LEAST_SHARE = 0.17;
/**
 * Once a run is going, a block must keep this much of the run's mean share, so that data soon ends it. After
 * de-emphasis, slow data has much of its power near the lines too: so the cleaner the run, the less it may lose.
 */
const KEPT_WHEN_NOISY = 0.3;
const KEPT_WHEN_CLEAN = 0.8;
/** The shortest preamble, at 2400 bit/s, fills five blocks, and a squelch may eat two. */
const LEAST_BLOCKS = 3;
const MISSES_THAT_END = 2;
/** A crystal's tone turns evenly from one segment to the next; a voice's does not. 1 is perfect. */
const LEAST_STEADINESS = 0.75;
const SEGMENT_SECONDS = BLOCK_SECONDS / LINE_SEGMENTS;

/** A steady tone where a preamble would put one. It may be some other signal's. */
export interface Preamble extends Span {
  /** The measured bit rate over the nominal one. */
  readonly rateRatio: number;
}

interface Line {
  readonly offset: number;
  readonly hz: number;
  lastRe: number;
  lastIm: number;
  /** Sums over the run of each segment times the conjugate of the one before, and of that product's size. */
  turnRe: number;
  turnIm: number;
  weight: number;
}

/** The cheap detector that wakes the blind search. */
export class PreambleWatch {
  private readonly lines: readonly Line[];
  private start = 0;
  private end = 0;
  private blocks = 0;
  private misses = 0;
  private shareSum = 0;

  constructor(baud: Baud) {
    this.lines = PREAMBLE_LINES.flatMap(({ baud: lineBaud, hz }, i) =>
      lineBaud === baud
        ? { offset: LINE_READINGS + 2 * i, hz, lastRe: 0, lastIm: 0, turnRe: 0, turnIm: 0, weight: 0 }
        : [],
    );
  }

  /** When the run of blocks began that may yet prove a preamble. */
  get since(): number {
    return this.blocks > 0 ? this.start : Infinity;
  }

  /** The preamble under way. */
  get current(): Preamble | undefined {
    if (this.blocks < LEAST_BLOCKS) return undefined;
    const { turnRe, turnIm, weight, hz } = this.lines.reduce((a, b) => (b.weight > a.weight ? b : a));
    if (Math.hypot(turnRe, turnIm) < LEAST_STEADINESS * weight) return undefined;
    const offsetHz = Math.atan2(turnIm, turnRe) / (2 * Math.PI * SEGMENT_SECONDS);
    return { start: this.start, end: this.end, rateRatio: 1 + offsetHz / hz };
  }

  /** Returns a preamble that has just ended. */
  push(blockIndex: number, readings: Float32Array): Preamble | undefined {
    const share = this.shareOf(readings);
    const mean = this.blocks === 0 ? 0 : this.shareSum / this.blocks;
    const kept = KEPT_WHEN_NOISY + mean * (KEPT_WHEN_CLEAN - KEPT_WHEN_NOISY);
    if (share > Math.max(LEAST_SHARE, kept * mean)) {
      this.extend(blockIndex, share, readings);
      return undefined;
    }
    if (this.blocks === 0 || (++this.misses < MISSES_THAT_END && this.blocks > 1)) return undefined;
    const ended = this.current;
    this.blocks = this.shareSum = 0;
    for (const line of this.lines) line.turnRe = line.turnIm = line.weight = 0;
    return ended;
  }

  private shareOf(readings: Float32Array): number {
    let power = 0;
    for (const { offset } of this.lines) {
      for (let segment = 0, at = offset; segment < LINE_SEGMENTS; segment++, at += 2 * PREAMBLE_LINES.length) {
        power += readings[at] ** 2 + readings[at + 1] ** 2;
      }
    }
    return Math.min(1, power / (2 * LINE_SEGMENTS) / (readings[POWER_READING] + SILENT_POWER));
  }

  private extend(blockIndex: number, share: number, readings: Float32Array): void {
    for (const line of this.lines) {
      if (this.blocks === 0 || this.misses > 0) line.lastRe = line.lastIm = 0;
      for (let segment = 0, at = line.offset; segment < LINE_SEGMENTS; segment++, at += 2 * PREAMBLE_LINES.length) {
        const re = readings[at] * line.lastRe + readings[at + 1] * line.lastIm;
        const im = readings[at + 1] * line.lastRe - readings[at] * line.lastIm;
        line.turnRe += re;
        line.turnIm += im;
        line.weight += Math.sqrt(re * re + im * im);
        line.lastRe = readings[at];
        line.lastIm = readings[at + 1];
      }
    }
    if (this.blocks++ === 0) this.start = blockIndex * BLOCK_SECONDS;
    this.end = (blockIndex + 1) * BLOCK_SECONDS;
    this.shareSum += share;
    this.misses = 0;
  }
}
