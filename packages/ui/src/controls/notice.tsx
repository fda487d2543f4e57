import type { ReactNode } from 'react';
import { classNames } from '../class-names.ts';
import { IconButton } from './button.tsx';
import { Icon } from './icon.tsx';
import styles from './notice.module.css';

export type Severity = 'info' | 'warning' | 'error';

interface NoticeProps {
  severity?: Severity;
  action?: ReactNode;
  onDismiss?: () => void;
  children: ReactNode;
}

export function Notice({ severity = 'info', action, onDismiss, children }: NoticeProps): ReactNode {
  return (
    <div role={severity === 'error' ? 'alert' : 'status'} className={classNames(styles.notice, styles[severity])}>
      <Icon name={severity} />
      <div className={styles.words}>{children}</div>
      {action}
      {onDismiss && <IconButton icon="close" size="small" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
