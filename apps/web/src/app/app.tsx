import { type ComponentType, lazy, type ReactNode } from 'react';
import { Bar } from '../bar/bar.tsx';
import { DropTarget } from '../files/drop-target.tsx';
import { useLive } from '../live/store.ts';
import { useLog } from '../log/store.ts';
import { Notices } from '../notices/notices.tsx';
import { useSources } from '../sources/store.ts';
import styles from './app.module.css';
import { Boundary } from './boundary.tsx';
import { Masthead } from './masthead.tsx';
import { useNavigation, type ViewName } from './navigation.ts';
import { Welcome } from './welcome.tsx';

const VIEWS: Record<ViewName, ComponentType> = {
  monitor: lazy(() => import('./monitor.tsx')),
  p25: lazy(() => import('../p25/view.tsx')),
  pager: lazy(() => import('../pager/view.tsx')),
  generator: lazy(() => import('../generator/view.tsx')),
  aliases: lazy(() => import('../aliases/view.tsx')),
  settings: lazy(() => import('../settings/view.tsx')),
};

export function App(): ReactNode {
  const { view } = useNavigation();
  const isLive = useLive(({ phase }) => phase !== undefined);
  const hasSources = useSources(({ sources }) => sources.length > 0);
  const hasRecords = useLog(({ sessions }) => sessions.length > 0);
  const isFirstView = view === 'monitor' && !isLive && !hasSources && !hasRecords;
  const View = VIEWS[view];
  return (
    <div className={styles.app}>
      <Masthead />
      {!isFirstView && (
        <Boundary>
          <Bar />
        </Boundary>
      )}
      <main className={styles.main}>
        <Boundary key={view}>{isFirstView ? <Welcome /> : <View />}</Boundary>
      </main>
      <Notices />
      <DropTarget />
    </div>
  );
}
