import { WIDE_RATE_HZ } from '../../audio.ts';
import { airPosition, BAUD, HEAD_DIBITS, LEVELS, SYNC } from '../coding/frame.ts';

export const SAMPLES_PER_SYMBOL = WIDE_RATE_HZ / BAUD;
export const RADIANS_PER_LEVEL = Math.PI / 4;
/** Levels this far apart are the same phase step. */
export const LEVELS_PER_TURN = 8;

/** The sync word and the NID, with the status symbol that falls inside. */
export const HEAD_SYMBOLS = airPosition(HEAD_DIBITS);

/** Symbols of a frame, by position on the air: the level of each that is known, and 0 for the others. */
export type KnownLevels = Int8Array;

export const SYNC_LEVELS: KnownLevels = Int8Array.from(SYNC, (dibit) => LEVELS[dibit]);

export const INVERTED_SYNC_LEVELS: KnownLevels = SYNC_LEVELS.map((level) => -level);

/** Notes dibits that start at this place among those that are not status symbols. */
export function noteDibits(known: KnownLevels, firstPlace: number, dibits: Uint8Array): void {
  for (let i = 0; i < dibits.length; i++) known[airPosition(firstPlace + i)] = LEVELS[dibits[i]];
}

/** Of each whole level's phase step, at `level & 7`. */
export const STEP_COSINES = Float64Array.from({ length: LEVELS_PER_TURN }, (_, level) =>
  Math.cos(level * RADIANS_PER_LEVEL),
);
export const STEP_SINES = Float64Array.from({ length: LEVELS_PER_TURN }, (_, level) =>
  Math.sin(level * RADIANS_PER_LEVEL),
);
