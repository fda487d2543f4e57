import { type Alias, aliasKey } from '@earshot/logbook/aliases/alias.ts';
import { AliasBook } from '@earshot/logbook/aliases/book.ts';
import { create } from 'zustand';
import { commit, database, storageTrouble } from '../log/database.ts';
import { announceProblem } from '../notices/store.ts';

/** Aliases are stored one by one, so that two tabs' changes add up. */
interface AliasChange {
  readonly put?: readonly Alias[];
  readonly remove?: readonly Alias[];
}

export const useAliases = create<{ readonly book: AliasBook }>(() => ({ book: new AliasBook() }));

const otherTabs = new BroadcastChannel('earshot-aliases');

function show({ put = [], remove = [] }: AliasChange): void {
  const removed = new Set(remove.map(aliasKey));
  useAliases.setState(({ book }) => ({
    book: new AliasBook([...book.aliases.filter((alias) => !removed.has(aliasKey(alias))), ...put]),
  }));
}

export async function changeAliases(change: AliasChange): Promise<void> {
  const { put = [], remove = [] } = change;
  try {
    const transaction = (await database()).transaction('aliases', 'readwrite');
    await commit(transaction, () =>
      Promise.all([
        ...remove.map(async (alias) => transaction.store.delete(aliasKey(alias))),
        ...put.map(async (alias) => transaction.store.put(alias, aliasKey(alias))),
      ]),
    );
    otherTabs.postMessage(change);
  } catch (error) {
    announceProblem(`${storageTrouble(error)}, so this change to the aliases lasts only until the page is closed.`, {
      label: 'Export the aliases',
      run: () => void import('./files.ts').then(({ exportAliases }) => exportAliases()),
    });
  }
  show(change);
}

export async function loadAliases(): Promise<void> {
  otherTabs.addEventListener('message', ({ data }: MessageEvent<AliasChange>) => show(data));
  // The log announces a database that does not open.
  const connection = await database().catch(() => undefined);
  if (connection) show({ put: await connection.getAll('aliases') });
}

export function saveAlias(alias: Alias, replaced?: Alias): void {
  void changeAliases({ put: [alias], remove: replaced ? [replaced] : [] });
}
