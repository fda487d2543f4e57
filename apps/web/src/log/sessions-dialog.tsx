import { tidyName } from '@earshot/logbook/aliases/alias.ts';
import { importedFrom } from '@earshot/logbook/entry.ts';
import type { Session } from '@earshot/logbook/session.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import { ConfirmDialog } from '@earshot/ui/controls/confirm-dialog.tsx';
import { Dialog } from '@earshot/ui/controls/dialog.tsx';
import { Field } from '@earshot/ui/controls/field.tsx';
import { FormDialog } from '@earshot/ui/controls/form-dialog.tsx';
import { Empty } from '@earshot/ui/controls/layout.tsx';
import { type SessionAction, SessionTable } from '@earshot/ui/log/session-table.tsx';
import { TimeField } from '@earshot/ui/log/time-field.tsx';
import { type ReactNode, useEffect, useState } from 'react';
import { deleteSessions, renameSession, setStartTime } from './actions.ts';
import { closeDialog } from './dialog-store.ts';
import { allEntriesOf, exportSessions } from './export.ts';
import { logbook, refineQuery, useLog } from './store.ts';

async function countRecords(): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const { id } of logbook.sessions) counts.set(id, (await allEntriesOf(id)).length);
  return counts;
}

function EditDialog({ session, onClose }: { session: Session; onClose: () => void }): ReactNode {
  const first = logbook.entriesOf(session.id).at(0)?.record;
  const [name, setName] = useState(session.name);
  const [startMs, setStartMs] = useState<number>();
  function onSubmit(): void {
    if (tidyName(name) !== '') void renameSession(session.id, tidyName(name));
    if (startMs !== undefined) setStartTime(session.id, startMs);
    onClose();
  }
  return (
    <FormDialog title="Edit the session" {...{ onClose, onSubmit }}>
      <Field label="Name" value={name} onChange={setName} />
      {(session.kind === 'file' || session.kind === 'import') && first && !importedFrom(first) && (
        <TimeField
          label="Start of the recording"
          help="In your own time zone. It gives each record its time of day."
          initialMs={first.time === undefined ? undefined : Math.round(Date.parse(first.time) - 1000 * first.start)}
          onChange={setStartMs}
        />
      )}
    </FormDialog>
  );
}

export function SessionsDialog(): ReactNode {
  const sessions = useLog((log) => log.sessions).filter(({ kind }) => kind !== 'link');
  const [counts, setCounts] = useState<ReadonlyMap<string, number>>(new Map());
  const [asked, setAsked] = useState<{ action: SessionAction; session: Session }>();
  useEffect(() => {
    void countRecords().then(setCounts);
  }, [sessions.length]);

  function onAction(action: SessionAction, session: Session): void {
    if (action === 'export') void exportSessions([session.id]);
    else if (action === 'show') {
      refineQuery({ sessionIds: [session.id] });
      closeDialog();
    } else setAsked({ action, session });
  }
  const onClose = (): void => setAsked(undefined);
  return (
    <>
      <Dialog wide title="Sessions" onClose={closeDialog}>
        {sessions.length === 0 ? (
          <Empty>Nothing is kept.</Empty>
        ) : (
          <SessionTable sessions={sessions.toReversed()} recordCounts={counts} onAction={onAction} />
        )}
      </Dialog>
      {asked?.action === 'edit' && <EditDialog session={asked.session} onClose={onClose} />}
      {asked?.action === 'delete' && (
        <ConfirmDialog
          title="Delete the session?"
          onConfirm={() => void deleteSessions([asked.session.id])}
          onClose={onClose}
        >
          All records of {visibleText(asked.session.name)} go with it. This cannot be undone.
        </ConfirmDialog>
      )}
    </>
  );
}
