import { type ComponentType, lazy, type ReactNode } from 'react';
import { Bar } from '../bar/bar.tsx';
import { DropTarget } from '../files/drop-target.tsx';
import { useLive } from '../live/store.ts';
import { LogPanel } from '../log/panel.tsx';
import { useLog } from '../log/store.ts';
import { Notices } from '../notices/notices.tsx';
import { useSources } from '../sources/store.ts';
import styles from './app.module.css';
import { Boundary } from './boundary.tsx';
import { Masthead } from './masthead.tsx';
import { useNavigation } from './navigation.ts';
import { Welcome } from './welcome.tsx';

const Monitor = lazy(() => import('./monitor.tsx'));
const VIEWS = new Map(
  Object.entries(import.meta.glob<{ default: ComponentType }>('../*/view.tsx')).map(([path, load]) => [
    path.split('/')[1],
    lazy(load),
  ]),
);

export function App(): ReactNode {
  const { view } = useNavigation();
  const isLive = useLive(({ phase }) => phase !== undefined);
  const hasSources = useSources(({ sources }) => sources.length > 0);
  const hasRecords = useLog(({ sessions }) => sessions.length > 0);
  const isFirstView = view === 'monitor' && !isLive && !hasSources && !hasRecords;
  return (
    <div className={styles.app}>
      <Masthead />
      {!isFirstView && (
        <Boundary>
          <Bar />
        </Boundary>
      )}
      <main className={styles.main}>
        <Boundary key={view}>
          {view === 'monitor' &&
            (isFirstView ? (
              <Welcome>
                <LogPanel />
              </Welcome>
            ) : (
              <Monitor />
            ))}
          {[...VIEWS].map(([name, View]) => name === view && <View key={name} />)}
        </Boundary>
      </main>
      <Notices />
      <DropTarget />
    </div>
  );
}
