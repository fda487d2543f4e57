import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const DAY_MS = 86_400_000;
const page = (start: number, text: string) =>
  ({
    protocol: 'pocsag',
    start,
    end: start + 1,
    snrDb: 20,
    damaged: false,
    baud: 1200,
    address: 8,
    function: 3,
    kind: 'alpha',
    text,
  }) as const;

beforeEach(() => {
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal(
    'BroadcastChannel',
    class extends EventTarget {
      postMessage() {}
    },
  );
  vi.stubGlobal('localStorage', { getItem: () => null, setItem() {} });
  vi.stubGlobal('addEventListener', () => {});
  vi.stubGlobal('reportError', (error: unknown) => expect.unreachable(String(error)));
});
afterEach(() => vi.restoreAllMocks());

/** A fresh page on the same database. */
async function openTab() {
  vi.resetModules();
  const { useLog } = await import('./store.ts');
  const { sourceEvents } = await import('../sources/events.ts');
  const { useNotices } = await import('../notices/store.ts');
  const { inTurn } = await import('./keeper.ts');
  (await import('./recording.ts')).recordSources();
  await (await import('./loading.ts')).loadLog();
  return {
    ...(await import('./actions.ts')),
    useLog,
    sourceEvents,
    listen: (id: string) => sourceEvents.emit('started', { id, kind: 'file', name: id, state: 'running' }),
    notices: () => useNotices.getState().notices.map(({ sentence }) => sentence),
    texts: () => inTurn(() => useLog.getState().entries.map(({ record }) => ('text' in record ? record.text : ''))),
  };
}

// Laid out as the first release did it. Never edit this: every later release has to open it.
async function writeVersion1(version = 1) {
  const database = await openDB('earshot-logbook', version, {
    upgrade(created) {
      created.createObjectStore('sessions', { keyPath: 'id' });
      created.createObjectStore('entries', { keyPath: 'id' });
      created.createObjectStore('aliases');
    },
  });
  const gaps = [{ seconds: 2, fromMs: 2000, toMs: 9000, reason: 'The input was unplugged.' }];
  await database.put('sessions', { id: 'old', kind: 'live', name: 'Monday', createdAtMs: 0, gaps });
  await database.put('entries', { id: 'old/0000000000', sourceId: 'old', record: page(1, 'Fire'), keptAtMs: 0 });
  await database.put('entries', {
    id: 'old/0000000001',
    sourceId: 'old',
    record: page(3, 'Out'),
    keptAtMs: 5 * DAY_MS,
  });
  await database.put('aliases', { kind: 'pager', address: '008', name: 'Hillside', colour: '#e5484d' }, 'pager 8');
  database.close();
}

test('a database of version 1 opens', async () => {
  await writeVersion1();
  const tab = await openTab();
  expect(await tab.texts()).toEqual(['Fire', 'Out']);
  expect(tab.useLog.getState().sessions).toMatchObject([{ name: 'Monday', gaps: [{ seconds: 2 }] }]);
  const { loadAliases, useAliases } = await import('../aliases/store.ts');
  await loadAliases();
  expect(useAliases.getState().book.namesOf(page(0, ''))).toEqual(['Hillside']);
});

test("a newer release's database is announced, and records are still shown", async () => {
  await writeVersion1(2);
  const tab = await openTab();
  tab.listen('a');
  tab.sourceEvents.emit('records', 'a', [page(0, 'New')]);
  expect(await tab.texts()).toEqual(['New']);
  expect(tab.notices()).toEqual([expect.stringContaining('newer release')]);
});

test('a record is stored before it is shown, and is revised on its way', async () => {
  const tab = await openTab();
  tab.listen('a');
  tab.sourceEvents.emit('records', 'a', [page(0, 'One')]);
  tab.sourceEvents.emit('records', 'a', [page(2, 'Two')]);
  tab.reviseRecords('a', (record) => (record.start === 2 ? page(2, 'Revised') : record));
  await Promise.resolve();
  expect(tab.useLog.getState().entries).toEqual([]);
  expect(await tab.texts()).toEqual(['One', 'Revised']);
  expect(await (await openTab()).texts()).toEqual(['One', 'Revised']);
});

