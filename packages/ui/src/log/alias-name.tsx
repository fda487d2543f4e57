import type { ReactNode } from 'react';
import styles from './log-grid.module.css';

export function AliasName({ name, colour }: { name: string; colour?: string }): ReactNode {
  return (
    <span className={styles.alias}>
      {colour && <span className={styles.swatch} style={{ backgroundColor: colour }} />}
      {name}{' '}
    </span>
  );
}
