import { keyOf } from '@earshot/pager/call-memory.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { create } from 'zustand';
import { announceProblem } from '../notices/store.ts';

/** 52 minutes of 16-bit audio at 8 kHz. Beyond it the oldest voices go. */
export const MOST_VOICE_BYTES = 50e6;

export interface KeptVoice {
  /** Its record's. */
  readonly key: string;
  readonly keptAtMs: number;
  readonly seconds: number;
  readonly wav: Blob;
}

interface Schema extends DBSchema {
  voices: { key: string; value: KeptVoice };
}

/** A Blob from the database is only a handle, so this holds no audio in memory. */
export const useKeptVoices = create<{ readonly voices: ReadonlyMap<string, KeptVoice> }>(() => ({ voices: new Map() }));

let opening: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= openDB<Schema>('earshot-voices', 1, {
    upgrade: (created) => void created.createObjectStore('voices', { keyPath: 'key' }),
    // A newer release in another tab is waiting to upgrade it.
    blocking() {
      void opening?.then((connection) => connection.close());
      opening = undefined;
    },
    terminated: () => (opening = undefined),
  }));
}

export async function loadVoices(): Promise<void> {
  try {
    show([...(await (await database()).getAll('voices')), ...useKeptVoices.getState().voices.values()]);
  } catch (error) {
    // Any other fault is announced when there is a voice to lose.
    if (isFromNewerRelease(error)) announceProblem('The kept voices come from a newer release. Update Earshot.');
  }
}

/** If it cannot be stored, it can still be heard and saved until the page is closed. */
export async function keepVoice(voice: KeptVoice, mostBytes = MOST_VOICE_BYTES): Promise<void> {
  const known = new Map(useKeptVoices.getState().voices).set(voice.key, voice);
  show(newestWithin([...known.values()], mostBytes));
  try {
    const { store, done } = (await database()).transaction('voices', 'readwrite');
    const trim = async (): Promise<void> => {
      await store.put(voice);
      // The database is asked afresh, because another tab may have added to it.
      const stored = await store.getAll();
      const staying = new Set(newestWithin(stored, mostBytes));
      await Promise.all(stored.filter((one) => !staying.has(one)).map(({ key }) => store.delete(key)));
    };
    await Promise.all([trim(), done]);
  } catch {
    announceProblem("The browser's storage is full or blocked, so this voice lasts only until the page is closed.");
  }
}

export function forgetVoices(records: readonly DecodeRecord[]): Promise<void> {
  const { voices } = useKeptVoices.getState();
  return deleteVoices(voices.size === 0 ? [] : records.map(keyOf).filter((key) => voices.has(key)));
}

export async function deleteVoices(keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  show([...useKeptVoices.getState().voices.values()].filter(({ key }) => !keys.includes(key)));
  try {
    const { store, done } = (await database()).transaction('voices', 'readwrite');
    await Promise.all([...keys.map((key) => store.delete(key)), done]);
  } catch {
    announceProblem("The kept voices could not be deleted from the browser's storage. Reload the page and try again.");
  }
}

function show(voices: readonly KeptVoice[]): void {
  useKeptVoices.setState({ voices: new Map(voices.map((voice) => [voice.key, voice])) });
}

function newestWithin(voices: readonly KeptVoice[], mostBytes: number): KeptVoice[] {
  let bytes = 0;
  return voices.toSorted((a, b) => b.keptAtMs - a.keptAtMs).filter(({ wav }) => (bytes += wav.size) <= mostBytes);
}

function isFromNewerRelease(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'VersionError';
}
