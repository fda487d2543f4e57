import { whenText } from '@earshot/logbook/wording.ts';
import { describeRecord } from '@earshot/protocols/records.ts';
import type { ReactNode } from 'react';
import { useLog } from './store.ts';

export function LogPanel(): ReactNode {
  const { entries, selectedId, select } = useLog();
  return (
    <table aria-label="Log">
      <tbody>
        {entries.map(({ id, record }) => {
          const { title, who, what } = describeRecord(record);
          return (
            <tr key={id} aria-selected={id === selectedId} onClick={() => select(id)}>
              <td>{whenText(record)}</td>
              <td>{title}</td>
              <td>{who}</td>
              <td>{what}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
