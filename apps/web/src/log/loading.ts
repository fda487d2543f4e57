import { MAX_LOG_RECORDS } from '@earshot/logbook/import/limits.ts';
import { sequenceOf, type Session } from '@earshot/logbook/session.ts';
import { database } from './database.ts';
import { announceTrouble, inTurn, publish, show } from './keeper.ts';
import { logbook, useLog } from './store.ts';
import { storedEntryAt, storedPages } from './stored-entries.ts';

/** As many of its newest entries as there is room for. */
async function loadSession({ id }: Session): Promise<void> {
  const last = await storedEntryAt('last', id);
  if (!last) return;
  const fromSequence = Math.max(0, sequenceOf(last.id) + 1 - (MAX_LOG_RECORDS - logbook.size));
  const first = fromSequence > 0 ? await storedEntryAt('first', id) : undefined;
  if (first && sequenceOf(first.id) < fromSequence) useLog.setState({ hasUnlisted: true });
  const pages = storedPages(id, fromSequence);
  async function showNextPage(): Promise<boolean> {
    const page = await pages.next();
    if (!page.done) show({ kind: 'add', sessions: [], entries: page.value }, { isMoreToCome: true });
    return !page.done;
  }
  // In turns, so that new records do not wait for old ones, and a deleted one is not brought back.
  for (let hasMore = true; hasMore;) hasMore = await inTurn(showNextPage);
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
  publish();
  useLog.setState({ isLoading: false });
}

export function whenLoaded(): Promise<void> {
  return new Promise((resolve) => {
    if (!useLog.getState().isLoading) return resolve();
    const stop = useLog.subscribe(({ isLoading }) => {
      if (isLoading) return;
      stop();
      resolve();
    });
  });
}
