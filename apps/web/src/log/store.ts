import type { Entry } from '@earshot/logbook/entry.ts';
import { Logbook } from '@earshot/logbook/search/logbook.ts';
import type { Query } from '@earshot/logbook/search/query.ts';
import type { Session } from '@earshot/logbook/session.ts';
import { create } from 'zustand';

interface LogState {
  /** Oldest first. */
  readonly sessions: readonly Session[];
  /** Session by session, each in the order of arrival. */
  readonly entries: readonly Entry[];
  /** The stored sessions are still being read. */
  readonly isLoading: boolean;
  /** Older entries are stored than memory holds. */
  readonly hasUnlisted: boolean;
  readonly query: Query;
  readonly selectedId?: string;
  readonly select: (id: string | undefined) => void;
}

/** What `useLog` shows. Only `keeper.ts` changes it. */
export const logbook = new Logbook();

export const useLog = create<LogState>((set) => ({
  sessions: [],
  entries: [],
  isLoading: true,
  hasUnlisted: false,
  query: {},
  select: (selectedId) => set({ selectedId }),
}));

export function useSelectedEntry(): Entry | undefined {
  return useLog(({ selectedId }) => (selectedId === undefined ? undefined : logbook.entry(selectedId)));
}

export function refineQuery(change: Query): void {
  useLog.setState(({ query }) => ({ query: { ...query, ...change } }));
}
