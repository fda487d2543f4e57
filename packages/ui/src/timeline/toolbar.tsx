import type { Span } from '@earshot/protocols/record.ts';
import { type ReactNode, useState } from 'react';
import { Button, IconButton } from '../controls/button.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { CONTROLS, ZOOM_STEP } from './keys.ts';
import type { Intents } from './scene.ts';
import { lengthText, spanText } from './time-labels.ts';
import styles from './timeline.module.css';
import { lengthOf } from './viewport.ts';

export interface ToolbarProps {
  intents: Intents;
  /** Absent unless the source is running in real time. */
  following?: boolean;
  playing: boolean;
  /** A marked stretch that has a length. */
  stretch?: Span;
  /** Absent when there is nothing to save. */
  onSave?: () => void;
  children: ReactNode;
}

export function Toolbar({ intents, following, playing, stretch, onSave, children }: ToolbarProps): ReactNode {
  const [helping, setHelping] = useState(false);
  const playWords = playing ? 'Stop playing' : 'Play from here';
  return (
    <div className={styles.toolbar}>
      {following !== undefined && (
        <Button
          size="small"
          className={styles.follow}
          variant={following ? 'plain' : 'primary'}
          icon={following ? 'pause' : 'right'}
          onClick={() => intents.follow(!following)}
        >
          {following ? 'Pause' : 'Go live'}
        </Button>
      )}
      <Button
        size="small"
        icon={playing ? 'stop' : 'play'}
        aria-label={playWords}
        className={styles.play}
        onClick={intents.togglePlay}
      >
        <span className={styles.wideOnly}>{playWords}</span>
      </Button>
      <Button size="small" icon="download" aria-label="Save selection as WAV" disabled={!onSave} onClick={onSave}>
        <span className={styles.wideOnly}>Save selection</span>
      </Button>
      <div className={styles.words}>
        {stretch && (
          <span className={styles.stretch}>
            {spanText(stretch)} ({lengthText(lengthOf(stretch))})
          </span>
        )}
        {children}
      </div>
      <IconButton size="small" icon="zoom-out" label="Zoom out" onClick={() => intents.zoom(ZOOM_STEP)} />
      <IconButton size="small" icon="zoom-in" label="Zoom in" onClick={() => intents.zoom(1 / ZOOM_STEP)} />
      <IconButton size="small" icon="fit" label="Show everything" onClick={intents.fit} />
      <IconButton size="small" icon="info" label="Timeline controls" onClick={() => setHelping(true)} />
      {helping && (
        <Dialog title="Timeline controls" onClose={() => setHelping(false)}>
          <table className={styles.controls}>
            <thead>
              <tr>
                <th>To</th>
                <th>Mouse or finger</th>
                <th>Keys</th>
              </tr>
            </thead>
            <tbody>
              {CONTROLS.map(([action, pointer, keys]) => (
                <tr key={action}>
                  <th scope="row">{action}</th>
                  <td>{pointer}</td>
                  <td>{keys}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Dialog>
      )}
    </div>
  );
}
