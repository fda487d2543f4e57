// How entries lie in the database. It charges by the request far more than by the byte, so a hundred entries that
// come together are stored as one bundle. Any other is stored alone, and a new record never rewrites older ones.
import type { Entry } from '@earshot/logbook/entry.ts';
import { groupBy } from '@earshot/logbook/group-by.ts';
import { entryId, sequenceOf, sourceIdOf } from '@earshot/logbook/session.ts';
import { type Bundle, database, type EntryStore, entriesOfSession, type StoredEntry } from './database.ts';

const BUNDLE_SIZE = 100;
/** Whole bundles, and few enough to take in without holding up the page. */
const PAGE_SIZE = 20 * BUNDLE_SIZE;

/** That of the last entry of its hundred, so that bundles and lone entries sort together. */
function bundleIdOf(id: string): string {
  const sequence = sequenceOf(id);
  return entryId(sourceIdOf(id), sequence - (sequence % BUNDLE_SIZE) + BUNDLE_SIZE - 1);
}

const isBundle = (value: StoredEntry | Bundle): value is Bundle => 'entries' in value;

function unbundled(value: StoredEntry | Bundle): readonly StoredEntry[] {
  return isBundle(value) ? value.entries : [value];
}

/** Each session's entries must be in order. */
export function putEntries(store: EntryStore, entries: readonly Entry[], keptAtMs: number): Promise<unknown> {
  const stamped = entries.map((entry) => ({ ...entry, keptAtMs }));
  const values = [...groupBy(stamped, ({ id }) => bundleIdOf(id))].flatMap<StoredEntry | Bundle>(([id, hundred]) =>
    hundred.length === BUNDLE_SIZE ? { id, entries: hundred } : hundred,
  );
  return Promise.all(values.map(async (value) => store.put(value)));
}

/** Stores what `revise` makes of each of these entries, and deletes those of which it makes nothing. */
export function reviseEntries(
  store: EntryStore,
  ids: Iterable<string>,
  revise: (entry: StoredEntry) => StoredEntry | undefined,
): Promise<unknown> {
  async function reviseAlone(id: string): Promise<unknown> {
    const value = await store.get(id);
    const revised = value && !isBundle(value) ? revise(value) : undefined;
    return revised ? store.put(revised) : store.delete(id);
  }

  async function reviseHundred([id, members]: [string, string[]]): Promise<unknown> {
    const value = await store.get(id);
    if (!value || !isBundle(value)) return Promise.all(members.map(reviseAlone));
    const named = new Set(members);
    const entries = value.entries.flatMap((entry) => (named.has(entry.id) ? (revise(entry) ?? []) : entry));
    return entries.length > 0 ? store.put({ id, entries }) : store.delete(id);
  }

  return Promise.all(Array.from(groupBy(ids, bundleIdOf), reviseHundred));
}

export async function storedEntryAt(end: 'first' | 'last', sourceId: string): Promise<StoredEntry | undefined> {
  const { store } = (await database()).transaction('entries');
  const cursor = await store.openCursor(entriesOfSession(sourceId), end === 'first' ? 'next' : 'prev');
  return cursor ? unbundled(cursor.value).at(end === 'first' ? 0 : -1) : undefined;
}

/** A session's stored entries in order, a page at a time. Each page is read only when it is asked for. */
export async function* storedPages(sourceId: string, fromSequence = 0): AsyncGenerator<StoredEntry[], void> {
  const last = await storedEntryAt('last', sourceId);
  if (!last) return;
  for (let first = fromSequence - (fromSequence % PAGE_SIZE); first <= sequenceOf(last.id); first += PAGE_SIZE) {
    const range = IDBKeyRange.bound(entryId(sourceId, first), entryId(sourceId, first + PAGE_SIZE - 1));
    const values = await (await database()).getAll('entries', range);
    const page = values.flatMap(unbundled).filter(({ id }) => sequenceOf(id) >= fromSequence);
    if (page.length > 0) yield page;
  }
}
