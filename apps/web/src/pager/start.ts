import type { Mode } from '@earshot/pager/state.ts';
import { useLive } from '../live/store.ts';
import { screenRecords, sourceEvents } from '../sources/events.ts';
import { loadVoices } from './kept-voices.ts';
import { LivePager, running } from './live-pager.ts';

/** A change of settings starts a new source on the same input, which must not shut the audio in mid-call. */
const lastModes = new WeakMap<AudioContext, Mode>();

function pagerOf(sourceId: string): LivePager | undefined {
  return running.pager?.graph.sourceId === sourceId ? running.pager : undefined;
}

/** The pager acts on what is heard in real time, whichever view is open. A file read at full speed calls nobody. */
export function start(): void {
  void loadVoices();
  sourceEvents.on('started', ({ id }) => {
    const { graph } = useLive.getState();
    if (graph?.sourceId === id) running.pager = new LivePager(graph, lastModes.get(graph.context));
  });
  screenRecords((sourceId, record) => !pagerOf(sourceId)?.speaker.isOwn(record));
  sourceEvents.on('records', (sourceId, records) => {
    for (const record of records) pagerOf(sourceId)?.take({ kind: 'record', record });
  });
  sourceEvents.on('observations', (sourceId, observations) => {
    for (const observation of observations) if (observation.kind === 'under-way') pagerOf(sourceId)?.take(observation);
  });
  sourceEvents.on('clock', (sourceId, seconds) => pagerOf(sourceId)?.tick(seconds));
  sourceEvents.on('ended', ({ id }) => {
    const pager = pagerOf(id);
    if (!pager) return;
    lastModes.set(pager.graph.context, pager.mode);
    pager.close();
    running.pager = undefined;
  });
}
