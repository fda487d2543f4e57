import type { AliasKind } from '@earshot/logbook/aliases/alias.ts';
import { mergeAliases } from '@earshot/logbook/aliases/merge.ts';
import { MAX_LIST_BYTES, readAliasList } from '@earshot/logbook/aliases/read-list.ts';
import { writeAliasList } from '@earshot/logbook/aliases/write-list.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { download } from '../download.ts';
import { announceImport, readImported } from '../log/import-report.ts';
import { changeAliases, useAliases } from './store.ts';

export async function importAliasFile(file: File, plainKind?: AliasKind): Promise<void> {
  const limit = { maxBytes: MAX_LIST_BYTES, what: 'a list of names' };
  const list = await readImported(file, limit, (bytes) => readAliasList(bytes, plainKind));
  if (!list) return;
  const { added, changed, unchanged } = mergeAliases(useAliases.getState().book, list.aliases);
  await changeAliases({ put: [...added, ...changed] });
  const parts = [
    `${counted(added.length, 'alias', 'aliases')} added`,
    changed.length > 0 && `${changed.length} changed`,
    unchanged.length > 0 && `${unchanged.length} already known`,
  ];
  announceImport(file, `${parts.filter(Boolean).join(', ')}.`, list.problems);
}

export function exportAliases(): void {
  download('earshot-aliases.csv', new Blob([writeAliasList(useAliases.getState().book.aliases)], { type: 'text/csv' }));
}
