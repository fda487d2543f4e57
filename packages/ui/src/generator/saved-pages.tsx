import type { TypedValues } from '@earshot/protocols/encoder.ts';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../controls/button.tsx';
import { Card, Empty } from '../controls/layout.tsx';
import styles from './generator.module.css';

interface SavedPagesProps {
  /** Each holds the POCSAG encoder's values. */
  pages: readonly TypedValues[];
  /** The position of the one on its way out. */
  sending?: number;
  onSend: (position: number) => void;
  onRemove: (position: number) => void;
  /** Saves the page in the form. */
  onAdd?: () => void;
}

export function SavedPages({ pages, sending, onSend, onRemove, onAdd }: SavedPagesProps): ReactNode {
  return (
    <Card
      title="One-touch pages"
      actions={
        onAdd && (
          <Button size="small" icon="plus" onClick={onAdd}>
            Keep this page
          </Button>
        )
      }
    >
      {pages.length === 0 ? (
        <Empty>Keep a page here, and one press sends it, as the switch of a T1505 transmitter does.</Empty>
      ) : (
        <ul className={styles.pages}>
          {pages.map((page, position) => {
            const { address, text, baud } = page;
            const name = `${text || 'Tone only'} to ${address}`;
            return (
              <li key={JSON.stringify(page)} className={styles.page}>
                <Button
                  className={styles.send}
                  variant={sending === position ? 'primary' : 'plain'}
                  icon={sending === position ? 'wave' : 'play'}
                  onClick={() => onSend(position)}
                >
                  <span className="visually-hidden">Send </span>
                  <span className={styles.words}>
                    <strong>{text || 'Tone only'}</strong>{' '}
                    <small>
                      to {address} at {baud} bit/s
                    </small>
                  </span>
                </Button>
                <IconButton icon="trash" size="small" label={`Remove ${name}`} onClick={() => onRemove(position)} />
              </li>
            );
          })}
        </ul>
      )}
    </Card>
  );
}
