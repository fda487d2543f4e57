import type { Span } from '../record.ts';
import { HOP_SECONDS, TONE_COUNT } from './meter.ts';
import { ROWS_HZ } from './tables.ts';

/** A stretch in which one row and one column held most of the sound. */
export interface Press extends Span {
  /** The position in `KEYS`. */
  readonly key: number;
  /** Its level fell by 3 dB and rose again, as over a pause that a room's echo fills. */
  readonly dips: boolean;
}

/** Low enough for a key 0 dB over the noise, or clipped hard; the inspection that follows is the strict one. */
const LEAST_SHARE = 0.35;
/** 16 dB of twist, and the loss of a tone that is off its filter. */
const MOST_TWIST = 50;
/** ITU-T Q.24: a break of 10 ms is no pause, and a tone of 23 ms is no key. */
const LONGEST_BREAK_HOPS = 2;
const LEAST_HOPS = 6;
/** A key's edges are where it is 6 dB under its level. */
const EDGE_POWER = 0.25;
/** A key that is held for longer is somebody's dial tone. */
export const LONGEST_PRESS_SECONDS = 10;

/** Cuts the meter's readings into presses. */
export class PressFinder {
  private key = -1;
  private start = NaN;
  /** The power of the pair at each hop since the start. */
  private readonly powers: number[] = [];
  private level = 0;
  private missedHops = 0;
  private wasBroken = false;
  /** After a press, its key must get louder again to be pressed anew: an echo only fades. */
  private echoKey = -1;
  private echoPower = Infinity;

  constructor(private readonly onPress: (press: Press) => void) {}

  /** When the press under way began. */
  get since(): number {
    return this.key < 0 ? Infinity : this.start;
  }

  push(readings: Float32Array, at: number, seconds: number): void {
    const row = strongest(readings, at, at + ROWS_HZ.length);
    const column = strongest(readings, at + ROWS_HZ.length, at + TONE_COUNT);
    const power = readings[row] + readings[column];
    const isPair =
      power > LEAST_SHARE * readings[at + TONE_COUNT] && MOST_TWIST * Math.min(readings[row], readings[column]) > power;
    const key = isPair ? 4 * (row - at) + column - at - ROWS_HZ.length : -1;
    if (this.key >= 0) {
      if (key === this.key && power > EDGE_POWER * this.level) return this.extend(power);
      if (++this.missedHops <= LONGEST_BREAK_HOPS && this.powers.length > 1) return;
      this.finish();
    }
    this.echoPower = Math.min(this.echoPower, power);
    if (key < 0 || (key === this.echoKey && power < 2 * this.echoPower)) return;
    this.key = key;
    this.start = seconds - HOP_SECONDS / 2;
    this.extend(power);
  }

  private extend(power: number): void {
    if (this.powers.length * HOP_SECONDS <= LONGEST_PRESS_SECONDS) {
      for (let hop = 0; hop <= this.missedHops; hop++) this.powers.push(power);
    }
    this.wasBroken ||= this.missedHops > 0;
    this.missedHops = 0;
    // Quick to rise and slow to fall, so that it follows a compressor but not a key's end.
    this.level += (power > this.level ? 0.5 : 0.05) * (power - this.level);
  }

  private finish(): void {
    const { key, powers, level } = this;
    const first = powers.findIndex((power) => power > EDGE_POWER * level);
    const end = this.start + powers.length * HOP_SECONDS;
    if (powers.length - first >= LEAST_HOPS) {
      const press = { key, start: this.start + first * HOP_SECONDS, end, dips: this.wasBroken || hasDip(powers) };
      if (end - this.start < LONGEST_PRESS_SECONDS) this.onPress(press);
      this.echoKey = key;
      this.echoPower = level;
    }
    this.key = -1;
    this.level = 0;
    this.missedHops = 0;
    this.wasBroken = false;
    powers.length = 0;
  }
}

function hasDip(powers: readonly number[]): boolean {
  let peak = 0;
  let trough = Infinity;
  for (const power of powers) {
    if (power > 2 * trough) return true;
    peak = Math.max(peak, power);
    if (power < peak / 2) trough = Math.min(trough, power);
  }
  return false;
}

function strongest(powers: Float32Array, first: number, end: number): number {
  let best = first;
  // Free of branches, since on noise none could be predicted.
  for (let i = first + 1; i < end; i++) best += (i - best) * +(powers[i] > powers[best]);
  return best;
}
