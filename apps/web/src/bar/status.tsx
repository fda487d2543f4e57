import { classNames } from '@earshot/ui/class-names.ts';
import { Icon } from '@earshot/ui/controls/icon.tsx';
import type { ReactNode } from 'react';
import styles from './bar.module.css';

interface StatusProps {
  headline: ReactNode;
  detail?: string;
  /** What is wrong and what to do. They take the place of the detail, and screen readers speak them. */
  warnings?: readonly string[];
}

export function Status({ headline, detail, warnings = [] }: StatusProps): ReactNode {
  return (
    <div className={styles.status}>
      <p className={styles.headline}>{headline}</p>
      {warnings.length === 0 && detail && <p className={styles.detail}>{detail}</p>}
      <div aria-live="polite">
        {warnings.map((warning) => (
          <p key={warning} className={classNames(styles.detail, styles.warning)}>
            <Icon name="warning" size={14} />
            {warning}
          </p>
        ))}
      </div>
    </div>
  );
}
