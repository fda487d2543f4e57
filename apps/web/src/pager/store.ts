import { CALL_MEMORY_FORMAT } from '@earshot/pager/call-memory.ts';
import { CONFIGURATION_FORMAT, DEFAULT_CONFIGURATION } from '@earshot/pager/configuration.ts';
import type { Mode } from '@earshot/pager/state.ts';
import { create } from 'zustand';
import { createPersistedStore } from '../storage/persisted-store.ts';

export const useConfiguration = createPersistedStore(CONFIGURATION_FORMAT, DEFAULT_CONFIGURATION);
export const useCallMemory = createPersistedStore(CALL_MEMORY_FORMAT, { calls: [] });

interface PagerStatus {
  /** Absent while nothing is being listened to. */
  readonly mode?: Mode;
  /** Until the timed mute reset. */
  readonly secondsLeft?: number;
  readonly isAlerting?: boolean;
}

export const usePagerStatus = create<PagerStatus>(() => ({}));
