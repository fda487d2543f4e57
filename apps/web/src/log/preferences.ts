import * as v from 'valibot';
import { createPersistedStore } from '../storage/persisted-store.ts';

interface LogPreferences {
  /** 0 keeps records until the user deletes them. */
  readonly keepDays: number;
  readonly hideKeepAlive: boolean;
}

export const useLogPreferences = createPersistedStore<LogPreferences>(
  {
    name: 'log-preferences',
    title: 'log settings',
    version: 1,
    schema: v.object({ keepDays: v.pipe(v.number(), v.minValue(0)), hideKeepAlive: v.boolean() }),
  },
  { keepDays: 0, hideKeepAlive: false },
);
