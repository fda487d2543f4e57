// From the steady stretches of a ridge to phrases: mends dropouts, drops echoes and scraps, and finds the pace.
import { median } from '@earshot/dsp/numbers.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { lastOf } from './lists.ts';
import { energyOf, isSameTone, LEAST_TONES, lengthOf, lostNote, type Note, type Phrase, USUAL_TONES } from './note.ts';
import type { RoughNote } from './ridge.ts';
import { fitEdges, fitTone } from './sine-fit.ts';

const samplesOf = (ms: number): number => (ms * VOICE_RATE_HZ) / 1000;

/** Radios drop out for up to 40 ms. */
const DROPOUT = samplesOf(52);
/** Notes further apart than this have nothing to do with each other. */
const MOST_PAUSE = samplesOf(220);
const PERIOD_RANGE = [samplesOf(16), samplesOf(175)] as const;
/** Only a first tone is ever longer than this; a later one is a wake-up tone, a siren or a page. */
const LONGEST_LATER_TONE = samplesOf(900);
/** The CM1481's longest lead-in, and a tone. */
const LONGEST_FIRST_TONE = samplesOf(2750);
/** In periods: a gap that ends a sequence, a note too short to be a tone, and one long enough to be a preamble. */
const ENDING_GAP = 0.72;
const SCRAP = 0.45;
const PREAMBLE = 2;
const PURE = 0.85;

export function findPhrases(samples: Float32Array, rough: readonly RoughNote[], windowSamples: number): Phrase[] {
  const sounded = rough.filter((note, i) => !note.echo || isQuietTone(note, rough[i - 1], windowSamples));
  const notes = joinSameTones(sounded, (note, before) => note.start - before.end <= windowSamples / 2).filter(
    (note) => lengthOf(note) > windowSamples / 2,
  );
  return splitWhere(notes, (note, before) => note.start - before.end > MOST_PAUSE)
    .filter((cluster) => cluster.length >= LEAST_TONES)
    .flatMap((cluster) => phrasesOf(samples, cluster, windowSamples));
}

/** A tone that comes back much quieter looks like its own echo, but no echo is alone, long and steady. */
function isQuietTone(note: RoughNote, before: RoughNote | undefined, windowSamples: number): boolean {
  return note.purity > 0.98 && lengthOf(note) > 1.5 * windowSamples && !(before && isSameTone(note, before));
}

/** A gap between two whole tones that would end a sequence does so, even if the tones are the same. */
function isDropout(note: Note, before: Note, period: number): boolean {
  const gap = note.start - before.end;
  const broken = Math.min(lengthOf(note), lengthOf(before)) < ENDING_GAP * period;
  return broken ? gap < Math.max(DROPOUT, ENDING_GAP * period) : gap < Math.min(DROPOUT, ENDING_GAP * period);
}

function endsSequence(note: Note, before: Note, period: number): boolean {
  const gap = note.start - before.end;
  // A pager's preamble is followed by 65 ms of silence, whatever the tone length.
  const afterPreamble = gap > DROPOUT && lengthOf(before) > PREAMBLE * period;
  return gap > ENDING_GAP * period || afterPreamble || lengthOf(note) > LONGEST_LATER_TONE;
}

function joinSameTones(notes: readonly Note[], joins: (note: Note, before: Note) => boolean): Note[] {
  const groups = splitWhere(notes, (note, before) => !isSameTone(note, before) || !joins(note, before));
  return groups.map((group) => ({ ...strongest(group), start: group[0].start, end: lastOf(group).end }));
}

function strongest(notes: readonly Note[]): Note {
  return notes.reduce((best, note) => (energyOf([note]) > energyOf([best]) ? note : best));
}

/** Takes the best phrase in the cluster at its own pace, then looks again at what lies to each side. */
function phrasesOf(samples: Float32Array, cluster: readonly Note[], windowSamples: number): Phrase[] {
  const pace = findPace(cluster, windowSamples);
  if (!pace) return [];
  const { period, anchor } = pace;
  const whole = joinSameTones(dropScraps(cluster, period), (note, before) => isDropout(note, before, period));
  const pieces = splitWhere(
    whole.filter((note) => lengthOf(note) <= LONGEST_FIRST_TONE),
    (note, before) => endsSequence(note, before, period),
  );
  const at = pieces.findIndex((piece) => lastOf(piece).end > anchor);
  if (at < 0) return [];
  const phrase = gather(pieces, at, period);
  const all = [...(phrase.before ? [phrase.before] : []), ...phrase.notes, ...(phrase.after ?? [])];
  const [start, end] = [Math.min(all[0].start, anchor - 1), Math.max(lastOf(all).end, anchor + 1)];
  return [
    ...phrasesOf(
      samples,
      cluster.filter((note) => note.end <= start),
      windowSamples,
    ),
    ...(phrase.notes.length >= LEAST_TONES ? [refine(samples, phrase, all, windowSamples)] : []),
    ...phrasesOf(
      samples,
      cluster.filter((note) => note.start >= end),
      windowSamples,
    ),
  ];
}

