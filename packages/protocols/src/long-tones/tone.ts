import type { Span } from '../record.ts';

export interface Sound extends Span {
  readonly frequencyHz: number;
  readonly power: number;
}

/** A line of steady pitch, measured. */
export interface Tone extends Sound {
  readonly snrDb: number;
  /** As an instrument's: strong even overtones, the harmonics of a lower note, or a level that dies away. */
  readonly isNoteLike: boolean;
  /** It has strong overtones of any kind. */
  readonly isBuzzy: boolean;
  /** More lies close beside it than noise explains, as beside a line of repeating data. */
  readonly hasSidebands: boolean;
  /** It was heard to stop, and did not just sink under something louder. */
  readonly stops: boolean;
}

export function lengthOf({ start, end }: Span): number {
  return end - start;
}

/** Half of the 1.5 % step of GE's table, the closest. */
export function samePitch(a: Tone, b: Tone): boolean {
  return Math.abs(a.frequencyHz / b.frequencyHz - 1) < 0.007;
}

/** Allows for the 60 ms by which a room blurs an edge. */
export function alike(aSeconds: number, bSeconds: number): boolean {
  return Math.abs(aSeconds - bSeconds) <= 0.06 + 0.2 * Math.max(aSeconds, bSeconds);
}

/** The notes of a tune lie within 20 dB of one another; what is fainter is the room. */
export function rivals(sound: Sound, other: Sound): boolean {
  return sound.power > other.power / 100;
}

/** As a room's echo dies its phase swings, so it can pass for another sound, just after the tone and near its pitch. */
export function mayBeEchoOf(sound: Sound, tone: Sound): boolean {
  return Math.abs(sound.start - tone.end) < 0.06 && Math.abs(sound.frequencyHz - tone.frequencyHz) < 20;
}

/** Two parts of one tone, as one. */
export function joined(first: Tone, second: Tone): Tone {
  const longer = lengthOf(first) >= lengthOf(second) ? first : second;
  const last = first.end > second.end ? first : second;
  return { ...longer, start: Math.min(first.start, second.start), end: last.end, stops: last.stops };
}
