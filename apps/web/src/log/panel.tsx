import { Empty } from '@earshot/ui/controls/layout.tsx';
import { lazy, type ReactNode, Suspense } from 'react';
import { useSources } from '../sources/store.ts';
import { ImportButton } from './import-button.tsx';
import { useLog } from './store.ts';

const LogView = lazy(() => import('./log-view.tsx'));

/** On the first view it is only a button, and the rest need not be loaded. */
export function LogPanel(): ReactNode {
  const hasSessions = useLog(({ sessions }) => sessions.length > 0);
  const hasSources = useSources(({ sources }) => sources.length > 0);
  if (!hasSessions && !hasSources) return <ImportButton size="small">Import a log</ImportButton>;
  return (
    <Suspense fallback={<Empty>Loading…</Empty>}>
      <LogView />
    </Suspense>
  );
}
