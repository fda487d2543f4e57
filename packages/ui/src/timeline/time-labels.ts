import { localClock } from '@earshot/logbook/wording.ts';
import type { Span } from '@earshot/protocols/record.ts';

const HOUR = 3600;
const DAY = 24 * HOUR;
// prettier-ignore
const STEPS_SECONDS = [
  0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30,
  60, 120, 300, 600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR,
];

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Such as "0:07.25" or "2:03:15". */
export function elapsedText(seconds: number, decimals: number): string {
  const { whole, fraction } = split(seconds, decimals);
  const minutes = Math.floor(whole / 60);
  const lead = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
  return `${lead}:${twoDigits(whole % 60)}${fraction}`;
}

/** The local time of day, such as "14:03:15.2". */
export function clockText(epochSeconds: number, decimals: number): string {
  const { whole, fraction } = split(epochSeconds, decimals);
  return localClock(new Date(1000 * whole)) + fraction;
}

/** Such as "70 ms", "2.35 s" or "4:10". */
export function lengthText(seconds: number): string {
  if (seconds < 0.9995) return `${Number((1000 * seconds).toPrecision(3))} ms`;
  return seconds < 60 ? `${Number(seconds.toPrecision(3))} s` : elapsedText(seconds, 0);
}

function split(seconds: number, decimals: number): { whole: number; fraction: string } {
  const [whole, digits] = Math.max(0, seconds).toFixed(decimals).split('.');
  return { whole: Number(whole), fraction: digits ? `.${digits}` : '' };
}

export interface Tick {
  readonly seconds: number;
  readonly label: string;
}

/** Round times at least `least` seconds apart: by the wall clock where it is known at second 0. */
export function ticks(view: Span, least: number, originMs?: number): Tick[] {
  const step = STEPS_SECONDS.find((seconds) => seconds >= least) ?? DAY * Math.ceil(least / DAY);
  const decimals = decimalsFor(step);
  const origin = originMs === undefined ? 0 : secondsIntoDay(new Date(originMs));
  const found: Tick[] = [];
  for (let n = Math.ceil((view.start + origin) / step); n * step - origin <= view.end; n++) {
    const seconds = n * step - origin;
    const label =
      originMs === undefined ? elapsedText(seconds, decimals) : wallLabel(originMs / 1000 + seconds, step, decimals);
    found.push({ seconds, label });
  }
  return found;
}

function wallLabel(epochSeconds: number, step: number, decimals: number): string {
  const time = clockText(epochSeconds, decimals);
  if (step < 60) return time;
  if (time !== '00:00:00' && step < DAY) return time.slice(0, 5);
  return new Date(1000 * Math.round(epochSeconds)).toLocaleDateString(undefined, { day: 'numeric', month: 'short' });
}

function secondsIntoDay(date: Date): number {
  return HOUR * date.getHours() + 60 * date.getMinutes() + date.getSeconds() + date.getMilliseconds() / 1000;
}

/** Enough decimals to tell apart two times this far apart. */
export function decimalsFor(seconds: number): number {
  return Math.max(0, Math.ceil(-Math.log10(seconds) - 1e-9));
}

/** Such as "0:01.20 to 0:02.00". */
export function spanText({ start, end }: Span): string {
  const decimals = decimalsFor((end - start) / 100);
  return `${elapsedText(start, decimals)} to ${elapsedText(end, decimals)}`;
}
