import { Button, FileButton } from '@earshot/ui/controls/button.tsx';
import { Menu } from '@earshot/ui/controls/menu.tsx';
import { type ReactNode, useEffect, useRef } from 'react';
import { openFiles, openFolder } from '../files/open.ts';
import { listen, listenToTab, playDemo, stopListening } from '../live/actions.ts';
import { useLive } from '../live/store.ts';
import { PagerBadge } from '../pager/badge.tsx';
import { useShownSource } from '../sources/store.ts';
import { factsText, stateText } from '../sources/wording.ts';
import styles from './bar.module.css';
import { FileStatus } from './file-status.tsx';
import { LiveStatus } from './live-status.tsx';
import { Status } from './status.tsx';

/** The top of every view: the input, and what is being heard. */
export function Bar(): ReactNode {
  const isLive = useLive(({ phase }) => phase !== undefined);
  const shown = useShownSource();
  const mainButton = useRef<HTMLButtonElement>(null);

  // The button that was pressed went away with the first view.
  useEffect(() => {
    if (useLive.getState().phase) mainButton.current?.focus();
  }, []);

  const fileStatus = shown?.kind === 'file' && <FileStatus key={shown.id} source={shown} />;
  return (
    <section aria-label="Input" className={styles.bar}>
      <div className={styles.row}>
        <Button
          ref={mainButton}
          className={styles.main}
          variant={isLive ? 'plain' : 'primary'}
          icon={isLive ? 'stop' : 'microphone'}
          onClick={isLive ? stopListening : listen}
        >
          {isLive ? 'Stop' : 'Listen'}
        </Button>
        {isLive ? (
          <LiveStatus />
        ) : (
          fileStatus || (
            <Status
              headline="Not listening"
              detail={shown && `${shown.name} · ${factsText(shown)} · ${stateText(shown)}`}
            />
          )
        )}
        <div className={styles.openers}>
          <PagerBadge />
          <FileButton icon="folder" multiple onFiles={(files) => void openFiles(files)}>
            <span className={styles.wideOnly}>Open recordings</span>
          </FileButton>
          <Menu label="Other sources">
            <FileButton variant="quiet" icon="folder" folder onFiles={openFolder}>
              Open a folder
            </FileButton>
            <Button variant="quiet" icon="speaker" onClick={listenToTab}>
              Listen to a browser tab
            </Button>
            <Button variant="quiet" icon="play" onClick={playDemo}>
              Try a demo
            </Button>
          </Menu>
        </div>
      </div>
      {isLive && fileStatus && <div className={styles.row}>{fileStatus}</div>}
    </section>
  );
}
