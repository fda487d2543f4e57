import type { LogLine } from '../entry.ts';
import { holdsNo, type LineProblem, Refusal } from '../refusal.ts';
import { counted } from '../wording.ts';
import { type LineReading, readJsonLine } from './jsonl-line.ts';
import { MAX_LINE_LENGTH, MAX_LOG_BYTES, MAX_LOG_RECORDS } from './limits.ts';
import { isMultimonBanner, readMultimonJson, readMultimonLine } from './multimon-line.ts';
import { readLines, refuseIfLarger } from './text-file.ts';

/** A file with no record in this many lines is not a log, and reading on would only keep the user waiting. */
const MAX_LINES_BEFORE_A_RECORD = 5000;
const LINES_BETWEEN_PAUSES = 2000;
/** As our own decoder ends a DTMF record. */
const KEY_GAP_MS = 1000;

export interface Log {
  readonly lines: readonly LogLine[];
  readonly problems: readonly LineProblem[];
}

function readLine(text: string): LineReading & { readonly isForeign?: true } {
  if (text.length > MAX_LINE_LENGTH) return { problem: `it is longer than ${counted(MAX_LINE_LENGTH, 'character')}` };
  if (!text.trimStart().startsWith('{')) return { ...readMultimonLine(text), isForeign: true };
  let fields: Record<string, unknown>;
  try {
    fields = JSON.parse(text);
  } catch {
    return { problem: 'it is cut off, or is not JSON' };
  }
  return 'demod_name' in fields ? { ...readMultimonJson(fields), isForeign: true } : readJsonLine(fields);
}

const timeMsOf = ({ record }: LogLine): number => Date.parse(record.time ?? '');

/** multimon-ng prints each DTMF key on a line of its own, and knows no time but the wall clock. */
function arrangeImported(lines: readonly LogLine[]): LogLine[] {
  const firstMs = lines.reduce((least, line) => (timeMsOf(line) < least ? timeMsOf(line) : least), Infinity);
  const arranged: LogLine[] = [];
  lines.forEach((line, index) => {
    const [{ record }, last] = [line, arranged.at(-1)?.record];
    const start = record.time === undefined ? (last?.start ?? 0) : (timeMsOf(line) - firstMs) / 1000;
    if (record.protocol === 'dtmf' && last?.protocol === 'dtmf') {
      if (!(timeMsOf(line) - timeMsOf(lines[index - 1]) > KEY_GAP_MS)) {
        arranged[arranged.length - 1] = { record: { ...last, digits: last.digits + record.digits, end: start } };
        return;
      }
    }
    arranged.push({ record: { ...record, start, end: start } });
  });
  return arranged;
}

/**
 * Reads our JSON Lines and multimon-ng's text and JSON. Throws a `Refusal` if the file holds no record at all.
 * `pause` is awaited now and then, so that a page stays alive through a long file.
 */
export async function readLog(bytes: Uint8Array, pause?: () => Promise<void>): Promise<Log> {
  refuseIfLarger(bytes.length, MAX_LOG_BYTES, 'a log');
  const own: LogLine[] = [];
  const foreign: LogLine[] = [];
  const problems: LineProblem[] = [];
  for (const [index, text] of readLines(bytes).entries()) {
    if (index % LINES_BETWEEN_PAUSES === LINES_BETWEEN_PAUSES - 1) await pause?.();
    if (text.trim() === '' || isMultimonBanner(text)) continue;
    const reading = readLine(text);
    if ('problem' in reading) problems.push({ line: index + 1, reason: reading.problem });
    else (reading.isForeign ? foreign : own).push(reading);
    const count = own.length + foreign.length;
    if (count === 0 && problems.length === MAX_LINES_BEFORE_A_RECORD) break;
    if (count > MAX_LOG_RECORDS) {
      throw new Refusal(`It holds more than ${counted(MAX_LOG_RECORDS, 'record')}, the limit for a log. Split it.`);
    }
  }
  const lines = [...own, ...arrangeImported(foreign)];
  if (lines.length === 0) throw holdsNo('record', problems);
  return { lines, problems };
}
