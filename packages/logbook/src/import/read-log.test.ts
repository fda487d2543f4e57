import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AliasBook } from '../aliases/book.ts';
import { mangled, page, utf8 } from '../examples.test.support.ts';
import { LINE_FORMATS } from '../export/formats.ts';
import { jsonLine } from '../export/jsonl.ts';
import { Refusal } from '../refusal.ts';
import { Logbook } from '../search/logbook.ts';
import { forSharing } from '../share/privacy.ts';
import { htmlReport } from '../share/report.ts';
import { readLog } from './read-log.ts';
import { sniffTextFile } from './sniff.ts';

/** Written by the first release. Never edit it: every later release has to open it. */
const VERSION_1 = readFileSync(new URL('../../fixtures/log-version-1.jsonl', import.meta.url), 'utf8');

const MULTIMON = `multimon-ng 1.2.0
  (C) 1996/1997 by Tom Sailer HB9JNX/AE4WA
Enabled demodulators: POCSAG512 POCSAG1200 ZVEI1 DTMF
north: 2031-04-09T16:22:05.120450: POCSAG1200: Address:  204816  Function: 3  Alpha:   DTMF: 1<LF><b><NUL><NUL>
POCSAG512: Address:    7310  Function: 0  Numeric: 555-0142  
POCSAG2400: Address: 1900021  Function: 1 
POCSAG1200: Address:       -  Function: -  Alpha:   ART OF A PAGE
2031-04-09T16:22:15.120450: ZVEI1: 41E07
ZVEI1: 4
DTMF: 5
{"demod_name":"DTMF","digit":"#"}
{"demod_name":"POCSAG512","address":7310,"function":0,"numeric":"12","timestamp":"2031-04-19 18:22:05"}
FLEX|2031-04-09 16:22:05|1600/2/K/A|01.001|001234567|ALN|Elsewhere
`;

const read = (text: string) => readLog(utf8(text));
const parsed = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a log of version 1 opens, and is written again without loss', async () => {
  const { lines, problems } = await read(VERSION_1);
  expect(problems).toEqual([]);
  expect(new Set(lines.map(({ record }) => record.protocol)).size).toBe(11);
  expect(parsed(lines.map((line) => jsonLine(line)).join(''))).toEqual(parsed(VERSION_1));
});

test('keeps the fields of a later release, and takes a bare record for version 1', async () => {
  const record = page(1, 8, 'x', { later: { a: [1] } });
  expect((await read(JSON.stringify(record))).lines).toEqual([{ record }]);
});

test("reads multimon-ng's text and JSON", async () => {
  const { lines, problems } = await read(MULTIMON);
  expect(lines.map(({ record }) => record)).toMatchObject([
    { baud: 1200, address: 204816, function: 3, kind: 'alpha', text: 'DTMF: 1\n<b>', time: '2031-04-09T16:22:05.120Z' },
    { baud: 512, address: 7310, function: 0, kind: 'numeric', text: '555-0142', importedFrom: 'multimon-ng' },
    { baud: 2400, address: 1900021, function: 1, kind: 'tone' },
    { protocol: 'selcall', toneset: 'ZVEI1', tones: '41E07', address: '41107', start: 10 },
    { protocol: 'dtmf', digits: '5#' },
    { kind: 'numeric', text: '12', time: new Date(2031, 3, 19, 18, 22, 5).toISOString() },
  ]);
  expect(problems.map(({ line }) => line)).toEqual([7, 9, 13]);
});

test('names the lines that are no records, and reads the rest', async () => {
  const good = jsonLine({ record: page(1, 8, 'x') });
  const deep = good.replace('{', `{"a":${'['.repeat(9000)}${']'.repeat(9000)},`);
  const { lines, problems } = await read(
    `${good}${good.replace(':8', ':"8"')}${deep}{"protocol":"flex"}\n${good.slice(0, 50)}`,
  );
  expect(lines).toHaveLength(1);
  expect(problems).toEqual([
    { line: 2, reason: 'its field "address" is missing or wrong' },
    { line: 3, reason: 'it is nested too deeply to be a record' },
    { line: 4, reason: 'its protocol, "flex", is unknown' },
    { line: 5, reason: 'it is cut off, or is not JSON' },
  ]);
});

test.each([
  ['', /empty/],
  ['Dear Sir\n', /no record. Line 1/],
  ['{"protocol":"new","logVersion":2}', /newer release of Earshot \(format 2/],
])('refuses %j', async (text, reason) => {
  await expect(read(text)).rejects.toThrow(reason);
});

test.each([
  ['a.txt', MULTIMON, 'log'],
  ['a.json', VERSION_1, 'log'],
  ['a.txt', '12345 Hillside', 'aliases'],
  ['filters.ini', '[Filter]', 'aliases'],
  ['notes.txt', 'Not audio.', undefined],
  ['a.sigmf-meta', '{"global": {}}', undefined],
  ['a.wav', 'RIFF\0\0\0\0WAVEfmt \x10\0\0\0', undefined],
])('tells what %s holds (%#)', (name, text, kind) => {
  expect(sniffTextFile(name, utf8(text))).toBe(kind);
});

test('whatever is read from a mangled log can be listed, masked and written', async () => {
  const [noAliases, privacy] = [new AliasBook(), { text: true, addresses: true, names: false }];
  const logs = fc.oneof(mangled(MULTIMON), ...VERSION_1.trimEnd().split('\n').map(mangled));
  const check = async (bytes: Uint8Array) => {
    const log = await readLog(bytes).catch((error) => (error instanceof Refusal ? undefined : Promise.reject(error)));
    if (!log) return;
    const logbook = new Logbook();
    logbook.putSession({ id: 's', name: '', kind: 'import', createdAtMs: 0, gaps: [] });
    logbook.add(log.lines.map((line, i) => ({ ...line, id: `${i}`, sourceId: 's' })));
    expect(logbook.list({}, noAliases).recordCount).toBe(log.lines.length);
    const lines = [...log.lines, ...log.lines.map((line) => forSharing(line, privacy, noAliases))];
    for (const { write } of Object.values(LINE_FORMATS)) lines.forEach((line) => write(line));
    htmlReport(lines, new Date(0));
    expect((await read(lines.map((line) => jsonLine(line)).join(''))).problems).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(logs, check), { seed: 7, numRuns: 800 });
});
