import type { ReactNode } from 'react';
import styles from './log-tools.module.css';

/** The children are its rows, each with a cell of buttons after those that the headings name. */
export function ActionTable({ headings, children }: { headings: readonly string[]; children: ReactNode }): ReactNode {
  return (
    <table className={styles.table}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
          <th>
            <span className="visually-hidden">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
