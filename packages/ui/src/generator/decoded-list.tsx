import { describeRecord } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { ReactNode } from 'react';
import { Badge } from '../controls/layout.tsx';
import { Notice } from '../controls/notice.tsx';
import { protocolColour } from '../theme.ts';
import styles from './generator.module.css';

/** What the decoders made of a generated signal. Records that read alike, as a control channel's do, show once. */
export function DecodedList({ records }: { records: readonly DecodeRecord[] }): ReactNode {
  if (records.length === 0) {
    return (
      <Notice severity="warning">
        Nothing was decoded. The impairments may be too much for this signal, or Settings may fix another tone set or
        direction.
      </Notice>
    );
  }
  const rows = new Map<string, { record: DecodeRecord; times: number }>();
  for (const record of records) {
    const { title, who, what } = describeRecord(record);
    const key = JSON.stringify([title, who, what, record.damaged]);
    rows.set(key, { record, times: (rows.get(key)?.times ?? 0) + 1 });
  }
  return (
    // It scrolls, so the keyboard must be able to reach it.
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex
    <ul aria-label="Decoded" aria-live="polite" tabIndex={0} className={styles.list}>
      {Array.from(rows, ([key, { record, times }]) => {
        const { title, who, what } = describeRecord(record);
        return (
          <li key={key} className={styles.record}>
            <Badge colour={protocolColour(record.protocol)}>{title}</Badge> <span className={styles.code}>{who}</span>{' '}
            <span>{what}</span> {record.damaged && <Badge colour="var(--warning)">Damaged</Badge>}{' '}
            {times > 1 && <span className={styles.note}>{times} times</span>}
          </li>
        );
      })}
    </ul>
  );
}
