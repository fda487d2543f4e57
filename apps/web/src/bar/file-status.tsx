import { Button, IconButton } from '@earshot/ui/controls/button.tsx';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { cancelFiles } from '../files/queue.ts';
import { playAsLive } from '../live/actions.ts';
import { isBusy, type Source } from '../sources/source.ts';
import { removeSource } from '../sources/store.ts';
import { channelText, factsText, stateText } from '../sources/wording.ts';
import styles from './bar.module.css';
import { Status } from './status.tsx';

const ReadingDialog = lazy(() => import('../files/reading-dialog.tsx'));

export function FileStatus({ source }: { source: Source }): ReactNode {
  const { id, name, state, info, problem, needsRate = false, notes = [], progress } = source;
  // A file that needs its rate asks by itself, until the user has had their say.
  const [askedToOpen, setAskedToOpen] = useState<boolean>();
  return (
    <>
      <Status
        headline={
          <>
            {name} <span className={styles.state}>{stateText(source)}</span>
          </>
        }
        detail={factsText(source) + (info?.iq ? ` · ${channelText(source)}` : '')}
        warnings={problem ? [problem] : notes}
      />
      <div className={styles.fileControls}>
        {state === 'running' && (
          <progress aria-label={`Decoding ${name}`} className={styles.progress} value={progress} />
        )}
        {isBusy(source) && <Button onClick={() => cancelFiles([source])}>Cancel</Button>}
        {!isBusy(source) && info && (
          <Button variant="quiet" icon="play" onClick={() => playAsLive(source)}>
            <span className={styles.wideOnly}>Play as if live</span>
          </Button>
        )}
        {(info || needsRate || source.reading) && (
          <Button variant="quiet" icon="settings" onClick={() => setAskedToOpen(true)}>
            <span className={styles.wideOnly}>Read as…</span>
          </Button>
        )}
        {!isBusy(source) && <IconButton icon="close" label="Close this recording" onClick={() => removeSource(id)} />}
      </div>
      <Suspense>
        {(askedToOpen ?? needsRate) && <ReadingDialog source={source} onClose={() => setAskedToOpen(false)} />}
      </Suspense>
    </>
  );
}
