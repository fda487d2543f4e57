import type { Entry, EntryPatch } from '@earshot/logbook/entry.ts';
import type { Logbook } from '@earshot/logbook/search/logbook.ts';
import type { Session } from '@earshot/logbook/session.ts';
import { commit, type Database, entriesOfSession } from './database.ts';
import { putEntries, reviseEntries } from './stored-entries.ts';

/**
 * All that can happen to the log. The same change is made to the database, to this tab's memory and to the other
 * tabs'. None overwrites more than it names, so two tabs cannot undo each other's work.
 */
export type Change =
  /** A session that is already there stays as it is. */
  | { readonly kind: 'add'; readonly sessions: readonly Session[]; readonly entries: readonly Entry[] }
  | { readonly kind: 'patch'; readonly patches: readonly EntryPatch[] }
  | { readonly kind: 'patch-session'; readonly patch: Partial<Session> & Pick<Session, 'id'> }
  | { readonly kind: 'delete'; readonly ids: readonly string[] }
  | { readonly kind: 'delete-sessions'; readonly ids: readonly string[] };

export function applyChange(logbook: Logbook, change: Change): void {
  switch (change.kind) {
    case 'add':
      for (const session of change.sessions) logbook.putSession(logbook.session(session.id) ?? session);
      return logbook.add(change.entries);
    case 'patch':
      return logbook.patch(change.patches);
    case 'patch-session': {
      const session = logbook.session(change.patch.id);
      return session && logbook.putSession({ ...session, ...change.patch });
    }
    case 'delete':
      return logbook.deleteEntries(change.ids);
    case 'delete-sessions':
      return change.ids.forEach((id) => logbook.deleteSession(id));
  }
}

/** In one transaction: all of it is stored, or none. */
export function storeChange(database: Database, change: Change): Promise<void> {
  const transaction = database.transaction(['sessions', 'entries'], 'readwrite');
  const [sessions, entries] = [transaction.objectStore('sessions'), transaction.objectStore('entries')];

  async function addSession(session: Session): Promise<void> {
    if (!(await sessions.getKey(session.id))) await sessions.put(session);
  }

  return commit(transaction, async () => {
    switch (change.kind) {
      case 'add':
        await Promise.all(change.sessions.map(addSession));
        return putEntries(entries, change.entries, Date.now());
      case 'patch': {
        const patches = new Map(change.patches.map((patch) => [patch.id, patch]));
        return reviseEntries(entries, patches.keys(), (entry) => ({ ...entry, ...patches.get(entry.id) }));
      }
      case 'patch-session': {
        const session = await sessions.get(change.patch.id);
        return session && sessions.put({ ...session, ...change.patch });
      }
      case 'delete':
        return reviseEntries(entries, change.ids, () => undefined);
      case 'delete-sessions':
        return Promise.all(change.ids.flatMap((id) => [sessions.delete(id), entries.delete(entriesOfSession(id))]));
    }
  });
}
