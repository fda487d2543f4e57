import type { ListeningGap } from '@earshot/logbook/session.ts';
import type { Observation } from '@earshot/protocols/protocol.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { Source } from './source.ts';

/** It is reported when it is over. */
export type Gap = ListeningGap;

interface SourceEvents {
  /** Comes before all else of a source. */
  started: [source: Source];
  records: [sourceId: string, records: readonly DecodeRecord[]];
  observations: [sourceId: string, observations: readonly Observation[]];
  /** How far the decoders have come, about ten times a second, also in a background tab. Follows the records up to then. */
  clock: [sourceId: string, seconds: number, hearing: readonly string[]];
  gap: [sourceId: string, gap: Gap];
  /** Done, cancelled or failed: no more records follow. */
  ended: [source: Source];
  /** The source was closed: free its audio. Its records stay in the log. */
  removed: [sourceId: string];
  /** The file is being read again in another way, as a new source: this one's records are void. */
  superseded: [sourceId: string];
}

type Name = keyof SourceEvents;
type Listeners = { [N in Name]: Set<(...values: SourceEvents[N]) => void> };

const listeners: Listeners = {
  started: new Set(),
  records: new Set(),
  observations: new Set(),
  clock: new Set(),
  gap: new Set(),
  ended: new Set(),
  removed: new Set(),
  superseded: new Set(),
};

/** What the decoders say, for whoever on the main thread wants it. */
export const sourceEvents = {
  /** Returns the function that stops listening. */
  on<N extends Name>(name: N, listener: (...values: SourceEvents[N]) => void): () => void {
    listeners[name].add(listener);
    return () => void listeners[name].delete(listener);
  },

  emit<N extends Name>(name: N, ...values: SourceEvents[N]): void {
    for (const listener of listeners[name]) {
      // A fault in one view must not cost the log a record.
      try {
        listener(...values);
      } catch (error) {
        reportError(error);
      }
    }
  },
};

type Screen = (sourceId: string, record: DecodeRecord) => boolean;
const screens = new Set<Screen>();

/** Drops the records for which `passes` is false before any listener sees them. Returns the function that stops it. */
export function screenRecords(passes: Screen): () => void {
  screens.add(passes);
  return () => void screens.delete(passes);
}

/** Returns how many passed the screens. */
export function emitRecords(sourceId: string, records: readonly DecodeRecord[]): number {
  const passed = records.filter((record) => [...screens].every((passes) => passes(sourceId, record)));
  if (passed.length > 0) sourceEvents.emit('records', sourceId, passed);
  return passed.length;
}
