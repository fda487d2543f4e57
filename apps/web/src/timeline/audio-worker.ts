import { type Remote, wrap } from 'comlink';
import type { AudioWorker } from './audio.worker.ts';

let running: { readonly remote: Remote<AudioWorker>; readonly failure: AbortSignal } | undefined;

/** Asks the timeline's own worker, so that looking at a signal never holds up decoding one. It starts on first use. */
export function askAudioWorker<T>(ask: (worker: Remote<AudioWorker>) => Promise<T>): Promise<T> {
  const { remote, failure } = (running ??= start());
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('The part of the page that reads audio has stopped. Try again.'));
    failure.addEventListener('abort', fail);
    ask(remote)
      .finally(() => failure.removeEventListener('abort', fail))
      .then(resolve, reject);
  });
}

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./audio.worker.ts', import.meta.url), { type: 'module', name: 'timeline' });
  const failure = new AbortController();
  worker.addEventListener('error', () => {
    worker.terminate();
    running = undefined;
    failure.abort();
  });
  return { remote: wrap<AudioWorker>(worker), failure: failure.signal };
}
