import { type ReactNode, useId } from 'react';
import { classNames } from '../class-names.ts';
import styles from './layout.module.css';

interface Titled {
  title: string;
  /** One sentence under the title. */
  summary?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** The frame of a further view: its heading, then its cards. */
export function View({ title, summary, actions, className, children }: Titled): ReactNode {
  return (
    <div className={classNames(styles.view, className)}>
      <div className={styles.head}>
        <div>
          <h1 className={styles.viewTitle}>{title}</h1>
          {summary && <p className={styles.summary}>{summary}</p>}
        </div>
        {actions && <Row>{actions}</Row>}
      </div>
      {children}
    </div>
  );
}

/** A named region of a view. */
export function Card({ title, summary, actions, className, children }: Titled): ReactNode {
  const titleId = useId();
  return (
    <section aria-labelledby={titleId} className={classNames(styles.card, className)}>
      <div className={styles.head}>
        <div>
          <h2 id={titleId} className={styles.cardTitle}>
            {title}
          </h2>
          {summary && <p className={styles.summary}>{summary}</p>}
        </div>
        {actions && <Row>{actions}</Row>}
      </div>
      {children}
    </section>
  );
}

/** Controls side by side, wrapping when they must. */
export function Row({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.row}>{children}</div>;
}

/** Fields in as many columns as fit. */
export function FieldGrid({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.fields}>{children}</div>;
}

/** Says why a place is empty, and what would fill it. */
export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className={styles.empty}>{children}</p>;
}

/** A word or two on a tint of `colour`, such as `protocolColour('pocsag')` or "var(--danger)". */
export function Badge({ colour = 'var(--text-muted)', children }: { colour?: string; children: ReactNode }): ReactNode {
  return (
    <span className={styles.badge} style={{ color: colour }}>
      {children}
    </span>
  );
}
