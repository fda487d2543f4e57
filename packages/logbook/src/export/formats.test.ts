import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { AliasBook } from '../aliases/book.ts';
import { call, page, tonePage } from '../examples.test.support.ts';
import { LINE_FORMATS } from './formats.ts';
import { csvLine } from './spreadsheet.ts';

const { text, jsonl, csv, multimon, audacity } = LINE_FORMATS;
const book = new AliasBook([{ kind: 'pager', address: '204816', name: 'Hillside' }]);
const drill = page(72.45, 204816, 'DRILL AT 19:00');
const keys: DecodeRecord = { protocol: 'dtmf', start: 0, end: 1, snrDb: 9, damaged: false, digits: '5#' };

// As multimon-ng 1.2.0 printed them, without fill.
test.each([
  [drill, 'POCSAG1200: Address:  204816  Function: 3  Alpha:   DRILL AT 19:00\n'],
  [page(0, 8, 'a\n\x11\x7f[~'), 'POCSAG1200: Address:       8  Function: 3  Alpha:   a<LF><DC1><DEL>[~\n'],
  [
    page(0, 7310, '555-0142 U][.', { baud: 512, function: 0, kind: 'numeric' }),
    'POCSAG512: Address:    7310  Function: 0  Numeric: 555-0142 U][.\n',
  ],
  [page(0, 1900021, '', { baud: 2400, function: 1 }), 'POCSAG2400: Address: 1900021  Function: 1 \n'],
  [call(0, '41107', { tones: '41E07' }), 'ZVEI1: 41E07\n'],
  [keys, 'DTMF: 5\nDTMF: #\n'],
  [tonePage(0, 617.4, 855.5), ''],
  [{ ...drill, damaged: true }, ''],
])("writes multimon-ng's line (%#)", (record, line) => {
  expect(multimon.write({ record, input: 'a.wav' }, book)).toBe(line);
});

test('writes text, Audacity labels, JSON and CSV with the name', () => {
  const line = { record: drill };
  expect(text.write(line, book)).toBe('   1:12.4  POCSAG 1200    204816 (Hillside)  DRILL AT 19:00\n');
  expect(audacity.write(line, book)).toBe('72.450000\t72.950000\tPOCSAG 1200 204816 (Hillside) DRILL AT 19:00\n');
  expect(JSON.parse(jsonl.write(line, book))).toEqual({ ...drill, names: ['Hillside'], logVersion: 1 });
  expect(csv.header).toMatch(/^\ufefftime,.*\r\n$/);
  const { data } = Papa.parse(csv.header + csv.write(line, book), { header: true, skipEmptyLines: true });
  expect(data).toMatchObject([{ start: '72.45', who: '204816', name: 'Hillside', what: 'DRILL AT 19:00' }]);
});

test('marks doubtful characters in plain text', () => {
  const record = page(0, 8, 'FIRE AT 12', { damaged: true, doubtfulCharacters: [1, 2, 9] });
  expect(text.write({ record })).toContain('F‹IR›E AT 1‹2›  [damaged]');
});

test.each(Object.entries(LINE_FORMATS))('%s passes no terminal escape or line break on', (_, format) => {
  const hostile = 'a\x1b[2J\r\nb\x9b1m\u202e\x7f\u2028';
  const written = format.write({ record: page(0, 8, hostile), input: hostile, names: [hostile] });
  expect(written.replace(/\r?\n$/, '').replaceAll('\t', '')).toMatch(/^[^\p{Cc}\u202e\u2028]+$/u);
});

test.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['-2+3', "'-2+3"],
  ['a;=1+1', `"a;'=1+1"`],
  ['00123', "'00123"],
  ['123E4', "'123E4"],
  ['12-3', "'12-3"],
  ['say "so", 12', '"say ""so"", 12"'],
  [-3.5, '-3.5'],
])('a spreadsheet gets %s as %s', (value, cell) => {
  expect(csvLine([value])).toBe(`${cell}\r\n`);
});
