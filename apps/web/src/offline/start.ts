import { useLive } from '../live/store.ts';
import { announce } from '../notices/store.ts';

/** Held, shared, by every tab that is listening. */
const LISTENING_LOCK = 'earshot-listening';
const UPDATE_CHECK_MS = 6 * 3600_000;

/** Stores the page for use offline, and offers updates. Only the user's click ever reloads it. */
export function start(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  holdLockWhileListening();
  // A private window may refuse a service worker; the page then simply needs the network.
  addEventListener('load', () => void register().catch(() => undefined));
}

function holdLockWhileListening(): void {
  let release: (() => void) | undefined;
  useLive.subscribe(({ phase }) => {
    if (!phase) {
      release?.();
      release = undefined;
    } else if (!release) {
      const stopped = new Promise<void>((resolve) => (release = resolve));
      void navigator.locks.request(LISTENING_LOCK, { mode: 'shared' }, () => stopped);
    }
  });
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('./sw.js');
  const offerIfWaiting = (): void => {
    if (registration.waiting && registration.active) offer(registration, 'A new version of Earshot is ready.');
  };
  const watchInstall = (): void => registration.installing?.addEventListener('statechange', offerIfWaiting);
  registration.addEventListener('updatefound', watchInstall);
  watchInstall();
  offerIfWaiting();
  // A page that is left running never navigates, which is when browsers look for updates. Offline, this fails.
  setInterval(() => void registration.update().catch(() => undefined), UPDATE_CHECK_MS);
}

function offer(registration: ServiceWorkerRegistration, sentence: string): void {
  announce(sentence, { label: 'Update', run: () => void update(registration) });
}

/** Another tab's listening counts too: the new version deletes the files that it would need to recover from a crash. */
async function update(registration: ServiceWorkerRegistration): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.some(({ name }) => name === LISTENING_LOCK)) {
    return offer(registration, 'Earshot is listening, here or in another tab. Stop it first, then update.');
  }
  if (!registration.waiting) return location.reload();
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (!useLive.getState().phase) location.reload();
  });
  registration.waiting.postMessage({ type: 'SKIP_WAITING' });
}