test("a listening tab does not undo another's renaming, nor bring back what it deleted", async () => {
  const listening = await openTab();
  const hear = async (start: number, text: string) => {
    listening.sourceEvents.emit('records', 'a', [page(start, text)]);
    await listening.texts();
  };
  listening.listen('a');
  await hear(0, 'One');
  const other = await openTab();
  await other.renameSession('a', 'Renamed');
  await hear(2, 'Two');
  expect((await openTab()).useLog.getState().sessions).toMatchObject([{ name: 'Renamed' }]);
  await other.deleteSessions(['a']);
  listening.reviseRecords('a', (record) => ({ ...record }));
  await hear(4, 'Three');
  expect(await (await openTab()).texts()).toEqual(['Three']);
});

test('what a full store refused is stored once the user has made room', async () => {
  await writeVersion1();
  const tab = await openTab();
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('No room.', 'QuotaExceededError');
  });
  tab.listen('a');
  tab.sourceEvents.emit('records', 'a', [page(0, 'New')]);
  expect(await tab.texts()).toEqual(['Fire', 'Out', 'New']);
  expect(tab.notices()).toEqual([expect.stringContaining('storage is full')]);
  put.mockRestore();
  await tab.deleteSessions(['old']);
  expect(tab.notices()).toEqual([]);
  expect(await (await openTab()).texts()).toEqual(['New']);
});

const manyPages = (count: number) => Array.from({ length: count }, (_, i) => ({ record: page(200 * i, `${i}`) }));

test('a long import is listed a few times only, and can be revised and deleted record by record', async () => {
  const tab = await openTab();
  const listed = new Set<number>();
  tab.useLog.subscribe(({ entries }) => listed.add(entries.length));
  await (await import('./import-log.ts')).importLines(manyPages(8150), 'Long');
  expect([...listed]).toEqual([2000, 4000, 8000, 8150]);

  const { entries } = tab.useLog.getState();
  // The last of a bundle, a whole page of bundles, the last bundle's end, and a lone entry.
  const isDoomed = (i: number) => i === 99 || (i >= 2000 && i < 4000) || i === 8099 || i === 8120;
  await tab.deleteEntries(entries.filter((_, i) => isDoomed(i)));
  const isRevised = (i: number) => i === 7 || i === 199 || i === 8149;
  tab.reviseRecords(entries[0].sourceId, (record) =>
    isRevised(record.start / 200) ? page(record.start, '!') : record,
  );
  const expected = entries.flatMap((_, i) => (isDoomed(i) ? [] : isRevised(i) ? '!' : `${i}`));
  expect(await tab.texts()).toEqual(expected);
  expect(await (await openTab()).texts()).toEqual(expected);
});

test('with more stored than memory holds, the newest are listed and all are exported', async () => {
  await openTab();
  await (await import('./import-log.ts')).importLines(manyPages(300), 'Long');
  vi.doMock('@earshot/logbook/import/limits.ts', () => ({ MAX_LOG_RECORDS: 120 }));
  const tab = await openTab();
  vi.doUnmock('@earshot/logbook/import/limits.ts');
  expect(await tab.texts()).toEqual(Array.from({ length: 120 }, (_, i) => `${180 + i}`));
  const { allEntriesOf } = await import('./export.ts');
  expect(await allEntriesOf(tab.useLog.getState().sessions[0].id)).toHaveLength(300);
});

test('records expire one by one, and the session with the last', async () => {
  await writeVersion1();
  const tab = await openTab();
  const { deleteExpired } = await import('./expiry.ts');
  (await import('./preferences.ts')).useLogPreferences.setState({ keepDays: 7 });
  await deleteExpired(8 * DAY_MS);
  expect(await tab.texts()).toEqual(['Out']);
  await deleteExpired(13 * DAY_MS);
  expect((await openTab()).useLog.getState().sessions).toEqual([]);
});
