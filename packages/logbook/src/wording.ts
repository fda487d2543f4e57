import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { AliasBook } from './aliases/book.ts';
import { importedFrom, type Logged } from './entry.ts';

export interface TextRun {
  readonly text: string;
  readonly doubtful: boolean;
}

/** Cuts text where its doubtful characters begin and end. */
export function doubtfulRuns(text: string, positions: readonly number[] = []): TextRun[] {
  const doubtful = new Set(positions);
  const runs: TextRun[] = [];
  for (let start = 0, end = 1; end <= text.length; end++) {
    if (end < text.length && doubtful.has(end) === doubtful.has(start)) continue;
    runs.push({ text: text.slice(start, end), doubtful: doubtful.has(start) });
    start = end;
  }
  return runs;
}

/** For plain text. No pager's alphabet has these brackets. */
export function bracketDoubtful(text: string, positions?: readonly number[]): string {
  return doubtfulRuns(text, positions)
    .map((run) => (run.doubtful ? `‹${run.text}›` : run.text))
    .join('');
}

export function namesFor({ record, names = [] }: Logged, aliases?: AliasBook): readonly string[] {
  const own = aliases?.namesOf(record) ?? [];
  return own.length > 0 ? own : names.map(visibleText);
}

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Such as "1:02:03.4" or "0:07.5". */
export function offsetText(seconds: number): string {
  const tenths = Math.floor(Math.max(0, seconds) * 10);
  const [hours, minutes] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60];
  const lead = hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes;
  return `${lead}:${twoDigits(Math.floor(tenths / 10) % 60)}.${tenths % 10}`;
}

export function localDate(date: Date): string {
  return `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`;
}

export function localClock(date: Date): string {
  return [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(':');
}

export function localDateAndClock(date: Date): string {
  return `${localDate(date)} ${localClock(date)}`;
}

/** The local date and time where the wall clock is known, else the place in the recording. */
export function whenText(record: DecodeRecord): string {
  if (record.time !== undefined) return localDateAndClock(new Date(record.time));
  return importedFrom(record) ? '' : offsetText(record.start);
}

export function snrText(record: DecodeRecord): string {
  return importedFrom(record) ? '' : `${Math.round(record.snrDb)} dB`;
}

/** Such as "1 record" or "12,000 records". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}
