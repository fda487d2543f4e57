import { Empty } from '@earshot/ui/controls/layout.tsx';
import { type ComponentType, lazy, type ReactNode, Suspense } from 'react';
import { Notices } from '../notices/notices.tsx';
import styles from './app.module.css';
import { Masthead } from './masthead.tsx';
import { Monitor } from './monitor.tsx';
import { useNavigation } from './navigation.ts';

const VIEWS = new Map(
  Object.entries(import.meta.glob<{ default: ComponentType }>('../*/view.tsx')).map(([path, load]) => [
    path.split('/')[1],
    lazy(load),
  ]),
);

export function App(): ReactNode {
  const { view } = useNavigation();
  return (
    <div className={styles.app}>
      <Masthead />
      <main className={styles.main}>
        <Suspense fallback={<Empty>Loading…</Empty>}>
          {view === 'monitor' && <Monitor />}
          {[...VIEWS].map(([name, View]) => name === view && <View key={name} />)}
        </Suspense>
      </main>
      <Notices />
    </div>
  );
}
