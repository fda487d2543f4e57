// Holds a phrase against a tone set: which tones it spells, and how much that says for its being Selcall at all.
import { clamp, median } from '@earshot/dsp/numbers.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { LEAST_TONES, lengthOf, type Note, type Phrase, SAME_TONE, sum, USUAL_TONES } from './note.ts';
import { type Meanings, meaningsOf, type Spelt, xtcssCodeOf } from './readings.ts';
import { nearestTone, type TableTone, type Toneset, tonesOf } from './tonesets.ts';

export interface Letter {
  readonly note: Note;
  /** Absent for a tone outside the set's bandwidth, or a lost one. */
  readonly tone?: TableTone;
  readonly doubtful: boolean;
}

export interface Spelling extends Spelt, Meanings {
  readonly period: number;
  /** The error that its tones share, as a share of their frequency. */
  readonly offset: number;
  readonly sequence: readonly Letter[];
  readonly before?: Letter;
  readonly after: readonly Letter[];
  /** The natural logarithm of the odds for this set's frequencies and tone length, against chance. */
  readonly fit: number;
  /** The tone length is the set's own. */
  readonly standardLength: boolean;
}

/** One oscillator makes all the tones, so they share their error to about this, measurement included. */
const SHARED_SPREAD = 0.002;
const SHARED_SPREAD_HZ = 1.5;
/** The prior odds against a sender whose tones are each out by their own amount. */
const UNSHARED_COST = 3;
const UNKNOWN_TONE_COST = 3;
/** A loudspeaker and a room can weaken one tone by 20 dB, but hardly by 26. */
const LEAST_AMPLITUDE_SHARE = 0.05;
/** Against the phrase's usual purity. */
const PURE = 0.85;
/** A tone that comes again with less than this share of its amplitude may be only its echo. */
const ECHO_SHARE = 0.55;
const LENGTHENED = 1.6;

export function spell(phrase: Phrase, toneset: Toneset): Spelling | undefined {
  const { period } = phrase;
  const table = tonesOf(toneset);
  const errorOf = (note: Note): number => note.frequencyHz / nearestTone(table, note.frequencyHz).frequencyHz - 1;
  const inBand = (note: Note): boolean => Math.abs(errorOf(note)) <= toneset.bandwidthPercent / 100;
  const matched = phrase.notes.filter(inBand);
  if (matched.length < Math.max(LEAST_TONES, phrase.notes.length / 2)) return undefined;
  const offset = median(matched.map(errorOf));
  const usualPurity = median(matched.map(({ purity }) => purity));
  const usualAmplitude = median(matched.map(({ amplitude }) => amplitude));

  const isClose = (note: Note): boolean => inBand(note) && Math.abs(errorOf(note) - offset) < 3 * spreadAt(note);
  const isPure = (note: Note): boolean => note.purity > PURE * usualPurity;
  const isWhole = (note: Note): boolean => lengthOf(note) > 0.65 * period;
  const mayBeEcho = (note: Note): boolean =>
    !isPure(note) &&
    matched.some(
      (other) =>
        other.start < note.start &&
        note.amplitude < ECHO_SHARE * other.amplitude &&
        Math.abs(other.frequencyHz / note.frequencyHz - 1) < SAME_TONE,
    );
  const letterOf = (note: Note): Letter => {
    if (!inBand(note)) return { note, doubtful: true };
    const signs = [isClose(note), isPure(note), isWhole(note)].filter(Boolean).length;
    return {
      note,
      tone: nearestTone(table, note.frequencyHz),
      doubtful: note.doubtful ?? (signs < 2 || mayBeEcho(note)),
    };
  };
  // Speech and key-up noises can touch a sequence. A note at its end must look like a tone to count as one.
  const belongs = (note: Note): boolean =>
    note.doubtful !== undefined ||
    (note.amplitude > LEAST_AMPLITUDE_SHARE * usualAmplitude &&
      (inBand(note)
        ? [isClose(note), isPure(note), isWhole(note)].filter(Boolean).length >= 2
        : isPure(note) && Math.abs(lengthOf(note) / period - 1) < 0.25));
  const notes = phrase.notes.slice(phrase.notes.findIndex(belongs), phrase.notes.findLastIndex(belongs) + 1);
  const sequence = splitMergedSeparator(joinRepeats(withoutStragglers(notes.map(letterOf), isPure)), period);
  const known = sequence.filter(({ tone }) => tone);
  if (known.length < Math.max(LEAST_TONES, 0.75 * sequence.length)) return undefined;

  const before = phrase.before && isClose(phrase.before) ? letterOf(phrase.before) : undefined;
  const after = phrase.after?.every(isClose) ? phrase.after.map(letterOf) : [];
  const spelt: Spelt = {
    toneset,
    letters: lettersOf(sequence),
    longFirst: lengthOf(sequence[0].note) > LENGTHENED * period,
    ...(before && { preamble: lettersOf([before]).toUpperCase() }),
    ...(after.length > 0 && { afterPause: lettersOf(after).toUpperCase() }),
  };
  const byLength = lengthFit(period, toneset, spelt);
  const fit = frequencyFit(known, table, toneset) + byLength - UNKNOWN_TONE_COST * (sequence.length - known.length);
  return { ...spelt, ...meaningsOf(spelt), period, offset, sequence, before, after, fit, standardLength: byLength > 0 };
}

