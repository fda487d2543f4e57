import type { Entry } from '@earshot/logbook/entry.ts';
import { create } from 'zustand';

interface LogState {
  /** Of every session, in the order of their arrival. */
  readonly entries: readonly Entry[];
  readonly selectedId?: string;
  readonly select: (id: string | undefined) => void;
}

export const useLog = create<LogState>((set) => ({ entries: [], select: (selectedId) => set({ selectedId }) }));

export function useSelectedEntry(): Entry | undefined {
  return useLog(({ entries, selectedId }) => entries.find(({ id }) => id === selectedId));
}
