import { isConcertNote } from '@earshot/dsp/concert-pitch.ts';
import type { History } from '@earshot/dsp/history.ts';
import { magnitude, Narrowband } from '@earshot/dsp/narrowband.ts';
import { VOICE_RATE_HZ } from './audio.ts';
import type { Span } from './record.ts';

/** A square wave's fifth harmonic has 0.6 of its third's amplitude, and a string's fourth more. */
const LEAST_NEIGHBOUR_SHARE = 0.25;
const NEIGHBOURS = [4, 5];
/** Speech that passes over a harmonic's place does not stay for every part. */
const PARTS = 3;

/**
 * Whether a line is the third harmonic of a bass note, whose lower ones a radio's high-pass filter has taken away.
 * It then has no overtones of its own to give it away, but the note's next harmonics sound beside it.
 */
export function isThirdHarmonic(voice: History, frequencyHz: number, amplitude: number, { start, end }: Span): boolean {
  const noteHz = frequencyHz / 3;
  if (!isConcertNote(noteHz)) return false;
  return NEIGHBOURS.some((order) => {
    if (order * noteHz >= VOICE_RATE_HZ / 2) return false;
    const options = { rateHz: VOICE_RATE_HZ, frequencyHz: order * noteHz, from: start, to: end, stepSamples: 80 };
    const parts = new Narrowband(voice, options).means(start, end, (end - start) / PARTS);
    return parts.every((part) => magnitude(part) > LEAST_NEIGHBOUR_SHARE * amplitude);
  });
}
