import { commandIn, type DataCode } from '@earshot/pager/data-codes.ts';
import { type Exchange, EXCHANGE_SECONDS } from '@earshot/pager/exchanges.ts';
import { describeRecord } from '@earshot/protocols/records.ts';
import type { SelcallRecord } from '@earshot/protocols/selcall/record.ts';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button.tsx';
import { Badge, Card, Empty } from '../controls/layout.tsx';
import styles from './pager.module.css';

interface ExchangeListProps {
  /** Newest first. */
  exchanges: readonly Exchange[];
  codes: readonly DataCode[];
  onShow: (record: SelcallRecord) => void;
}

export function ExchangeList({ exchanges, codes, onShow }: ExchangeListProps): ReactNode {
  return (
    <Card title="Over-air exchanges">
      {exchanges.length === 0 ? (
        <Empty>A Selcall address with data shows here, with the replies heard within {EXCHANGE_SECONDS} s.</Empty>
      ) : (
        <ul className={styles.list}>
          {exchanges.map(({ command, replies }, i) => (
            <li key={exchanges.length - i} className={styles.item}>
              <div className={styles.words}>
                <Message
                  record={command}
                  codes={codes}
                  when={command.time ? new Date(command.time).toLocaleString() : `at ${command.start.toFixed(1)} s`}
                />
                <div className={styles.replies}>
                  {replies.map((reply) => (
                    <Message
                      key={reply.start}
                      record={reply}
                      codes={codes}
                      when={`+${(reply.start - command.start).toFixed(1)} s`}
                    />
                  ))}
                  {replies.length === 0 && <p className={styles.note}>No reply heard.</p>}
                </div>
              </div>
              <IconButton icon="search" size="small" label="Show in the log" onClick={() => onShow(command)} />
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

function Message({
  record,
  codes,
  when,
}: {
  record: SelcallRecord;
  codes: readonly DataCode[];
  when: string;
}): ReactNode {
  const { who, what } = describeRecord(record);
  const { code, newAddress } = commandIn(record, codes) ?? {};
  return (
    <p className={styles.line}>
      <span className={styles.code}>{who}</span> <span>{what}</span>{' '}
      {code && (
        <strong>
          {code.name || (code.action === 'none' ? '' : code.action)} {newAddress && `to ${newAddress}`}
        </strong>
      )}{' '}
      {record.damaged && <Badge colour="var(--warning)">Damaged</Badge>} <span className={styles.note}>{when}</span>
    </p>
  );
}
