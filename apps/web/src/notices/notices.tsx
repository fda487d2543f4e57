import { Button } from '@earshot/ui/controls/button.tsx';
import { Notice } from '@earshot/ui/controls/notice.tsx';
import type { ReactNode } from 'react';
import styles from './notices.module.css';
import { dismiss, useNotices } from './store.ts';

export function Notices(): ReactNode {
  const { notices } = useNotices();
  return (
    <section aria-label="Notices" aria-live="polite" className={styles.notices}>
      {notices.map((notice) => (
        <Notice
          key={notice.sentence}
          severity={notice.severity}
          onDismiss={() => dismiss(notice)}
          action={
            notice.action && (
              <Button
                size="small"
                onClick={() => {
                  dismiss(notice);
                  notice.action?.run();
                }}
              >
                {notice.action.label}
              </Button>
            )
          }
        >
          {notice.sentence}
        </Notice>
      ))}
    </section>
  );
}
