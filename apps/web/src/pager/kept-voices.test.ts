import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { expect, it } from 'vitest';
import { deleteVoices, keepVoice, loadVoices, useKeptVoices } from './kept-voices.ts';

async function afterReload() {
  useKeptVoices.setState({ voices: new Map() });
  await loadVoices();
  return [...useKeptVoices.getState().voices.values()].map(({ key, wav }) => `${key} ${wav.size}`);
}

it('keeps the newest voices within the limit, and a longer one in place of its start', async () => {
  const sizes = [['a', 40] as const, ['b', 20] as const, ['b', 50] as const, ['c', 30] as const];
  for (const [keptAtMs, [key, bytes]] of sizes.entries()) {
    await keepVoice({ key, keptAtMs, seconds: 1, wav: new Blob([new Uint8Array(bytes)]) }, 100);
  }
  expect([...useKeptVoices.getState().voices.keys()]).toEqual(['c', 'b']);
  expect(await afterReload()).toEqual(['b 50', 'c 30']);
  await deleteVoices(['b']);
  expect(await afterReload()).toEqual(['c 30']);
});

it('makes way for a newer release in another tab', async () => {
  await loadVoices();
  const outcome = await new Promise((resolve) => {
    void openDB('earshot-voices', 2, { blocked: () => resolve('blocked') }).then(() => resolve('opened'));
  });
  expect(outcome).toBe('opened');
});
