import { sourceEvents } from '../sources/events.ts';
import { useLog } from './store.ts';

export function start(): void {
  sourceEvents.on('records', (sourceId, records) =>
    useLog.setState(({ entries }) => ({
      entries: [
        ...entries,
        ...records.map((record, i) => ({ id: `${sourceId}/${entries.length + i}`, sourceId, record })),
      ],
    })),
  );
}
