import { Button } from '@earshot/ui/controls/button.tsx';
import { Notice } from '@earshot/ui/controls/notice.tsx';
import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../error-message.ts';
import styles from './app.module.css';

/** Keeps a part that is loading, or has failed, from taking the rest of the page with it. */
export class Boundary extends Component<{ children: ReactNode }, { problem?: string }> {
  override state: { problem?: string } = {};

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (problem === undefined) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className={styles.failure}>
        <Notice
          severity="error"
          action={
            <Button size="small" onClick={() => location.reload()}>
              Reload
            </Button>
          }
        >
          This part of the page could not be shown, though decoding goes on. {problem}
        </Notice>
      </div>
    );
  }
}
