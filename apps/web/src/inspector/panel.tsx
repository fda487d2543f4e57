import { lazy, type ReactNode, Suspense } from 'react';
import { useSelectedEntry } from '../log/store.ts';

const EntryInspector = lazy(() => import('./entry-inspector.tsx'));

export function InspectorPanel(): ReactNode {
  const entry = useSelectedEntry();
  if (!entry) return null;
  return (
    <Suspense>
      <EntryInspector key={entry.id} entry={entry} />
    </Suspense>
  );
}
