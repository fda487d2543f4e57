import { Button, IconButton } from '@earshot/ui/controls/button.tsx';
import { Icon, type IconName } from '@earshot/ui/controls/icon.tsx';
import { memo, type ReactNode } from 'react';
import { cancelFiles } from '../files/queue.ts';
import styles from './source-list.module.css';
import { isBusy, type Source } from './source.ts';
import { removeSource, showSource, useSources } from './store.ts';
import { stateText } from './wording.ts';

const ICONS: Record<Source['kind'], IconName> = { live: 'microphone', demo: 'play', replay: 'play', file: 'file' };

/** The queue of files and the earlier listens. With one source there is nothing to choose, and no list. */
export function SourceList(): ReactNode {
  const { sources, shownId } = useSources();
  if (sources.length < 2) return null;
  const files = sources.filter(({ kind }) => kind === 'file');
  const leftCount = files.filter(isBusy).length;
  const closeFinished = (): void => sources.filter((source) => !isBusy(source)).forEach(({ id }) => removeSource(id));
  return (
    <section aria-label="Sources" className={styles.sources}>
      <div className={styles.head}>
        <h2>{leftCount > 0 ? `${files.length - leftCount} of ${files.length} files` : 'Sources'}</h2>
        <Button size="small" variant="quiet" onClick={leftCount > 0 ? () => cancelFiles(files) : closeFinished}>
          {leftCount > 0 ? 'Cancel all' : 'Close all'}
        </Button>
      </div>
      <ul className={styles.list}>
        {sources.map((source) => (
          <Item key={source.id} source={source} shown={source.id === shownId} />
        ))}
      </ul>
    </section>
  );
}

const Item = memo(function Item({ source, shown }: { source: Source; shown: boolean }): ReactNode {
  const { id, kind, name, state, progress } = source;
  return (
    <li className={styles.item} data-state={state}>
      <button type="button" className={styles.show} aria-current={shown} title={name} onClick={() => showSource(id)}>
        <Icon name={state === 'failed' ? 'warning' : ICONS[kind]} />
        <span className={styles.name}>{name}</span>
        <span className={styles.state}>{stateText(source)}</span>
      </button>
      {!isBusy(source) && (
        <IconButton size="small" icon="close" label={`Close ${name}`} onClick={() => removeSource(id)} />
      )}
      {isBusy(source) && kind === 'file' && (
        <IconButton size="small" icon="stop" label={`Cancel ${name}`} onClick={() => cancelFiles([source])} />
      )}
      {state === 'running' && kind === 'file' && (
        <span className={styles.progress} style={{ scale: `${progress ?? 0} 1` }} />
      )}
    </li>
  );
});
