// Is the log quick at 100,000 records, and small after an hour of control channel?
import { median } from '@earshot/dsp/numbers.ts';
import { AliasBook } from '@earshot/logbook/aliases/book.ts';
import { Intake } from '@earshot/logbook/intake.ts';
import { Logbook } from '@earshot/logbook/search/logbook.ts';
import type { Query } from '@earshot/logbook/search/query.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { controlChannelSecond, FIRST_MS, PAGER_COUNT, pagerAddress, pagingTraffic } from './busy-log.ts';
import { liveMemory } from './heap.ts';
import { measurePage } from './search-in-page.ts';
import { printTable } from './table.ts';

const RECORD_COUNT = 100_000;
const RUNS = 9;
const DAY_MS = 86_400_000;

const QUERIES: readonly (readonly [title: string, query: Query])[] = [
  ['Everything', {}],
  ['One letter', { text: 'e' }],
  ['Two words', { text: 'fire muller' }],
  ['A word that is not there', { text: 'volcano' }],
  ['An alias', { text: '"crew 1234"' }],
  ['An address with wildcards', { address: '2001??' }],
  [
    'Protocol, day and quality',
    { protocol: 'pocsag', fromMs: FIRST_MS + DAY_MS, toMs: FIRST_MS + 2 * DAY_MS, quality: 'sure' },
  ],
];

function millisecondsOf(work: () => void): number {
  const before = performance.now();
  work();
  return performance.now() - before;
}

/** A log of one session, filled as the page fills it. */
function emptyLog(): { logbook: Logbook; take: (records: readonly DecodeRecord[]) => void } {
  const [logbook, intake] = [new Logbook(), new Intake('bench')];
  logbook.putSession({ id: 'bench', name: 'Benchmark', kind: 'live', createdAtMs: 0, gaps: [] });
  const take = (records: readonly DecodeRecord[]): void => {
    logbook.add(intake.take(records));
    logbook.patch(intake.takeCounts());
  };
  return { logbook, take };
}

function measureSearches(records: readonly DecodeRecord[]): string[][] {
  const { logbook, take } = emptyLog();
  take(records);
  const aliases = new AliasBook(
    Array.from({ length: PAGER_COUNT }, (_, i) => ({
      kind: 'pager' as const,
      address: `${pagerAddress(i)}`,
      name: `Crew ${i}`,
    })),
  );
  // The page lists everything before the user can search.
  logbook.list({}, aliases);
  return QUERIES.map(([title, query]) => {
    // A copy is a new query, so nothing is remembered from the run before.
    const timesMs = Array.from({ length: RUNS }, () => millisecondsOf(() => logbook.list({ ...query }, aliases)));
    const found = logbook.list(query, aliases).recordCount.toLocaleString('en');
    return [
      `${title} (${found} records)`,
      `${median(timesMs).toFixed(0)} ms, at worst ${Math.max(...timesMs).toFixed(0)}`,
    ];
  });
}

function measureControlChannel(): string[][] {
  const [before, { logbook, take }, query, aliases] = [liveMemory().heapUsed, emptyLog(), {}, new AliasBook()];
  const timesMs = Array.from({ length: 3600 }, (_, second) => {
    const blocks = controlChannelSecond(second);
    return millisecondsOf(() => {
      take(blocks);
      logbook.list(query, aliases);
    });
  });
  const megabytes = (liveMemory().heapUsed - before) / 1e6;
  return [
    [
      'An hour of control channel, 144,000 blocks',
      `${logbook.size.toLocaleString('en')} records, ${megabytes.toFixed(1)} MB`,
    ],
    ['Taking in and listing a second of it, in its last minute', `${median(timesMs.slice(-60)).toFixed(1)} ms`],
  ];
}

export async function run(): Promise<void> {
  const controlChannel = measureControlChannel();
  const records = pagingTraffic(RECORD_COUNT);
  const rows = [...measureSearches(records), ...(await measurePage(records)), ...controlChannel];
  printTable([`A log of ${RECORD_COUNT.toLocaleString('en')} records`, 'Median'], rows);
}
