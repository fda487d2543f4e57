// Holds a phrase against a tone set: which tones it spells, and how much that says for its being Selcall at all.
import { clamp, median } from '@earshot/dsp/numbers.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { sum } from './lists.ts';
import { LEAST_TONES, lengthOf, type Note, type Phrase, USUAL_TONES } from './note.ts';
import { type Meanings, meaningsOf, type Spelt, xtcssCodeOf } from './readings.ts';
import { nearestTone, type TableTone, type Toneset, tonesOf } from './tonesets.ts';
import { type Letter, type Match, SHARED_SPREAD, spreadAt, Yardstick } from './yardstick.ts';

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

/** The prior odds against a sender whose tones are each out by their own amount. */
const UNSHARED_COST = 3;
const UNKNOWN_TONE_COST = 3;
const LENGTHENED = 1.6;

export function spell(phrase: Phrase, toneset: Toneset): Spelling | undefined {
  const { period } = phrase;
  const table = tonesOf(toneset);
  const matchOf = (note: Note): Match => {
    const tone = nearestTone(table, note.frequencyHz);
    const error = note.frequencyHz / tone.frequencyHz - 1;
    return { note, tone, error, inBand: Math.abs(error) <= toneset.bandwidthPercent / 100 };
  };
  const matches = phrase.notes.map(matchOf);
  const inBand = matches.filter((match) => match.inBand);
  if (inBand.length < Math.max(LEAST_TONES, matches.length / 2)) return undefined;

  const usual = new Yardstick(inBand, period);
  const belonging = matches.map((match) => usual.belongs(match));
  const letters = matches
    .slice(belonging.indexOf(true), belonging.lastIndexOf(true) + 1)
    .map((match) => usual.letterOf(match));
  const sequence = splitMergedSeparator(joinRepeats(withoutStragglers(letters, usual)), period);
  const known = sequence.filter(({ tone }) => tone);
  if (known.length < Math.max(LEAST_TONES, 0.75 * sequence.length)) return undefined;

  const ifInTune = (notes: readonly Note[] = []): Letter[] => {
    const beside = notes.map(matchOf);
    return beside.every((match) => usual.isClose(match)) ? beside.map((match) => usual.letterOf(match)) : [];
  };
  const before = ifInTune(phrase.before && [phrase.before]).at(0);
  const after = ifInTune(phrase.after);
  const spelt: Spelt = {
    toneset,
    letters: lettersOf(sequence),
    longFirst: lengthOf(sequence[0].note) > LENGTHENED * period,
    ...(before && { preamble: lettersOf([before]).toUpperCase() }),
    ...(after.length > 0 && { afterPause: lettersOf(after).toUpperCase() }),
  };
  const byLength = lengthFit(period, toneset, spelt);
  const fit = frequencyFit(known, table, toneset) + byLength - UNKNOWN_TONE_COST * (sequence.length - known.length);
  return {
    ...spelt,
    ...meaningsOf(spelt),
    period,
    offset: usual.offset,
    sequence,
    before,
    after,
    fit,
    standardLength: byLength > 0,
  };
}

function lettersOf(letters: readonly Letter[]): string {
  return letters.map(({ tone }) => tone?.letter ?? '?').join('');
}

/** Beside a whole address, a few impure notes beyond one that is no tone are not part of it. */
function withoutStragglers(letters: readonly Letter[], usual: Yardstick): readonly Letter[] {
  const start = letters.findIndex(
    (_, i) => i + USUAL_TONES <= letters.length && letters.slice(i, i + USUAL_TONES).every(({ tone }) => tone),
  );
  if (start < 0) return letters;
  const stop = letters.findIndex(({ tone }, i) => i > start && !tone);
  const end = stop < 0 ? letters.length : stop;
  const straggle = (side: readonly Letter[]): boolean =>
    side.length <= LEAST_TONES && !side.every(({ note }) => usual.isPure(note));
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
