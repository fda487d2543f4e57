import { powerToDb } from '@earshot/dsp/levels.ts';
import { median, roundTo } from '@earshot/dsp/numbers.ts';
import type { Key } from './inspection.ts';
import type { DtmfRecord } from './record.ts';
import { KEYS } from './tables.ts';

/** Speech gives a likely key every few minutes, and never this many together. */
const LEAST_LIKELY_KEYS = 3;
/** The keys of one keypad reach the listener within 10 dB of one another. */
const LEVEL_RANGE = 10;

function powerOf({ rowPower, columnPower }: Key): number {
  return rowPower + columnPower;
}

function lengthOf({ start, end }: Key): number {
  return end - start;
}

/** Whether these keys are more than speech gives by chance. */
export function isConvincing(keys: readonly Key[]): boolean {
  return (
    keys.some(({ grade }) => grade === 'sure') ||
    keys.filter(({ grade }) => grade === 'likely').length >= LEAST_LIKELY_KEYS
  );
}

/** The record that a run of keys makes, once the chance likenesses around it are taken out. */
export function recordOf(heard: readonly Key[]): DtmfRecord | undefined {
  const keys = withoutStrays(heard);
  if (!isConvincing(keys)) return undefined;
  const { start } = keys[0];
  const places = withLostKeys(keys);
  const doubtful = places.flatMap(({ isDoubtful }, i) => (isDoubtful ? i : []));
  return {
    protocol: 'dtmf',
    start,
    end: keys[keys.length - 1].end,
    snrDb: median(keys.map((key) => key.snrDb)),
    damaged: doubtful.length > 0,
    digits: places.map(({ digit }) => digit).join(''),
    keys: places.map((place) => [roundTo(place.start - start, 3), roundTo(place.seconds, 3)]),
    twistDb: roundTo(powerToDb(median(keys.map((key) => key.columnPower / key.rowPower))), 1),
    ...(doubtful.length > 0 && { doubtful }),
  };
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

interface Place {
  readonly digit: string;
  readonly start: number;
  readonly seconds: number;
  readonly isDoubtful: boolean;
}

/** Among keys that are not clean, a machine's beat that skips once has lost a key. */
function withLostKeys(keys: readonly Key[]): Place[] {
  const periods = keys.slice(1).map((key, i) => key.start - keys[i].start);
  const beat = median(periods);
  const isBeats = (period: number, count: number): boolean => Math.abs(period - count * beat) < 0.012 * count;
  const mayLose =
    periods.length >= 3 &&
    periods.every((period) => isBeats(period, 1) || isBeats(period, 2)) &&
    keys.some(({ grade }) => grade !== 'sure');
  return keys.flatMap((key, i) => {
    const place = { digit: KEYS[key.key], start: key.start, seconds: lengthOf(key), isDoubtful: key.grade === 'poor' };
    if (!mayLose || !isBeats(periods[i], 2)) return place;
    return [place, { ...place, digit: '?', start: key.start + beat, isDoubtful: true }];
  });
}
