import type { RecordsLine } from '@earshot/logbook/search/listing.ts';
import { identitiesOf } from '@earshot/protocols/records.ts';
import { IconButton } from '@earshot/ui/controls/button.tsx';
import type { RowActionsProps } from '@earshot/ui/log/log-line.tsx';
import type { ReactNode } from 'react';
import { changeAliases, saveAlias, useAliases } from '../aliases/store.ts';
import { announce } from '../notices/store.ts';
import { KeptVoiceButton } from '../pager/kept-voice-button.tsx';
import { canWatch, watchRecord } from '../pager/watch-record.ts';
import { openDialog } from './dialog-store.ts';
import { logbook } from './store.ts';

const MOST_VOICES_IN_A_ROW = 20;

/** Hides the one whom the row calls. Where several are called, the user has to say which. */
function hide({ entries }: RecordsLine): void {
  const { record } = entries[0];
  const [called] = identitiesOf(record);
  const isOneParty =
    record.protocol !== 'pocsag' || entries.every((entry) => identitiesOf(entry.record)[0].id === called.id);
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

function watch({ entries: [{ record }] }: RecordsLine): void {
  watchRecord(record, useAliases.getState().book.namesOf(record)[0]);
}

const namesSomeone = ({ entries, summary }: RecordsLine): boolean =>
  !summary && identitiesOf(entries[0].record).length > 0;
const isWatchable = ({ entries }: RecordsLine): boolean => canWatch(entries[0].record);
const ask =
  (kind: 'name' | 'delete') =>
  ({ entries }: RecordsLine): void =>
    openDialog({ kind, entries });

const ACTIONS = [
  { key: 'N', icon: 'tag', label: 'Name', applies: namesSomeone, run: ask('name') },
  { key: 'W', icon: 'bell', label: 'Watch', applies: isWatchable, run: watch },
  { key: 'H', icon: 'hide', label: 'Hide', applies: namesSomeone, run: hide },
  { key: 'Delete', icon: 'trash', label: 'Delete', applies: () => true, run: ask('delete') },
] as const;

/** A link's records are read-only. */
function actionsFor(line: RecordsLine): (typeof ACTIONS)[number][] {
  return logbook.session(line.entries[0].sourceId)?.kind === 'link'
    ? []
    : ACTIONS.filter(({ applies }) => applies(line));
}

export function onRowKey(key: string, line: RecordsLine): boolean {
  const action = actionsFor(line).find((one) => one.key.toLowerCase() === key.toLowerCase());
  action?.run(line);
  return action !== undefined;
}

/** The voice follows the last sending of an alarm, or any of them. */
export function RowExtras({ line: { entries } }: RowActionsProps): ReactNode {
  return entries.slice(-MOST_VOICES_IN_A_ROW).map(({ id, record }) => <KeptVoiceButton key={id} record={record} />);
}

export function RowActions({ line, tabIndex }: RowActionsProps): ReactNode {
  return (
    <>
      {actionsFor(line).map(({ key, icon, label, run }) => (
        <IconButton
          key={key}
          {...{ icon, label, tabIndex }}
          size="small"
          data-quiet
          aria-keyshortcuts={key}
          onClick={() => run(line)}
        />
      ))}
    </>
  );
}
