import { Button, FileButton } from '@earshot/ui/controls/button.tsx';
import type { ReactNode } from 'react';
import { openFiles, openFolder } from '../files/open.ts';
import { listen, listenToTab, playDemo } from '../live/actions.ts';
import { LogPanel } from '../log/panel.tsx';
import { Emblem } from './emblem.tsx';
import styles from './welcome.module.css';

/** The first view. */
export function Welcome(): ReactNode {
  return (
    <div className={styles.welcome}>
      <Emblem />
      <h1 className={styles.sentence}>
        Earshot listens to your scanner <span>and tells you what was sent.</span>
      </h1>
      <div className={styles.buttons}>
        <Button size="large" variant="primary" icon="microphone" onClick={listen}>
          Listen
        </Button>
        <FileButton size="large" icon="folder" multiple onFiles={(files) => void openFiles(files)}>
          Open recordings
        </FileButton>
        <Button size="large" icon="play" onClick={playDemo}>
          Try a demo
        </Button>
      </div>
      <div className={styles.more}>
        <Button size="small" variant="quiet" onClick={listenToTab}>
          Use a browser tab’s sound
        </Button>
        <FileButton size="small" variant="quiet" folder onFiles={openFolder}>
          Open a folder
        </FileButton>
        <LogPanel />
      </div>
      <p className={styles.promise}>Drop files anywhere. Nothing you play or open leaves this device.</p>
    </div>
  );
}
