import type { ReactNode } from 'react';
import styles from './columns.module.css';

/** Two stacks of cards, side by side where there is room. */
export function Columns({ left, right }: { left: ReactNode; right: ReactNode }): ReactNode {
  return (
    <div className={styles.columns}>
      <div className={styles.column}>{left}</div>
      <div className={styles.column}>{right}</div>
    </div>
  );
}
