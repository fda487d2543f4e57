import { useLive } from './store.ts';

/** Keeps the screen awake while listening: a phone that sleeps stops hearing. */
export function start(): void {
  if (!('wakeLock' in navigator)) return;
  let held: Promise<WakeLockSentinel | undefined> | undefined;

  const update = (): void => {
    // The browser drops the lock whenever the page is hidden, so it is asked for again on each return.
    const wanted = useLive.getState().graph !== undefined && document.visibilityState === 'visible';
    if (wanted) {
      // A battery saver may refuse, and listening goes on all the same.
      held ??= navigator.wakeLock.request('screen').catch(() => undefined);
    } else {
      void held?.then((lock) => lock?.release());
      held = undefined;
    }
  };
  useLive.subscribe(update);
  document.addEventListener('visibilitychange', update);
}
