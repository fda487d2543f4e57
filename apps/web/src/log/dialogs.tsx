import { type Alias, aliasKey, hasWildcard } from '@earshot/logbook/aliases/alias.ts';
import type { AliasBook } from '@earshot/logbook/aliases/book.ts';
import type { Entry } from '@earshot/logbook/entry.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { identitiesOf } from '@earshot/protocols/records.ts';
import { ConfirmDialog } from '@earshot/ui/controls/confirm-dialog.tsx';
import { AliasDialog } from '@earshot/ui/log/alias-dialog.tsx';
import type { ReactNode } from 'react';
import { saveAlias, useAliases } from '../aliases/store.ts';
import { deleteEntries } from './actions.ts';
import { closeDialog, type LogDialog } from './dialog-store.ts';
import { SessionsDialog } from './sessions-dialog.tsx';
import { ShareDialog } from './share-dialog.tsx';

/** A name that comes from a pattern is everyone's under it, so such an address is offered one of its own. */
function aliasesFor(entries: readonly Entry[], book: AliasBook): Alias[] {
  const aliases = entries.flatMap(({ record }) =>
    identitiesOf(record).map((identity) => {
      const known = book.findIn(record, identity);
      return known && !hasWildcard(known) ? known : { kind: identity.kind, address: identity.id, name: '' };
    }),
  );
  return [...new Map(aliases.map((alias) => [aliasKey(alias), alias])).values()];
}

export default function LogDialogs({ dialog }: { dialog: LogDialog }): ReactNode {
  const { book } = useAliases();
  if (dialog.kind === 'sessions') return <SessionsDialog />;
  const { kind, entries } = dialog;
  if (kind === 'name') {
    return <AliasDialog candidates={aliasesFor(entries, book)} book={book} onSave={saveAlias} onClose={closeDialog} />;
  }
  if (kind !== 'delete') return <ShareDialog entries={entries} purpose={kind} />;
  return (
    <ConfirmDialog
      title={`Delete ${counted(entries.length, 'record')}?`}
      onConfirm={() => void deleteEntries(entries)}
      onClose={closeDialog}
    >
      This cannot be undone.
    </ConfirmDialog>
  );
}
