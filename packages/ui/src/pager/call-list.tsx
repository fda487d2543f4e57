import type { Call } from '@earshot/pager/call-memory.ts';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../controls/button.tsx';
import { Badge, Card, Empty } from '../controls/layout.tsx';
import { protocolColour } from '../theme.ts';
import styles from './pager.module.css';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

interface CallListProps {
  calls: readonly Call[];
  /** The controls for a call's kept voice. */
  voiceOf: (call: Call) => ReactNode;
  onClear: (calls: readonly Call[]) => void;
}

export function CallList({ calls, voiceOf, onClear }: CallListProps): ReactNode {
  return (
    <Card
      title="Call memory"
      actions={
        calls.length > 0 && (
          <Button size="small" onClick={() => onClear(calls)}>
            Clear all
          </Button>
        )
      }
    >
      {calls.length === 0 ? (
        <Empty>No calls. One that matches a rule stays here until you clear it.</Empty>
      ) : (
        <ul className={styles.list}>
          {calls.map((call) => (
            <li key={call.key} className={styles.item}>
              <div className={styles.words}>
                <p className={styles.line}>
                  <strong>{call.rule}</strong>
                  {call.reach === 'group' && <Badge>Group call</Badge>}
                  {call.damaged && <Badge colour="var(--warning)">Damaged: only the address is sure</Badge>}
                  <span className={styles.note}>{WHEN.format(call.heardAtMs)}</span>
                </p>
                <p className={styles.line}>
                  <Badge colour={protocolColour(call.protocol)}>{call.title}</Badge>
                  <span className={styles.code}>{call.who}</span>
                  <span>{call.what}</span>
                </p>
              </div>
              {voiceOf(call)}
              <IconButton
                icon="close"
                size="small"
                label={`Clear the call for ${call.rule}`}
                onClick={() => onClear([call])}
              />
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
