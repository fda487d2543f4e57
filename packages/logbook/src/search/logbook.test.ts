import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { describe, expect, test } from 'vitest';
import { AliasBook } from '../aliases/book.ts';
import { block, call, ctcss, page, tonePage } from '../examples.test.support.ts';
import { Intake } from '../intake.ts';
import { entryId, type ListeningGap } from '../session.ts';
import { entriesIn, type RecordsLine, timesSent } from './listing.ts';
import { Logbook } from './logbook.ts';
import type { Query } from './query.ts';

const NO_ALIASES = new AliasBook();

function logbookOf(records: DecodeRecord[], gaps: ListeningGap[] = []) {
  const logbook = new Logbook();
  logbook.putSession({ id: 's', name: 'Test', kind: 'file', createdAtMs: 0, gaps });
  logbook.add(records.map((record, i) => ({ id: entryId('s', i), sourceId: 's', record })));
  return logbook;
}

const rowsOf = (logbook: Logbook, query: Query = {}, book = NO_ALIASES) =>
  logbook.list(query, book).lines.filter((line): line is RecordsLine => line.kind === 'records');

/** Each row as the starts of its records. */
const startsOf = (...args: Parameters<typeof rowsOf>) =>
  rowsOf(...args).map(({ entries }) => entries.map(({ record }) => record.start));

describe('folding', () => {
  const cases: [string, DecodeRecord[], number[][]][] = [
    ['one text to many', [page(0, 1, 'Fire'), page(1, 2, 'Other'), page(2, 3, 'Fire')], [[0, 2], [1]]],
    ['an alarm sent twice', [call(0, '41107'), call(1, '41107'), call(2, '41108')], [[0, 1], [2]]],
    ['tones that measure a little apart', [tonePage(0, 617, 855), tonePage(5, 618, 854)], [[0, 5]]],
    ['not another text to one address', [page(0, 1, 'Fire 1'), page(1, 1, 'Fire 2')], [[0], [1]]],
    ['not another function', [page(0, 1, 'Fire'), page(1, 1, 'Fire', { function: 1 })], [[0], [1]]],
    ['not past a page in between', [page(0, 1, 'Fire'), page(1, 1, 'Cancel'), page(2, 1, 'Fire')], [[0], [1], [2]]],
    ['not tone pages to two addresses', [page(0, 1, ''), page(1, 2, ''), page(2, 2, '')], [[0], [1, 2]]],
    ['not a damaged page', [page(0, 1, 'Fire'), page(1, 2, 'Fire', { damaged: true })], [[0], [1]]],
    ['not after a pause', [page(0, 1, 'Fire'), page(31, 1, 'Fire')], [[0], [31]]],
    ['not for ever', [0, 29, 58, 87, 116, 145].map((t) => call(t, '41107')), [[0, 29, 58, 87, 116], [145]]],
    ['not two radios', [call(0, '41107', { channel: 'left' }), call(1, '41107', { channel: 'right' })], [[0], [1]]],
  ];
  test.each(cases)('%s', (_, records, rows) => expect(startsOf(logbookOf(records))).toEqual(rows));
});

describe('searching', () => {
  const logbook = logbookOf([
    page(0, 204816, 'Fire at Müller Street', { time: '2031-04-09T16:00:00Z' }),
    page(1, 310012, 'Fire at Müller Street', { time: '2031-04-09T16:00:01Z' }),
    page(60, 204816, 'Street fire is out', { time: '2031-04-09T16:01:00Z', damaged: true, snrDb: 2 }),
    call(120, '41107'),
  ]);
  const book = new AliasBook([{ kind: 'selcall', address: '411??', name: 'Hillside' }]);
  const cases: [Query, number[][]][] = [
    [{ text: 'STREET fire' }, [[0, 1], [60]]],
    [{ text: '"street fire"' }, [[60]]],
    [{ text: 'muller' }, [[0, 1]]],
    [{ text: 'hills zvei' }, [[120]]],
    [{ text: '0310012' }, [[0, 1]]],
    [{ text: '.*' }, []],
    [{ protocol: 'selcall' }, [[120]]],
    [{ address: '0204816' }, [[0, 1], [60]]],
    [{ address: '2048' }, []],
    [{ address: '41*' }, [[120]]],
    [{ fromMs: Date.parse('2031-04-09T16:00:30Z') }, [[60]]],
    [{ toMs: Date.parse('2031-04-09T16:00:30Z') }, [[0, 1]]],
    [{ quality: 'damaged' }, [[60]]],
    [{ quality: 'sure', minSnrDb: 10 }, [[0, 1], [120]]],
    [{ minSnrDb: 21 }, []],
    [{ sessionIds: ['other'] }, []],
  ];
  test.each(cases)('%j', (query, rows) => expect(startsOf(logbook, query, book)).toEqual(rows));

  test('hiding an address leaves the others who got the same text', () => {
    const hiding = new AliasBook([{ kind: 'pager', address: '204816', name: '', hidden: true }]);
    expect(startsOf(logbook, {}, hiding)).toEqual([[1], [120]]);
    expect(logbook.list({}, hiding)).toMatchObject({ recordCount: 2, hiddenCount: 2 });
    expect(startsOf(logbook, { showHidden: true }, hiding)).toHaveLength(3);
  });
});

