import type { Span } from '../record.ts';
import { alike, joined, lengthOf, mayBeEchoOf, rivals, samePitch, type Sound, type Tone } from './tone.ts';

/** Sounds closer together than this belong to one phrase. */
export const PHRASE_GAP_SECONDS = 0.3;
const DROPOUT_SECONDS = 0.25;
/** Longer than any pattern takes to be decided. */
const NOTE_MEMORY_SECONDS = 70;

/** What is asked lies in audio that has not been heard or measured yet. */
export const NOT_YET = Symbol('not yet');
export type Eventually<T> = T | typeof NOT_YET;

/** The tones that wait to be explained, in order of their starts, and the stray notes around them. */
export class ToneQueue {
  /** Every tone that starts before this time has been added. */
  horizon = -Infinity;
  private tones: Tone[] = [];
  private notes: Sound[] = [];

  get first(): Tone | undefined {
    return this.tones.at(0);
  }

  add(added: Tone): void {
    const part = this.tones.find((other) => arePartsOfOne(other, added));
    const tone = part ? joined(part, added) : added;
    const others = this.tones.filter((other) => other !== part && !covers(tone, other));
    if (!others.some((other) => covers(other, tone))) others.push(tone);
    this.tones = others.sort((a, b) => a.start - b.start);
  }

  /** Remembers a held sound that is part of no signal. */
  addNote({ start, end, frequencyHz, power }: Sound): void {
    while (this.notes.length > 0 && this.notes[0].end < end - NOTE_MEMORY_SECONDS) this.notes.shift();
    this.notes.push({ start, end, frequencyHz, power });
  }

  /** The tone that starts within `gapSeconds` of this one's end. */
  after(tone: Tone, gapSeconds = PHRASE_GAP_SECONDS): Eventually<Tone | undefined> {
    const next: Tone | undefined = this.tones[this.tones.indexOf(tone) + 1];
    if (!next || next.start > tone.end + gapSeconds) return this.horizon > tone.end + gapSeconds ? undefined : NOT_YET;
    return this.horizon > next.start ? next : NOT_YET;
  }

  /** Whether no further part of this tone can arrive. */
  isComplete(tone: Tone): boolean {
    return this.after(tone, DROPOUT_SECONDS) !== NOT_YET;
  }

  /** Whether a stray note sounds just before one tone or just after another. */
  hasNoteBeside(first: Tone, last: Tone): boolean {
    const [{ start }, { end }] = [first, last];
    return this.notes.some(
      (note) =>
        (rivals(note, first) && note.start < start - 0.05 && Math.abs(note.end - start) < PHRASE_GAP_SECONDS) ||
        (rivals(note, last) &&
          !mayBeEchoOf(note, last) &&
          note.end > end + 0.05 &&
          Math.abs(note.start - end) < PHRASE_GAP_SECONDS),
    );
  }

  remove(count: number): void {
    this.tones.splice(0, count);
  }

  /** Cuts a tone in two at a time. */
  split(tone: Tone, seconds: number): void {
    this.tones.splice(this.tones.indexOf(tone), 1, { ...tone, end: seconds }, { ...tone, start: seconds });
  }
}

/** A short break is a dropout, unless the parts are as short as Morse or as even as pulses. */
function arePartsOfOne(a: Tone, b: Tone): boolean {
  const gapSeconds = Math.max(a.start, b.start) - Math.min(a.end, b.end);
  const [aSeconds, bSeconds] = [lengthOf(a), lengthOf(b)];
  if (aSeconds > 0.2 && bSeconds < 0.12 && mayBeEchoOf(b, a)) return true;
  if (gapSeconds > DROPOUT_SECONDS || !samePitch(a, b)) return false;
  return gapSeconds < 0.04 || (aSeconds + bSeconds > 0.7 && !alike(aSeconds, bSeconds));
}

function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && outer.end >= inner.end;
}
