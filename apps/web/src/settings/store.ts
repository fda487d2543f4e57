import type { DecodeOptions } from '@earshot/protocols/options.ts';
import { createPersistedStore } from '../storage/persisted-store.ts';
import { DEFAULT_SETTINGS, SETTINGS_FORMAT } from './format.ts';

export const useSettings = createPersistedStore(SETTINGS_FORMAT, DEFAULT_SETTINGS);

/** `undefined` puts an option back to automatic. */
export function setDecodeOptions(change: DecodeOptions): void {
  useSettings.setState(({ decode }) => ({ decode: { ...decode, ...change } }));
}
