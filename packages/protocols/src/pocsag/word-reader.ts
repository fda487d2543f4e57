import type { BitClock, BitPlace } from '@earshot/dsp/bit-clock.ts';
import { WORD_BITS } from './codeword.ts';
import type { PocsagRecord } from './record.ts';

/** One word as a reader heard it. Valid until that reader's next `read`. */
export interface SoftWord {
  /** For each bit in the order sent, the log odds that it is a zero. */
  readonly logOdds: readonly number[];
  /** Each bit at its likelier value. */
  readonly heard: number;
  /** The word's noise over that of the words before it: far above 1 when the signal has gone. */
  readonly surprise: number;
  /** The same for its first `OPENING_BITS`, which tell a word that was cut short from one that never began. */
  readonly openingSurprise: number;
  /** How much less likely `word` is than `heard`, as a natural logarithm. */
  readonly costOf: (word: number) => number;
}

/** One way from audio to soft bits. Each keeps its own clock, since each sees the signal with its own delay. */
export interface WordReader {
  readonly path: NonNullable<PocsagRecord['path']>;
  /** At the start of the next word. */
  readonly clock: BitClock;
  /** `before` is the preceding word, if that is known. */
  read(place: BitPlace, before: number | undefined): SoftWord;
  /** Moves on by a word, learning from it if it is known. Follows a `read` at the clock's place. */
  advance(sent: number | undefined, before: number | undefined): void;
}

export const OPENING_BITS = 8;

/** No reader looks further past a word's end than this. */
export const LOOK_AHEAD_BITS = 8;

/** Where a sync word seems to start. */
export interface BurstStart extends BitPlace {
  /** How far off `period` may be: relative, as a standard deviation. */
  readonly rateError: number;
}

/** A zero is +1, and a one -1. */
export function levelsOf(word: number): number[] {
  const levels: number[] = [];
  for (let i = 0; i < WORD_BITS; i++) levels.push(word << i < 0 ? -1 : 1);
  return levels;
}

export function hardWord(logOdds: readonly number[]): number {
  let word = 0;
  for (let i = 0; i < WORD_BITS; i++) word = (word << 1) | Number(logOdds[i] < 0);
  return word >>> 0;
}

/** The sum of the certainties of the bits that are set in `flips`. */
export function flipCost(logOdds: readonly number[], flips: number): number {
  let cost = 0;
  for (let rest = flips | 0; rest !== 0; rest &= rest - 1) cost += Math.abs(logOdds[Math.clz32(rest & -rest)]);
  return cost;
}
