// In a room, a weak tone can lie wholly under the echo of the one before. Once the tone set and the pace are known,
// each place where another tone could stand is searched for one that was not there a moment earlier.
import { median } from '@earshot/dsp/numbers.ts';
import { lastOf, lengthOf, type Note, type Phrase } from './note.ts';
import { amplitudeAt, fitTone } from './sine-fit.ts';
import type { Spelling } from './spelling.ts';
import { tonesOf } from './tonesets.ts';

/** Ratios of amplitude, for a tone to be suspected and to be sure: over the slot before, and over the slot's median. */
const RISE = { suspect: 2, sure: 2.8 };
const PROMINENCE = { suspect: 3.6, sure: 4.5 };
/** A tone that comes again has about the amplitude it had; its echo has less. */
const SAME_AMPLITUDE = 0.7;
const LEAST_AMPLITUDE_SHARE = 0.06;
const MOST_ERROR = 0.012;
/** Under this share of its amplitude, a tone has stopped and only rings on. */
const RINGING = 0.5;

/** The phrase with the tones that the ridge missed, or nothing if it missed none. */
export function withHiddenTones(samples: Float32Array, phrase: Phrase, spelling: Spelling): Phrase | undefined {
  const period = Math.round(phrase.period);
  const heard = spelling.sequence.map(({ note }) => note).filter(({ lost }) => !lost);
  const tableHz = tonesOf(spelling.toneset).map(({ frequencyHz }) => frequencyHz * (1 + spelling.offset));
  const leastAmplitude = LEAST_AMPLITUDE_SHARE * median(heard.map(({ amplitude }) => amplitude));
  const isOn = (note: Note | undefined, hz: number): boolean => !!note && Math.abs(note.frequencyHz / hz - 1) < MOST_ERROR;

  const probe = (start: number, neighbours: readonly (Note | undefined)[]): Note | undefined => {
    const amplitudes = tableHz.map((hz) => amplitudeAt(samples, hz, start, period));
    const floor = median(amplitudes);
    const found = tableHz.flatMap((frequencyHz, i): Note[] => {
      const amplitude = amplitudes[i];
      if (amplitude < Math.max(leastAmplitude, PROMINENCE.suspect * floor)) return [];
      if (neighbours.some((note) => isOn(note, frequencyHz))) return [];
      const rise = amplitude / amplitudeAt(samples, frequencyHz, start - period, period);
      const earlier = heard.findLast((note) => note.start < start && isOn(note, frequencyHz));
      const share = earlier ? amplitude / earlier.amplitude : 1;
      if (share < SAME_AMPLITUDE || rise < (earlier ? 1.2 : RISE.suspect)) return [];
      const sure = amplitude > PROMINENCE.sure * floor && rise > (earlier ? RISE.suspect : RISE.sure);
      const note = { start, end: start + period, frequencyHz, amplitude, purity: 0.5, doubtful: !sure };
      fitTone(samples, note, period / 2);
      return isOn(note, frequencyHz) ? [note] : [];
    });
    return found.sort((a, b) => b.amplitude - a.amplitude).at(0);
  };

  const notes: Note[] = [];
  const first = probe(heard[0].start - period, [heard[0]]);
  if (first && !phrase.before) notes.push(first);
  heard.forEach((note, i) => {
    const next = heard.at(i + 1);
    notes.push({ ...note });
    const slots = Math.round((next ? next.start - note.start : lengthOf(note) + period) / period);
    for (let slot = 1; slot < slots || (!next && lastOf(notes).start === note.start + (slot - 1) * period); slot++) {
      const start = note.start + slot * period;
      const last = lastOf(notes);
      if (amplitudeAt(samples, last.frequencyHz, start, period) > 0.9 * last.amplitude) continue;
      const rings = amplitudeAt(samples, last.frequencyHz, start, period) < RINGING * last.amplitude;
      const lost = { start, end: start + period, frequencyHz: 0, amplitude: 0, purity: 0, lost: true };
      const hidden = probe(start, [last, slot === slots - 1 ? next : undefined]) ?? (next && slot === slots - 1 && rings ? lost : undefined);
      if (!hidden) continue;
      last.end = Math.min(last.end, start);
      notes.push({ ...hidden, end: Math.min(hidden.end, next?.start ?? Infinity) });
    }
  });
  const count = (some: readonly Note[]): number => some.length + some.filter(({ lost }) => !lost).length;
  return count(notes) > count(spelling.sequence.map(({ note }) => note)) ? { ...phrase, notes } : undefined;
}