/** The note length that the most, and purest, neighbouring notes agree on, and the middle of one such note. */
function findPace(notes: readonly Note[], windowSamples: number): { period: number; anchor: number } | undefined {
  if (notes.length < LEAST_TONES) return undefined;
  const strides = stridesOf(notes, windowSamples);
  let best: { period: number; anchor: number } | undefined;
  let mostSupport = 0;
  strides.forEach((stride, i) => {
    if (stride < Math.max(PERIOD_RANGE[0], 0.8 * windowSamples) || stride > PERIOD_RANGE[1]) return;
    const near = notes
      .map((_, j) => j)
      .filter((j) => Math.abs(j - i) < USUAL_TONES && Math.abs(strides[j] / stride - 1) < 0.25);
    const support = near.reduce((total, j) => total + notes[j].purity ** 2, notes[i].purity ** 2) * stride ** 0.25;
    if (near.length < 2 || support <= mostSupport) return;
    mostSupport = support;
    best = { period: median(near.map((j) => strides[j])), anchor: (notes[i].start + notes[i].end) / 2 };
  });
  return best;
}

/** From each note's start to the next one's, or its own length where a pause follows. */
function stridesOf(notes: readonly Note[], slack: number): number[] {
  return notes.map((note, i) => {
    const gap = i + 1 < notes.length ? notes[i + 1].start - note.end : Infinity;
    return lengthOf(note) + (gap <= slack + 0.3 * lengthOf(note) ? gap : 0);
  });
}

/** A short note stays if it is pure, or if it is what a dropout left of a tone, with that tone's place to itself. */
function dropScraps(notes: readonly Note[], period: number): Note[] {
  const isWhole = (note: Note): boolean => lengthOf(note) >= SCRAP * period;
  return notes.filter((note, i) => {
    if (isWhole(note)) return true;
    const before = notes.findLast((other, j) => j < i && isWhole(other));
    const after = notes.find((other, j) => j > i && isWhole(other));
    const room = (after?.start ?? Infinity) - (before?.end ?? -Infinity);
    const neighbours = [before, after].flatMap((other) => other ?? []);
    const loud = neighbours.some((other) => note.amplitude > 0.25 * other.amplitude);
    return room > 0.75 * period && loud && (note.purity > PURE || room < 1.5 * period);
  });
}

/** Decides what the short pieces beside one are: a preamble, status digits, or the far side of a lost tone. */
function gather(pieces: readonly (readonly Note[])[], at: number, period: number): Phrase {
  let notes = withoutEcho(pieces[at], period);
  const [earlier, later] = [pieces[at - 1] ?? [], pieces[at + 1] ?? []].map((piece) =>
    piece.every((note) => note.purity > 0.8 * median(notes.map(({ purity }) => purity))) ? piece : [],
  );
  const gapBetween = (a: readonly Note[], b: readonly Note[]): number => b[0].start - lastOf(a).end;
  const isTimed = (note: Note): boolean => Math.abs(lengthOf(note) / period - 1) < 0.35;
  const lostOne = (a: readonly Note[], b: readonly Note[]): boolean =>
    Math.min(a.length, b.length) < LEAST_TONES &&
    Math.max(a.length, b.length) < USUAL_TONES &&
    gapBetween(a, b) < 1.7 * period;
  const bridge = (a: readonly Note[], b: readonly Note[]): Note[] => [...a, lostNote(lastOf(a).end, b[0].start), ...b];

  let before: Note | undefined;
  let after: readonly Note[] | undefined;
  if (later.length > 0 && lengthOf(later[0]) < PREAMBLE * period) {
    if (lostOne(notes, later)) notes = bridge(notes, later);
    else if (notes.length >= USUAL_TONES && later.length < LEAST_TONES && later.every(isTimed)) after = later;
  }
  if (earlier.length > 0) {
    const long = lengthOf(lastOf(earlier)) > PREAMBLE * period;
    if (!long && lostOne(earlier, notes)) notes = bridge(earlier, notes);
    else if (earlier.length === 1 && (long || isTimed(earlier[0]))) before = earlier[0];
  }
  return { notes, period, before, after };
}

/** A tone that its own reflection half cancelled can outlast the last tone, hardly weaker than it was. */
function withoutEcho(notes: readonly Note[], period: number): readonly Note[] {
  const last = lastOf(notes);
  const earlier = notes.slice(0, -1);
  const mostShare = last.amplitude < 0.5 * (earlier.at(-1)?.amplitude ?? 0) ? 0.75 : 0.55;
  const isEcho =
    earlier.some((note) => isSameTone(note, last) && last.amplitude < mostShare * note.amplitude) &&
    !(last.purity > 0.99 && Math.abs(lengthOf(last) / period - 1) < 0.2);
  return isEcho ? withoutEcho(earlier, period) : notes;
}

function refine(samples: Float32Array, phrase: Phrase, all: readonly Note[], windowSamples: number): Phrase {
  const heard = all.filter(({ lost }) => !lost);
  for (const note of heard) fitTone(samples, note);
  fitEdges(samples, heard, 0.75 * windowSamples);
  for (const note of heard) fitTone(samples, note);
  const strides = stridesOf(phrase.notes, 0).filter((stride) => Math.abs(stride / phrase.period - 1) < 0.35);
  return { ...phrase, period: strides.length > 0 ? median(strides) : phrase.period };
}

function splitWhere(notes: readonly Note[], breaks: (note: Note, before: Note) => boolean): Note[][] {
  const groups: Note[][] = [];
  notes.forEach((note, i) => {
    if (i === 0 || breaks(note, notes[i - 1])) groups.push([note]);
    else lastOf(groups).push(note);
  });
  return groups;
}
