import * as v from 'valibot';
import { createPersistedStore } from '../storage/persisted-store.ts';
import { play } from './player.ts';

/** The output that leads to a transmitter or a receiver under test; "" is the system's. */
export const useOutput = createPersistedStore(
  { name: 'output', title: 'choice of output', version: 1, schema: v.object({ deviceId: v.string() }) },
  { deviceId: '' },
);

export function transmit(name: string, wav: Blob): Promise<void> {
  return play(name, wav, useOutput.getState().deviceId);
}
