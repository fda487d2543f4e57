import type { ReactNode } from 'react';
import styles from './inspector.module.css';

/** Text whose characters at the given positions may be wrong, and are underlined. */
export function MarkedText({ text, doubtful = [] }: { text: string; doubtful?: readonly number[] }): ReactNode {
  if (doubtful.length === 0) return text;
  const positions = new Set(doubtful);
  return text.split('').map((character, i) =>
    positions.has(i) ? (
      <mark key={i} className={styles.doubtful} title="May be wrong">
        {character}
      </mark>
    ) : (
      character
    ),
  );
}
