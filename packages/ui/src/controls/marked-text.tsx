import { doubtfulRuns } from '@earshot/logbook/wording.ts';
import type { ReactNode } from 'react';
import styles from './marked-text.module.css';

/** Doubt is marked by an underline, and for screen readers by words after the text. */
export function MarkedText({ text, doubtful }: { text: string; doubtful?: readonly number[] }): ReactNode {
  if (!doubtful?.length) return text;
  const runs = doubtfulRuns(text, doubtful);
  return (
    <>
      {runs.map((run, i) =>
        run.doubtful ? (
          <mark key={i} className={styles.doubtful} title="May be wrong">
            {run.text}
          </mark>
        ) : (
          run.text
        ),
      )}
      <span className="visually-hidden">
        {` (may be wrong: ${runs.flatMap((run) => (run.doubtful ? run.text : [])).join(', ')})`}
      </span>
    </>
  );
}
