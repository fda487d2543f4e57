import { deleteEntries, deleteSessions } from './actions.ts';
import { database } from './database.ts';
import { useLogPreferences } from './preferences.ts';
import { storedEntryAt, storedPages } from './stored-entries.ts';

export const DAY_MS = 86_400_000;

async function expireSession(id: string, beforeMs: number): Promise<void> {
  const last = await storedEntryAt('last', id);
  if (!last || last.keptAtMs < beforeMs) return deleteSessions([id]);
  for await (const page of storedPages(id)) {
    const expired = page.filter(({ keptAtMs }) => keptAtMs < beforeMs);
    if (expired.length === 0) return;
    await deleteEntries(expired);
  }
}

/** Age counts from when a record was stored, so that an old recording's records do not go as they come. */
export async function deleteExpired(nowMs = Date.now()): Promise<void> {
  const { keepDays } = useLogPreferences.getState();
  const connection = await database().catch(() => undefined);
  if (keepDays === 0 || !connection) return;
  const beforeMs = nowMs - keepDays * DAY_MS;
  for (const { id, createdAtMs } of await connection.getAll('sessions')) {
    if (createdAtMs < beforeMs) await expireSession(id, beforeMs);
  }
}
