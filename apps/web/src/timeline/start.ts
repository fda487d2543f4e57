import { useLog } from '../log/store.ts';
import { sourceEvents } from '../sources/events.ts';
import { watchClocks } from './clocks.ts';
import { reveal } from './intents.ts';
import { useLooks } from './view-store.ts';

export function start(): void {
  watchClocks();
  useLog.subscribe(({ entries, selectedId }, before) => {
    const entry = selectedId === before.selectedId ? undefined : entries.findLast(({ id }) => id === selectedId);
    if (entry) reveal(entry.sourceId, entry.record);
  });
  sourceEvents.on('removed', (sourceId) => useLooks.setState(({ [sourceId]: _removed, ...rest }) => rest, true));
}
