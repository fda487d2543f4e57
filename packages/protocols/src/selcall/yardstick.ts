import { median } from '@earshot/dsp/numbers.ts';
import { isSameTone, lengthOf, type Note } from './note.ts';
import type { TableTone } from './tonesets.ts';

/** One oscillator makes all the tones, so they share their error to about this, measurement included. */
export const SHARED_SPREAD = 0.002;
const SHARED_SPREAD_HZ = 1.5;
/** A loudspeaker and a room can weaken one tone by 20 dB, but hardly by 26. */
const LEAST_AMPLITUDE_SHARE = 0.05;
/** Against the phrase's usual purity. */
const PURE = 0.85;
/** A tone that comes again with less than this share of its amplitude may be only its echo. */
const ECHO_SHARE = 0.55;

export interface Letter {
  readonly note: Note;
  /** Absent for a tone outside the set's bandwidth, or a lost one. */
  readonly tone?: TableTone;
  readonly doubtful: boolean;
}

/** A note beside the tone of the table that is nearest to it. */
export interface Match {
  readonly note: Note;
  readonly tone: TableTone;
  /** As a share of the tone's frequency. */
  readonly error: number;
  readonly inBand: boolean;
}

/** What the notes of a phrase that lie in a set's bands are like, and how any one note compares. */
export class Yardstick {
  readonly offset: number;
  private readonly purity: number;
  private readonly amplitude: number;

  constructor(
    private readonly inBand: readonly Match[],
    private readonly period: number,
  ) {
    this.offset = median(inBand.map(({ error }) => error));
    this.purity = median(inBand.map(({ note }) => note.purity));
    this.amplitude = median(inBand.map(({ note }) => note.amplitude));
  }

  letterOf(match: Match): Letter {
    const { note, tone, inBand } = match;
    if (!inBand) return { note, tone: undefined, doubtful: true };
    return { note, tone, doubtful: note.doubtful ?? (!this.looksLikeTone(match) || this.mayBeEcho(note)) };
  }

  /** Speech and key-up noises can touch a sequence. A note at its end must look like a tone to count as one. */
  belongs(match: Match): boolean {
    const { note, inBand } = match;
    if (note.doubtful !== undefined) return true;
    if (note.amplitude <= LEAST_AMPLITUDE_SHARE * this.amplitude) return false;
    return inBand ? this.looksLikeTone(match) : this.isPure(note) && Math.abs(lengthOf(note) / this.period - 1) < 0.25;
  }

  isClose({ note, error, inBand }: Match): boolean {
    return inBand && Math.abs(error - this.offset) < 3 * spreadAt(note);
  }

  isPure({ purity }: Note): boolean {
    return purity > PURE * this.purity;
  }

  /** Any two of three: in tune, pure and whole. */
  private looksLikeTone(match: Match): boolean {
    const whole = lengthOf(match.note) > 0.65 * this.period;
    return Number(this.isClose(match)) + Number(this.isPure(match.note)) + Number(whole) >= 2;
  }

  private mayBeEcho(note: Note): boolean {
    const isSource = ({ note: other }: Match): boolean =>
      other.start < note.start && note.amplitude < ECHO_SHARE * other.amplitude && isSameTone(other, note);
    return !this.isPure(note) && this.inBand.some(isSource);
  }
}

/** How far, as a share, a note's error may lie from the one that all share. */
export function spreadAt({ frequencyHz }: Note): number {
  return Math.hypot(SHARED_SPREAD, SHARED_SPREAD_HZ / frequencyHz);
}
