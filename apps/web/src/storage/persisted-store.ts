import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { announceProblem } from '../notices/store.ts';
import { fromVersionedJson, toVersionedJson, type VersionedFormat } from './versioned.ts';

/**
 * A store of plain data that outlives the page and, unless told otherwise, follows changes made in other tabs.
 * What cannot be read, such as a newer release's data, is announced and never overwritten.
 */
export function createPersistedStore<T extends object>(
  format: VersionedFormat<T>,
  initial: T,
  { followsOtherTabs = true } = {},
): UseBoundStore<StoreApi<T>> {
  const key = `earshot-${format.name}`;
  const store = create<T>(() => initial);
  let mayWrite = true;

  function load(): void {
    mayWrite = false;
    try {
      const text = localStorage.getItem(key);
      if (text !== null) store.setState(fromVersionedJson(format, text), true);
      mayWrite = true;
    } catch (error) {
      if (!(error instanceof Error) || error instanceof DOMException) {
        announceProblem('This browser lets Earshot store nothing, so changes last only until the page is closed.');
        return;
      }
      announceProblem(`The stored ${format.title} cannot be used, and changes are not kept. ${error.message}`, {
        label: 'Start afresh',
        run: () => {
          mayWrite = true;
          save(store.getState());
        },
      });
    }
  }

  function save(state: T): void {
    try {
      if (mayWrite) localStorage.setItem(key, toVersionedJson(format, state));
    } catch {
      announceProblem(
        `The browser's storage is full, so the ${format.title} cannot be kept. Free some space, or save to a file.`,
      );
    }
  }

  load();
  store.subscribe(save);
  if (followsOtherTabs) addEventListener('storage', (event) => event.key === key && load());
  return store;
}
