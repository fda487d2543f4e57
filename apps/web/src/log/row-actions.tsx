import type { RecordsLine } from '@earshot/logbook/search/listing.ts';
import { identitiesOf } from '@earshot/protocols/records.ts';
import { IconButton } from '@earshot/ui/controls/button.tsx';
import type { RowActionsProps } from '@earshot/ui/log/log-line.tsx';
import type { ReactNode } from 'react';
import { changeAliases, saveAlias, useAliases } from '../aliases/store.ts';
import { announce } from '../notices/store.ts';
import { openDialog } from './dialog-store.ts';
import { logbook } from './store.ts';

/** Hides the one whom the row calls. Where several are called, the user has to say which. */
function hide({ entries }: RecordsLine): void {
  const { record } = entries[0];
  const [called] = identitiesOf(record);
  const isOneParty = record.protocol !== 'pocsag' || entries.every((entry) => identitiesOf(entry.record)[0].id === called.id);
  if (!isOneParty) return openDialog({ kind: 'name', entries });
  const { book } = useAliases.getState();
  const address = { kind: called.kind, address: called.id };
  const [before, alias] = [book.get(address), { name: '', ...book.findIn(record, called), ...address, hidden: true }];
  saveAlias(alias);
  const takeDown = announce(`${called.id} is hidden from the log. Its records are still kept.`, {
    label: 'Undo',
    run: () => void changeAliases({ remove: [alias], put: before ? [before] : [] }).then(takeDown),
  });
}

const namesSomeone = ({ entries }: RecordsLine): boolean => identitiesOf(entries[0].record).length > 0;

const ACTIONS = [
  { key: 'n', icon: 'tag', label: 'Name', applies: namesSomeone, run: ({ entries }: RecordsLine) => openDialog({ kind: 'name', entries }) },
  { key: 'h', icon: 'hide', label: 'Hide', applies: namesSomeone, run: hide },
  { key: 'Delete', icon: 'trash', label: 'Delete', applies: () => true, run: ({ entries }: RecordsLine) => openDialog({ kind: 'delete', entries }) },
] as const;

/** A link's records are read-only. */
function actionsFor(line: RecordsLine): (typeof ACTIONS)[number][] {
  return logbook.session(line.entries[0].sourceId)?.kind === 'link' ? [] : ACTIONS.filter(({ applies }) => applies(line));
}

export function onRowKey(key: string, line: RecordsLine): boolean {
  const action = actionsFor(line).find((one) => one.key.toLowerCase() === key.toLowerCase());
  action?.run(line);
  return action !== undefined;
}

export function RowActions({ line, tabIndex }: RowActionsProps): ReactNode {
  return (
    <>
      {actionsFor(line).map(({ key, icon, label, run }) => (
        <IconButton key={key} {...{ icon, label, tabIndex }} size="small" data-quiet aria-keyshortcuts={key} onClick={() => run(line)} />
      ))}
    </>
  );
}
