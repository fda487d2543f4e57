import { sourceIdsOf } from '@earshot/logbook/entry.ts';
import { MAX_LOG_RECORDS } from '@earshot/logbook/import/limits.ts';
import { FORMATS } from '@earshot/protocols/records.ts';
import { announceProblem } from '../notices/store.ts';
import { applyChange, type Change, storeChange } from './changes.ts';
import { database, storageTrouble } from './database.ts';
import { logbook, useLog } from './store.ts';

/** Making room takes a pass over the log, so it is made for many records at a time. */
const ROOM_MADE = MAX_LOG_RECORDS / 20;

interface Progress {
  /** The change is a batch of a long job, whose last batch or `publish` will bring the page up to date. */
  readonly isMoreToCome?: boolean;
}

const otherTabs = new BroadcastChannel('earshot-logbook');
let lastJob: Promise<unknown> = Promise.resolve();
/** Shown, but refused by the database. They are stored when the user has made room. */
const unstoredIds = new Set<string>();
let takeDownTrouble: (() => void) | undefined;

/** Runs after every job before it, so that it sees the log as they left it. */
export function inTurn<T>(job: () => Promise<T> | T): Promise<T> {
  const result = lastJob.then(job);
  lastJob = result.catch(reportError);
  return result;
}

/** Changes this tab's memory only. */
export function show(change: Change, { isMoreToCome }: Progress = {}): void {
  applyChange(logbook, withKnownProtocols(change));
  const excess = logbook.size - MAX_LOG_RECORDS;
  if (excess > 0) {
    logbook.deleteEntries(logbook.entries.slice(0, excess + ROOM_MADE).map(({ id }) => id));
    useLog.setState({ hasUnlisted: true });
  }
  // The page makes a pass over the whole log each time, so a long job shows its progress only as the log doubles.
  if (!isMoreToCome || logbook.size >= 2 * useLog.getState().entries.length) publish();
}

export function publish(): void {
  const { query, selectedId } = useLog.getState();
  const isSessionGone = query.sessionIds?.every((id) => !logbook.session(id));
  useLog.setState({
    sessions: logbook.sessions,
    entries: logbook.entries,
    query: isSessionGone ? { ...query, sessionIds: undefined } : query,
    selectedId: selectedId && logbook.entry(selectedId)?.id,
  });
}

function withKnownProtocols(change: Change): Change {
  if (change.kind !== 'add') return change;
  const entries = change.entries.filter(({ record }) => FORMATS.has(record.protocol));
  if (entries.length < change.entries.length) {
    announceProblem('Some stored records are from a newer release of Earshot. They are kept; update to see them.');
  }
  return { ...change, entries };
}

/** Stores a change and only then shows it, so that nothing seen is lost with the tab. Call it from `inTurn`. */
export async function keep(change: Change, progress: Progress = {}): Promise<void> {
  const isDeletion = change.kind === 'delete' || change.kind === 'delete-sessions';
  try {
    await storeChange(await database(), change);
    otherTabs.postMessage([change, progress]);
  } catch (error) {
    if (change.kind === 'add') for (const { id } of change.entries) unstoredIds.add(id);
    if (isDeletion)
      announceProblem(`${storageTrouble(error)}, so whatever was stored of these records is still there.`);
    else announceTrouble(error);
    return show(change, progress);
  }
  show(change, progress);
  if (isDeletion && unstoredIds.size > 0) await storeAgain();
}

async function storeAgain(): Promise<void> {
  const entries = [...unstoredIds].flatMap((id) => logbook.entry(id) ?? []);
  const sessions = sourceIdsOf(entries).flatMap((id) => logbook.session(id) ?? []);
  unstoredIds.clear();
  takeDownTrouble?.();
  takeDownTrouble = undefined;
  await keep({ kind: 'add', sessions, entries });
}

/** Said once: a full store refuses every record. */
export function announceTrouble(error: unknown): void {
  takeDownTrouble ??= announceProblem(
    `${storageTrouble(error)}. Decoding goes on, but new records last only until this page is closed.`,
    {
      label: 'Export the log',
      run: () => void import('./export.ts').then(({ exportEverything }) => exportEverything()),
    },
  );
}

export function followOtherTabs(): void {
  otherTabs.addEventListener(
    'message',
    ({ data }: MessageEvent<[Change, Progress]>) => void inTurn(() => show(...data)),
  );
}
