import { type AudioBlock, WIDE_BLOCK_SAMPLES, WIDE_RATE_HZ } from '../audio.ts';
import { type Frame, FrameReader } from './frame-reader.ts';
import { AudioSource } from './radio/audio-source.ts';
import { BasebandSource } from './radio/baseband-source.ts';
import { type CarrierSource, MOST_SAMPLES } from './radio/carrier.ts';
import { SLOT_SYMBOLS } from './radio/frame-clock.ts';
import { HEAD_SYMBOLS, SAMPLES_PER_SYMBOL } from './radio/symbols.ts';
import { METER_DELAY_SAMPLES } from './radio/sync-meter.ts';

/** A signal is followed through a fade this long. */
export const COAST_SECONDS = 0.4;
/** Below 14 dB there may be echoes, which move the timing from frame to frame; above, the clock alone finds the next. */
const CLEAR_SNR = 25;

interface Lock {
  readonly nac: number;
  readonly spacing: number;
  readonly isClear: boolean;
  /** Where the last frame ended, and where the next may start. */
  readonly end: number;
  next: number;
}

/** Decides where to look for frames: where the meter saw a sync word, and, on a signal already found, at every micro-slot. */
export class FrameFinder {
  private readonly reader = new FrameReader();
  private readonly audio = new AudioSource();
  private readonly baseband = new BasebandSource();
  /** From the meter, in order, until a whole frame has followed them. */
  private hits: number[] = [];
  private lock: Lock | undefined = undefined;
  private end = 0;

  /** `readLevels` gives the frame's symbols, and works only during the call. */
  constructor(private readonly onFrame: (frame: Frame, readLevels: () => number[]) => void) {}

  /** Every frame that starts before this sample has been reported; a signal being followed may yet be joined up to here. */
  get undecidedSince(): number {
    return Math.min(this.hits.at(0) ?? Infinity, this.lock?.end ?? Infinity, this.end - METER_DELAY_SAMPLES);
  }

  get isLocked(): boolean {
    return this.lock !== undefined;
  }

  push({ index, wide, baseband }: AudioBlock, readings: Float32Array): void {
    if (baseband) this.baseband.append(baseband.i, baseband.q);
    else this.audio.append(wide);
    this.end += WIDE_BLOCK_SAMPLES;
    for (let hit = 1; hit <= readings[0]; hit++) this.hits.push(index * WIDE_BLOCK_SAMPLES + readings[hit]);
    if (readings[0] > 1) this.hits.sort((a, b) => a - b);
    const source = baseband ? this.baseband : this.audio;
    for (;;) {
      const hit = this.hits.at(0) ?? Infinity;
      // Where both point at one frame, the grid's timing is the better.
      const lock = this.lock && this.lock.next < hit + SAMPLES_PER_SYMBOL ? this.lock : undefined;
      if ((lock?.next ?? hit) > this.end - MOST_SAMPLES) return;
      if (lock) this.tryGrid(source, lock);
      else this.tryHit(source, hit);
    }
  }

  private tryGrid(source: CarrierSource, lock: Lock): void {
    source.resume();
    if (this.read(source, lock.next, lock.isClear)) return;
    lock.next += SLOT_SYMBOLS * lock.spacing;
    if (lock.next - lock.end > COAST_SECONDS * WIDE_RATE_HZ) this.lock = undefined;
  }

  private tryHit(source: CarrierSource, hit: number): void {
    this.hits.shift();
    const start = source.acquire(hit);
    if (start !== undefined) this.read(source, start, false);
  }

  private read(source: CarrierSource, near: number, isTimed: boolean): boolean {
    const frame = this.reader.read(source, near, this.lock?.nac, isTimed);
    if (!frame) return false;
    const { start, spacing, symbols, nid } = frame;
    const end = start + symbols * spacing;
    this.lock = { nac: nid.nac, spacing, isClear: frame.snr > CLEAR_SNR, end, next: end };
    const provenEnd = frame.goodBlocks > 0 ? end - SLOT_SYMBOLS * spacing : start + HEAD_SYMBOLS * spacing;
    this.hits = this.hits.filter((hit) => hit > provenEnd);
    this.onFrame(frame, () => this.reader.levelsOf(frame));
    return true;
  }
}
