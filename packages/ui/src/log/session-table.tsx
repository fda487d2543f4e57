import type { Session } from '@earshot/logbook/session.ts';
import { localDateAndClock } from '@earshot/logbook/wording.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button.tsx';
import { ActionTable } from './action-table.tsx';

export type SessionAction = 'show' | 'edit' | 'export' | 'delete';

interface SessionTableProps {
  sessions: readonly Session[];
  /** By session. */
  recordCounts: ReadonlyMap<string, number>;
  onAction: (action: SessionAction, session: Session) => void;
}

const BUTTONS = [
  { action: 'show', icon: 'filter', verb: 'List only' },
  { action: 'edit', icon: 'edit', verb: 'Edit' },
  { action: 'export', icon: 'download', verb: 'Export' },
  { action: 'delete', icon: 'trash', verb: 'Delete' },
] as const;

export function SessionTable({ sessions, recordCounts, onAction }: SessionTableProps): ReactNode {
  return (
    <ActionTable headings={['Session', 'Records']}>
      {sessions.map((session) => (
        <tr key={session.id}>
          <td>
            {visibleText(session.name)} <small>{localDateAndClock(new Date(session.createdAtMs))}</small>
          </td>
          <td>{recordCounts.get(session.id)?.toLocaleString('en')}</td>
          <td>
            {BUTTONS.map(({ action, icon, verb }) => (
              <IconButton
                key={action}
                icon={icon}
                size="small"
                label={`${verb} ${visibleText(session.name)}`}
                onClick={() => onAction(action, session)}
              />
            ))}
          </td>
        </tr>
      ))}
    </ActionTable>
  );
}
