// In a room, a weak tone can lie wholly under the echo of the one before. Once the tone set and the pace are known,
// each place where another tone could stand is searched for one that was not there a moment earlier.
import { meanSquare } from '@earshot/dsp/levels.ts';
import { median } from '@earshot/dsp/numbers.ts';
import { lastOf, sum } from './lists.ts';
import { lengthOf, lostNote, type Note, type Phrase, USUAL_TONES } from './note.ts';
import { amplitudeAt, fitTone } from './sine-fit.ts';
import type { Spelling } from './spelling.ts';
import { tonesOf } from './tonesets.ts';

/** Ratios of amplitude, for a tone to be suspected and to be sure: over the slot before, and over the slot's median. */
const RISE = { suspect: 2, sure: 2.8 };
const RISE_OVER_ECHO = { suspect: 1.2, sure: 2 };
const PROMINENCE = { suspect: 3.6, sure: 4.5 };
/** A tone that comes again has about the amplitude it had; its echo has less. */
const SAME_AMPLITUDE = 0.7;
const LEAST_AMPLITUDE_SHARE = 0.06;
const LEAST_EXPLAINED = 0.75;
const MOST_ERROR = 0.012;
const HIDDEN_PURITY = 0.5;
/** Shares of a tone's amplitude: over the first it goes on; under the second it has stopped, and only rings. */
const STILL_SOUNDING = 0.9;
const RINGING = 0.5;

/** The phrase with the tones that the ridge missed, or nothing if it missed none. */
export function withHiddenTones(samples: Float32Array, phrase: Phrase, spelling: Spelling): Phrase | undefined {
  const spelt = spelling.sequence.map(({ note }) => note);
  const heard = spelt.filter(({ lost }) => !lost);
  const tableHz = tonesOf(spelling.toneset).map(({ frequencyHz }) => frequencyHz * (1 + spelling.offset));
  const probe = new Probe(samples, Math.round(phrase.period), tableHz, heard);
  const notes = [
    ...(phrase.before ? [] : probe.before(heard[0])),
    ...heard.flatMap((note, i) => probe.from(note, heard.at(i + 1))),
  ];
  const gained = notes.length > spelt.length || notes.filter(({ lost }) => !lost).length > heard.length;
  return gained ? { ...phrase, notes } : undefined;
}

class Probe {
  private readonly leastAmplitude: number;

  constructor(
    private readonly samples: Float32Array,
    private readonly period: number,
    private readonly tableHz: readonly number[],
    private readonly heard: readonly Note[],
  ) {
    this.leastAmplitude = LEAST_AMPLITUDE_SHARE * median(heard.map(({ amplitude }) => amplitude));
  }

  before(first: Note): Note[] {
    const hidden = this.newTone(first.start - this.period, [first]);
    return hidden && this.standsAlone(hidden) ? [hidden] : [];
  }

  /** The note, and whatever lies between it and the next one or just beyond the end. */
  from(note: Note, next: Note | undefined): Note[] {
    const { period } = this;
    const notes = [{ ...note }];
    let slots = Math.round((next ? next.start - note.start : lengthOf(note) + period) / period);
    for (let slot = 1; slot < slots; slot++) {
      const start = note.start + slot * period;
      const last = lastOf(notes);
      const left = this.amplitude(last.frequencyHz, start) / last.amplitude;
      if (left > STILL_SOUNDING) continue;
      const final = slot === slots - 1;
      let hidden = this.newTone(start, next && final ? [last, next] : [last]);
      if (!next) hidden &&= this.asLastTone(hidden);
      else if (final && left < RINGING) hidden ??= lostNote(start, next.start);
      if (!hidden) continue;
      last.end = Math.min(last.end, start);
      notes.push({ ...hidden, end: Math.min(hidden.end, next?.start ?? Infinity) });
      if (!next && final) slots++;
    }
    return notes;
  }

  private newTone(start: number, neighbours: readonly Note[]): Note | undefined {
    const { period, tableHz } = this;
    const amplitudes = tableHz.map((hz) => this.amplitude(hz, start));
    const floor = median(amplitudes);
    const found = tableHz.flatMap((frequencyHz, i): Note[] => {
      const amplitude = amplitudes[i];
      if (amplitude <= Math.max(this.leastAmplitude, PROMINENCE.suspect * floor)) return [];
      if (neighbours.some((note) => isOn(note, frequencyHz))) return [];
      const earlier = this.heard.findLast((note) => note.start < start && isOn(note, frequencyHz));
      if (earlier && amplitude < SAME_AMPLITUDE * earlier.amplitude) return [];
      const rise = amplitude / this.amplitude(frequencyHz, start - period);
      const needed = earlier ? RISE_OVER_ECHO : RISE;
      if (rise < needed.suspect) return [];
      const doubtful = amplitude < PROMINENCE.sure * floor || rise < needed.sure;
      const note = { start, end: start + period, frequencyHz, amplitude, purity: HIDDEN_PURITY, doubtful };
      fitTone(this.samples, note, period / 2);
      return isOn(note, frequencyHz) ? [note] : [];
    });
    return found.sort((a, b) => b.amplitude - a.amplitude).at(0);
  }

  /** After a sequence there may be speech, or a wake-up tone that does not stop. */
  private asLastTone(note: Note): Note | undefined {
    if (this.amplitude(note.frequencyHz, note.end + 2 * this.period) > SAME_AMPLITUDE * note.amplitude)
      return undefined;
    if (this.standsAlone(note)) return note;
    return this.heard.length < USUAL_TONES ? { ...note, doubtful: true } : undefined;
  }

  /** Nothing sounds with it but the echoes of the other tones. */
  private standsAlone(note: Note): boolean {
    const { start, end, amplitude } = note;
    const echoesHz = this.tableHz.filter((hz) => !isOn(note, hz) && this.heard.some((other) => isOn(other, hz)));
    const explained = amplitude ** 2 + sum(echoesHz.map((hz) => this.amplitude(hz, start) ** 2));
    const all = 2 * meanSquare(this.samples.subarray(Math.max(0, start), Math.max(0, end)));
    return amplitude > 2 * this.leastAmplitude && explained > LEAST_EXPLAINED * all;
  }

  private amplitude(frequencyHz: number, start: number): number {
    return amplitudeAt(this.samples, frequencyHz, start, this.period);
  }
}

function isOn(note: Note, frequencyHz: number): boolean {
  return Math.abs(note.frequencyHz / frequencyHz - 1) < MOST_ERROR;
}
