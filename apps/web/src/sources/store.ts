import { create } from 'zustand';
import { forgetRecorded } from '../timeline/recordings.ts';
import { sourceEvents } from './events.ts';
import type { Source } from './source.ts';

interface SourcesState {
  /** Oldest first. */
  readonly sources: readonly Source[];
  /** The one on the timeline. */
  readonly shownId?: string;
}

export const useSources = create<SourcesState>(() => ({ sources: [] }));

export function useShownSource(): Source | undefined {
  return useSources(({ sources, shownId }) => sources.find(({ id }) => id === shownId));
}

export function findSource(id: string): Source | undefined {
  return useSources.getState().sources.find((source) => source.id === id);
}

/** Does nothing for a source that is gone, such as one of an earlier visit. */
export function showSource(id: string): void {
  if (findSource(id)) useSources.setState({ shownId: id });
}

export function addSource(fields: Omit<Source, 'id'>): Source {
  // `randomUUID` is missing on an insecure origin, where files must still open.
  const source = { ...fields, id: crypto.getRandomValues(new Uint32Array(3)).join('-') };
  useSources.setState(({ sources }) => ({ sources: [...sources, source] }));
  return source;
}

export function updateSource(id: string, change: Partial<Omit<Source, 'id'>>): void {
  useSources.setState(({ sources }) => ({
    sources: sources.map((source) => (source.id === id ? { ...source, ...change } : source)),
  }));
}

export function removeSource(id: string): void {
  useSources.setState(({ sources, shownId }) => {
    const left = sources.filter((source) => source.id !== id);
    return { sources: left, shownId: shownId === id ? left.at(-1)?.id : shownId };
  });
  forgetRecorded(id);
  sourceEvents.emit('removed', id);
}
