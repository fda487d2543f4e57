import type { ReactNode } from 'react';
import styles from './columns.module.css';

/** Two stacks of cards, side by side where there is room. */
export function Columns({ left, right }: { left: ReactNode; right: ReactNode }): ReactNode {
  return (
    <div className={styles.columns}>
      <Stack>{left}</Stack>
      <Stack>{right}</Stack>
    </div>
  );
}

/** One under another. */
export function Stack({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.column}>{children}</div>;
}
