import { lastOf, sum } from './lists.ts';

export const LEAST_TONES = 3;
export const USUAL_TONES = 5;
/** Notes within this share of each other are one tone: less than half the closest spacing in any set. */
const SAME_TONE = 0.018;

/** A steady tone found in an excerpt of the voice band. Positions are in samples from the excerpt's start. */
export interface Note {
  start: number;
  end: number;
  frequencyHz: number;
  amplitude: number;
  /** Its share of the sound at the time, leaving aside its own harmonics and the echoes of earlier tones. */
  purity: number;
  /** It may be another tone, or none. */
  doubtful?: boolean;
  /** A place in a sequence where nothing could be heard. */
  lost?: boolean;
}

/** Notes that follow each other at one pace. */
export interface Phrase {
  readonly notes: readonly Note[];
  /** From one ordinary tone to the next, in samples. */
  readonly period: number;
  /** A lone tone shortly before, and one or two shortly after. */
  readonly before?: Note;
  readonly after?: readonly Note[];
}

export function lostNote(start: number, end: number): Note {
  return { start, end, frequencyHz: 0, amplitude: 0, purity: 0, lost: true };
}

export function lengthOf({ start, end }: Note): number {
  return end - start;
}

export function isSameTone(a: Note, b: Note): boolean {
  return Math.abs(a.frequencyHz / b.frequencyHz - 1) < SAME_TONE;
}

export function overlap(a: readonly Note[], b: readonly Note[]): boolean {
  return a[0].start < lastOf(b).end && b[0].start < lastOf(a).end;
}

export function energyOf(notes: readonly Note[]): number {
  return sum(notes.map((note) => note.amplitude ** 2 * lengthOf(note)));
}
