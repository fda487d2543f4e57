import { Icon } from '@earshot/ui/controls/icon.tsx';
import { type ReactNode, useEffect, useState } from 'react';
import styles from './drop-target.module.css';
import { openDropped } from './drop.ts';

/** Makes the whole window take files, and says so while some are held over it. */
export function DropTarget(): ReactNode {
  // Every element that the pointer crosses sends its own enter and leave.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listening = new AbortController();
    function on(type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', act?: (transfer: DataTransfer) => void): void {
      const handle = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        act?.(event.dataTransfer);
      };
      addEventListener(type, handle, { signal: listening.signal });
    }
    on('dragover');
    on('dragenter', () => setDepth((now) => now + 1));
    on('dragleave', () => setDepth((now) => Math.max(0, now - 1)));
    on('drop', (transfer) => {
      setDepth(0);
      void openDropped(transfer);
    });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div className={styles.veil}>
      <Icon name="download" size={40} />
      Drop recordings, a folder, a log or an alias list
    </div>
  );
}