function lettersOf(letters: readonly Letter[]): string {
  return letters.map(({ tone }) => tone?.letter ?? '?').join('');
}

function spreadAt({ frequencyHz }: Note): number {
  return Math.hypot(SHARED_SPREAD, SHARED_SPREAD_HZ / frequencyHz);
}

/** Beside a whole address, a few impure notes beyond one that is no tone are not part of it. */
function withoutStragglers(letters: readonly Letter[], isPure: (note: Note) => boolean): readonly Letter[] {
  const start = letters.findIndex(
    (_, i) => i + USUAL_TONES <= letters.length && letters.slice(i, i + USUAL_TONES).every(({ tone }) => tone),
  );
  if (start < 0) return letters;
  const stop = letters.findIndex(({ tone }, i) => i > start && !tone);
  const end = stop < 0 ? letters.length : stop;
  const straggle = (side: readonly Letter[]): boolean =>
    side.length <= LEAST_TONES && !side.every(({ note }) => isPure(note));
  return letters.slice(
    straggle(letters.slice(0, start)) ? start : 0,
    straggle(letters.slice(end)) ? end : letters.length,
  );
}

/** No tone follows itself, so two notes on one tone are one that wavered. */
function joinRepeats(letters: readonly Letter[]): Letter[] {
  const joined: Letter[] = [];
  for (const letter of letters) {
    const last = joined.at(-1);
    if (!last?.tone || last.tone !== letter.tone) joined.push(letter);
    else joined[joined.length - 1] = { ...last, note: { ...last.note, end: letter.note.end } };
  }
  return joined;
}

/** When the first of two addresses ends in the repeat tone and the same tone separates them, the two run together. */
function splitMergedSeparator(letters: Letter[], period: number): Letter[] {
  const middle = letters[4];
  if (letters.length !== 10 || middle.tone?.letter !== 'E' || Math.round(lengthOf(middle.note) / period) !== 2)
    return letters;
  const half = (middle.note.start + middle.note.end) >> 1;
  const halves = [{ end: half }, { start: half }].map((edge) => ({ ...middle, note: { ...middle.note, ...edge } }));
  return letters.toSpliced(4, 1, ...halves);
}

/** A frequency that comes again is no new evidence, so each tone of the table counts once. */
function frequencyFit(letters: readonly Letter[], table: readonly TableTone[], toneset: Toneset): number {
  const heard = table.flatMap((tone) => {
    const notes = letters.filter((letter) => letter.tone === tone).map(({ note }) => note);
    if (notes.length === 0) return [];
    const others = table.filter((other) => other !== tone);
    const spacing = Math.abs(nearestTone(others, tone.frequencyHz).frequencyHz / tone.frequencyHz - 1);
    const error = median(notes.map(({ frequencyHz }) => frequencyHz / tone.frequencyHz - 1));
    return [{ error, spread: spreadAt(notes[0]), spacing: clamp(spacing, 0.06, 0.1) }];
  });
  const senderSpread = (0.35 * toneset.bandwidthPercent) / 100;
  const offset = median(heard.map(({ error }) => error));
  const shared = heard.map(({ error, spread, spacing }) => logOdds(error - offset, spread, spacing));
  const unshared = heard.map(({ error, spacing }) => logOdds(error, senderSpread, spacing));
  // Finding the offset uses up one tone's worth of agreement.
  const offsetCost = Math.log(senderSpread / SHARED_SPREAD) + (offset / senderSpread) ** 2 / 2;
  return Math.max(sum(shared) - offsetCost, sum(unshared) - UNSHARED_COST);
}

/** Of a Gaussian error against one spread evenly over `range`. One stray value costs no more than so much. */
function logOdds(error: number, spread: number, range: number): number {
  return Math.log(range / (spread * Math.sqrt(2 * Math.PI))) - Math.min((error / spread) ** 2 / 2, 6);
}

/** Radios can be set to any tone length, but few are. XTCSS has none of its own. */
function lengthFit(period: number, toneset: Toneset, spelt: Spelt): number {
  const [least, most] = toneset.limits?.lengthMs ?? [0.9 * toneset.toneMs, 1.1 * toneset.toneMs];
  const ms = (1000 * period) / VOICE_RATE_HZ;
  const beyond = Math.abs(Math.log(ms / clamp(ms, least, most)));
  // The last term picks the nearest of sets that are all far off.
  const fit = Math.max(2 - (beyond / 0.05) ** 2 / 2, -2) - beyond;
  return xtcssCodeOf(spelt) ? Math.max(fit, -2) : fit;
}
