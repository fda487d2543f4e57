import { powerToDb } from '@earshot/dsp/levels.ts';
import { median, roundTo } from '@earshot/dsp/numbers.ts';
import type { Span } from '../record.ts';
import type { Key } from './inspection.ts';
import type { DtmfRecord } from './record.ts';
import { KEYS } from './tables.ts';

/** Speech gives a likely key now and then, but not this many together. */
const LEAST_LIKELY_KEYS = 3;
/** A voice that repeats a word repeats its likeness to one key too, each time for 40 ms or less. */
const LONGEST_VOICED_KEY_SECONDS = 0.047;
/** The keys of one keypad reach the listener within 10 dB of one another. */
const LEVEL_RANGE = 10;
/** From 2 dB under this, noise begins to hide whole keys. */
const LEAST_SURE_SNR_DB = -1;
/** Two readings of the meter, and a little. */
const BEAT_ERROR_SECONDS = 0.012;

/** ITU-T Q.24's shortest pause, which no finger beats. */
const SHORTEST_PAUSE_SECONDS = 0.04;

function powerOf({ rowPower, columnPower }: Key): number {
  return rowPower + columnPower;
}

function lengthOf({ start, end }: Key): number {
  return end - start;
}

/** Whether these keys are more than speech gives by chance. */
export function isConvincing(keys: readonly Key[]): boolean {
  if (keys.some(({ grade }) => grade === 'sure')) return true;
  const likely = keys.filter(({ grade, isOnPitch }) => grade === 'likely' && isOnPitch);
  return (
    likely.length >= LEAST_LIKELY_KEYS &&
    likely.some((key) => key.key !== likely[0].key || lengthOf(key) > LONGEST_VOICED_KEY_SECONDS)
  );
}

/** The record that a run of keys makes, once the chance likenesses around it are taken out. */
export function recordOf(heard: readonly Key[], powerIn: (span: Span) => number): DtmfRecord | undefined {
  const keys = withoutStrays(withSplitKeysJoined(heard));
  if (!isConvincing(keys)) return undefined;
  const { start } = keys[0];
  const places = withLostKeys(keys, powerIn);
  const snrDb = median(keys.map((key) => key.snrDb));
  const doubtful = places.flatMap(({ isDoubtful }, i) => (isDoubtful || snrDb < LEAST_SURE_SNR_DB ? i : []));
  return {
    protocol: 'dtmf',
    start,
    end: keys[keys.length - 1].end,
    snrDb,
    damaged: doubtful.length > 0,
    digits: places.map(({ digit }) => digit).join(''),
    keys: places.map((place) => [roundTo(place.start - start, 3), roundTo(place.seconds, 3)]),
    twistDb: roundTo(powerToDb(median(keys.map((key) => key.columnPower / key.rowPower))), 1),
    ...(doubtful.length > 0 && { doubtful }),
  };
}

/** A room's echoes can cancel a key for a moment. The part they cut off is shorter than the other keys. */
function withSplitKeysJoined(heard: readonly Key[]): Key[] {
  const usualSeconds = median(heard.map(lengthOf));
  const keys: Key[] = [];
  for (const key of heard) {
    const last = keys.at(-1);
    const isPart =
      last?.key === key.key &&
      !arePlainlyTwo(last, key) &&
      key.start - last.end < 0.5 * usualSeconds &&
      Math.min(lengthOf(last), lengthOf(key)) < 0.6 * usualSeconds;
    if (isPart)
      keys[keys.length - 1] = {
        ...(lengthOf(last) > lengthOf(key) ? last : key),
        start: last.start,
        end: key.end,
        dips: true,
      };
    else keys.push(key);
  }
  return keys;
}

/** Clean keys with a whole pause between them, as far as the meter can time it. */
function arePlainlyTwo(first: Key, second: Key): boolean {
  const isClean = first.grade === 'sure' && second.grade === 'sure';
  return isClean && second.start - first.end > SHORTEST_PAUSE_SECONDS - BEAT_ERROR_SECONDS;
}

/** Keeps the keys that are as loud and as long as the good ones, and of the poor ones only those close to another. */
function withoutStrays(heard: readonly Key[]): Key[] {
  const good = heard.filter(({ grade }) => grade !== 'poor');
  if (good.length === 0) return [];
  const power = median(good.map(powerOf));
  const seconds = median(good.map(lengthOf));
  const isBesideGood = (key: Key): boolean =>
    good.some((other) => other !== key && Math.max(key.start - other.end, other.start - key.end) < 0.02 + 2 * seconds);
  return heard.filter((key) => {
    if (key.grade === 'sure') return true;
    const isAlike =
      Math.abs(Math.log(powerOf(key) / power)) < Math.log(LEVEL_RANGE) && lengthOf(key) > Math.min(0.04, 0.6 * seconds);
    if (key.grade === 'poor') return isAlike && lengthOf(key) > 0.6 * seconds && isBesideGood(key);
    return isAlike;
  });
}

/** An echo can fill the pause between equal keys. They then dip, and last as long as two or three of a machine's even keys. */
function mayBeTwoKeys(key: Key, keys: readonly Key[]): boolean {
  if (!key.dips) return false;
  const others = keys.filter((other) => lengthOf(other) < lengthOf(key) / 2).map(lengthOf);
  if (others.length < keys.length / 2) return false;
  const usualSeconds = median(others);
  return lengthOf(key) < 7 * usualSeconds && others.every((seconds) => Math.abs(seconds / usualSeconds - 1) < 0.35);
}

/** An echo that swells again repeats a key at once, and ahead of the beat. */
function mayBeEcho(key: Key, before: Key, periods: readonly number[]): boolean {
  if (key.key !== before.key || key.start - before.end >= SHORTEST_PAUSE_SECONDS) return false;
  // The upper quartile, since each echo makes two short periods.
  const beat = periods.toSorted((a, b) => a - b)[Math.floor(0.75 * periods.length)];
  return key.start - before.start < beat - 1.5 * BEAT_ERROR_SECONDS;
}

interface Place {
  readonly digit: string;
  readonly start: number;
  readonly seconds: number;
  readonly isDoubtful: boolean;
}

/** Where a machine's beat skips once, a key was lost, unless the keys are clean and that place is quiet. */
function withLostKeys(keys: readonly Key[], powerIn: (span: Span) => number): Place[] {
  const periods = keys.slice(1).map((key, i) => key.start - keys[i].start);
  const beat = median(periods);
  const onBeat = periods.filter((period) => Math.abs(period - beat) < BEAT_ERROR_SECONDS);
  const hasBeat = onBeat.length >= Math.max(2, 0.6 * periods.length);
  const areClean = keys.every(({ grade }) => grade === 'sure');
  return keys.flatMap((key, i) => {
    const isDoubtful =
      key.grade === 'poor' || mayBeTwoKeys(key, keys) || (i > 0 && mayBeEcho(key, keys[i - 1], periods));
    const place = { digit: KEYS[key.key], start: key.start, seconds: lengthOf(key), isDoubtful };
    const skipsBeat = hasBeat && Math.abs(periods[i] - 2 * beat) < 2 * BEAT_ERROR_SECONDS;
    if (!skipsBeat) return place;
    const skipped = { start: key.start + beat, end: key.end + beat };
    if (areClean && powerIn(skipped) < powerOf(key) / LEVEL_RANGE) return place;
    return [place, { ...place, digit: '?', start: skipped.start, isDoubtful: true }];
  });
}
