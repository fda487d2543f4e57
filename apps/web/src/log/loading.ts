import { MAX_LOG_RECORDS } from '@earshot/logbook/import/limits.ts';
import { entryId, sequenceOf, type Session } from '@earshot/logbook/session.ts';
import { database, entriesOfSession, type StoredEntry } from './database.ts';
import { announceTrouble, inTurn, show } from './keeper.ts';
import { logbook, useLog } from './store.ts';

/** Small enough to take in between two frames or so. */
const PAGE_SIZE = 1000;

/** The next few of a session's stored entries, in order; none when they are all read. */
export async function readPage(sourceId: string, afterId?: string): Promise<StoredEntry[]> {
  return (await database()).getAll('entries', entriesOfSession(sourceId, afterId), PAGE_SIZE);
}

export async function lastStoredEntry(sourceId: string): Promise<StoredEntry | undefined> {
  const { store } = (await database()).transaction('entries');
  return (await store.openCursor(entriesOfSession(sourceId), 'prev'))?.value;
}

/** As many of its newest entries as there is room for. */
async function loadSession({ id }: Session): Promise<void> {
  const last = await lastStoredEntry(id);
  if (!last) return;
  const lastLeftOut = sequenceOf(last.id) - (MAX_LOG_RECORDS - logbook.size);
  let afterId = lastLeftOut >= 0 ? entryId(id, lastLeftOut) : undefined;
  const first = await (await database()).getKey('entries', entriesOfSession(id));
  if (afterId && first && first <= afterId) useLog.setState({ hasUnlisted: true });
  do {
    // In turns, so that new records do not wait for old ones.
    afterId = await inTurn(async () => {
      const entries = await readPage(id, afterId);
      if (entries.length > 0) show({ kind: 'add', sessions: [], entries });
      return entries.at(-1)?.id;
    });
  } while (afterId !== undefined && afterId < last.id);
}

/** Reads the stored log into memory, the newest session first. */
export async function loadLog(): Promise<void> {
  try {
    const connection = await database();
    const sessions = await inTurn(async () => {
      const stored = await connection.getAll('sessions');
      show({ kind: 'add', sessions: stored, entries: [] });
      return stored;
    });
    for (const session of sessions.sort((a, b) => b.createdAtMs - a.createdAtMs)) await loadSession(session);
  } catch (error) {
    announceTrouble(error);
  }
  useLog.setState({ isLoading: false });
}