test('keep-alive pages are those at a steady beat, not an alarm that comes often', () => {
  const beat = [0, 300, 601, 899, 1200, 1800].map((t) => page(t, 8, 'TEST'));
  const alarms = [10, 200, 950, 1100, 1700].map((t) => page(t, 9, ''));
  const named = [page(20, 7, 'Keep-alive 17'), page(30, 208, 'XTIME', { service: 'time' })];
  const logbook = logbookOf([...beat, ...alarms, ...named].sort((a, b) => a.start - b.start));
  expect(startsOf(logbook, { hideKeepAlive: true }).flat()).toEqual([0, 10, 200, 300, 601, 950, 1100, 1700]);
});

test("shows a transmission's tone on its other records, whichever arrives first", () => {
  const logbook = logbookOf([call(1, '11111'), ctcss(0.5, 3, 88.5), call(3, '22222'), call(9, '33333')]);
  expect(rowsOf(logbook).map(({ squelch }) => squelch)).toEqual([undefined, 'CTCSS 88.5', 'CTCSS 88.5', undefined]);
});

test('puts a gap in its place', () => {
  const logbook = logbookOf([call(1, '11111'), call(9, '22222')], [{ seconds: 5, fromMs: 0, toMs: 1, reason: '' }]);
  expect(logbook.list({}, NO_ALIASES).lines.map(({ kind }) => kind)).toEqual(['session', 'records', 'gap', 'records']);
});

test('a listing follows changes under the same query', () => {
  const [logbook, query] = [logbookOf([page(0, 1, 'Fire'), page(1, 2, 'Fire'), page(2, 3, 'Flood')]), { text: 'fire' }];
  expect(startsOf(logbook, query)).toEqual([[0, 1]]);
  logbook.deleteEntries([entryId('s', 0)]);
  logbook.patch([{ id: entryId('s', 2), record: page(2, 3, 'Fire too') }]);
  expect(startsOf(logbook, query)).toEqual([[1], [2]]);
  expect(logbook.entries).toEqual(entriesIn(rowsOf(logbook)));
});

describe('a control channel', () => {
  const blocks = Array.from({ length: 2400 }, (_, i) => {
    const [start, group] = [i / 40, 100 + Math.floor(i / 800)];
    if (i % 4 === 0) return block(start, 'GRP_V_CH_GRANT', { group, source: 7, channel: 0x1001 });
    return i % 4 === 1 ? block(start, 'RFSS_STS_BCST', { site: 1 }) : block(start, 'NET_STS_BCST', { wacn: i });
  });

  test('keeps only its news, and counts the rest', () => {
    const [intake, logbook] = [new Intake('s'), logbookOf([])];
    logbook.add(intake.take(blocks));
    logbook.patch(intake.takeCounts());
    expect(logbook.size).toBe(3 + 1 + 16);
    expect(rowsOf(logbook).map(timesSent)).toEqual([200, 1800, 200, 200]);
  });

  test('folds the same when every block is imported', () => {
    expect(rowsOf(logbookOf(blocks)).map(timesSent)).toEqual([200, 1800, 200, 200]);
  });
});
