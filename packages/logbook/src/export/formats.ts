import { describeRecord } from '@earshot/protocols/records.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { AliasBook } from '../aliases/book.ts';
import { importedFrom, type LogLine } from '../entry.ts';
import { bracketDoubtful, namesFor, whenText } from '../wording.ts';
import { jsonLine } from './jsonl.ts';
import { multimonLines } from './multimon.ts';
import { BYTE_ORDER_MARK, csvLine } from './spreadsheet.ts';

/** A format that is written record by record, so that it can be piped as records arrive. */
export interface LineFormat {
  readonly title: string;
  readonly extension: string;
  readonly mediaType: string;
  /** Written once, before any record. */
  readonly header: string;
  /** Whole lines with their endings; empty if the format has no form for the record. */
  readonly write: (line: LogLine, aliases?: AliasBook) => string;
}

function inWords(line: LogLine, aliases?: AliasBook): { title: string; who: string; names: string; what: string } {
  const { title, who, what, doubtfulWho, doubtfulWhat } = describeRecord(line.record);
  return {
    title,
    who: bracketDoubtful(who, doubtfulWho),
    names: namesFor(line, aliases).join(', '),
    what: bracketDoubtful(what, doubtfulWhat),
  };
}

function notesOf({ record, repeats }: LogLine): string[] {
  const notes = [record.damaged && 'damaged', record.channel, repeats && `${repeats + 1} times`];
  return notes.flatMap((note) => (note ? `[${note}]` : []));
}

function textLine(line: LogLine, aliases?: AliasBook): string {
  const { title, who, names, what } = inWords(line, aliases);
  const columns = [
    line.input === undefined ? '' : `${visibleText(line.input)}:`,
    whenText(line.record).padStart(9),
    title.padEnd(13),
    names ? `${who} (${names})` : who.padEnd(7),
    what,
    ...notesOf(line),
  ];
  return `${columns.filter(Boolean).join('  ').trimEnd()}\n`;
}

function audacityLabel(line: LogLine, aliases?: AliasBook): string {
  const { title, who, names, what } = inWords(line, aliases);
  const label = [title, who, names && `(${names})`, what, ...notesOf(line)].filter(Boolean).join(' ');
  return `${line.record.start.toFixed(6)}\t${line.record.end.toFixed(6)}\t${label}\n`;
}

const CSV_HEADINGS = 'time start end protocol title who name what snr_db damaged count channel input details';

function csvRow(line: LogLine, aliases?: AliasBook): string {
  const { record, repeats = 0, input = '' } = line;
  const { title, who, names, what } = inWords(line, aliases);
  const details = describeRecord(record).details.map(([label, value]) => `${label}: ${value}`);
  return csvLine([
    record.time === undefined ? '' : new Date(record.time).toISOString(),
    record.start,
    record.end,
    record.protocol,
    title,
    who,
    names,
    what,
    importedFrom(record) ? '' : record.snrDb,
    String(record.damaged),
    repeats + 1,
    record.channel ?? '',
    visibleText(input),
    details.join(' | '),
  ]);
}

const PLAIN = { extension: 'txt', mediaType: 'text/plain', header: '' };

export const LINE_FORMATS = {
  text: { ...PLAIN, title: 'Plain text', write: textLine },
  jsonl: { title: 'JSON Lines', extension: 'jsonl', mediaType: 'application/jsonl', header: '', write: jsonLine },
  csv: {
    title: 'CSV',
    extension: 'csv',
    mediaType: 'text/csv',
    header: BYTE_ORDER_MARK + csvLine(CSV_HEADINGS.split(' ')),
    write: csvRow,
  },
  multimon: { ...PLAIN, title: 'multimon-ng lines', write: multimonLines },
  audacity: { ...PLAIN, title: 'Audacity labels', write: audacityLabel },
} as const satisfies Record<string, LineFormat>;

export type LineFormatName = keyof typeof LINE_FORMATS;
