import type { Alias } from '@earshot/logbook/aliases/alias.ts';
import type { Entry } from '@earshot/logbook/entry.ts';
import type { Session } from '@earshot/logbook/session.ts';
import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB } from 'idb';

const NAME = 'earshot-logbook';
const VERSION = 1;
/** A database can hang while opening. Records wait for it, so it must not be for ever. */
const OPENING_LIMIT_MS = 10_000;

export interface StoredEntry extends Entry {
  readonly keptAtMs: number;
}

/** What is left of a hundred entries that were stored together. */
export interface Bundle {
  readonly id: string;
  readonly entries: readonly StoredEntry[];
}

interface Schema extends DBSchema {
  sessions: { key: string; value: Session };
  entries: { key: string; value: StoredEntry | Bundle };
  /** By `aliasKey`. */
  aliases: { key: string; value: Alias };
}

export type Database = IDBPDatabase<Schema>;
export type EntryStore = IDBPObjectStore<Schema, ('sessions' | 'entries')[], 'entries', 'readwrite'>;

let opening: Promise<Database> | undefined;

async function open(): Promise<Database> {
  const opened = openDB<Schema>(NAME, VERSION, {
    upgrade(created) {
      created.createObjectStore('sessions', { keyPath: 'id' });
      created.createObjectStore('entries', { keyPath: 'id' });
      created.createObjectStore('aliases');
    },
    // A newer release in another tab is waiting to upgrade it. Our next use will find that out.
    blocking() {
      opening = undefined;
      void opened.then((connection) => connection.close());
    },
    terminated: () => (opening = undefined),
  });
  const timeout = new Promise<never>((_, reject) =>
    setTimeout(() => reject(new Error('No answer.')), OPENING_LIMIT_MS),
  );
  return Promise.race([opened, timeout]);
}

/** Rejects where the browser stores nothing, or holds a newer release's database. */
export function database(): Promise<Database> {
  return (opening ??= open());
}

export function entriesOfSession(sourceId: string): IDBKeyRange {
  return IDBKeyRange.bound(`${sourceId}/`, `${sourceId}/\uffff`);
}

/** Why the database failed, as the start of a sentence for the user. */
export function storageTrouble(error: unknown): string {
  const name = error instanceof DOMException ? error.name : '';
  if (name === 'QuotaExceededError') return "The browser's storage is full";
  if (name === 'VersionError') return 'The stored log is from a newer release of Earshot (reload to update)';
  return "The browser's storage is not available";
}

/** Waits for a transaction's requests and for its commit, and rejects with the cause if it is aborted. */
export async function commit(
  transaction: { readonly done: Promise<void>; readonly error: DOMException | null },
  requests: () => Promise<unknown>,
): Promise<void> {
  try {
    await Promise.all([transaction.done, (async () => requests())()]);
  } catch (error) {
    throw transaction.error ?? error;
  }
}
