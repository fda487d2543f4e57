import { clamp } from '@earshot/dsp/numbers.ts';
import { proxy, type Remote, wrap } from 'comlink';
import { useSettings } from '../settings/store.ts';
import { sourceEvents } from '../sources/events.ts';
import { publishEnd, publishFindings, publishStart } from '../sources/publish.ts';
import { isBusy, type Reading, type Source } from '../sources/source.ts';
import { addSource, removeSource, showSource, updateSource, useSources } from '../sources/store.ts';
import type { FileListener, FileWorkerApi } from './file.worker.ts';

/** One core is left for the page and for listening; but with two workers, one long file never holds up the rest. */
const MOST_WORKERS = clamp(navigator.hardwareConcurrency - 1, 2, 8);
const CRASH_PROBLEM = 'The decoder stopped unexpectedly. Reload the page and open the file again.';

interface FileWorker {
  readonly thread: Worker;
  /** Kept for the thread's whole life: once the last proxy is collected, comlink tells it to stop answering. */
  readonly remote: Remote<FileWorkerApi>;
}

/** By source. */
const busyWorkers = new Map<string, FileWorker>();

/** Lines a file up for decoding. */
export function enqueueFile(file: File, neighbours?: readonly File[], reading?: Reading): Source {
  const source = addSource({ kind: 'file', name: file.name, state: 'queued', file, neighbours, reading });
  startWaitingFiles();
  return source;
}

/** Stops decoding, and keeps what was found so far. */
export function cancelFiles(sources: readonly Source[]): void {
  for (const { id } of sources.filter((source) => source.kind === 'file' && isBusy(source))) {
    busyWorkers.get(id)?.thread.terminate();
    busyWorkers.delete(id);
    publishEnd(id, { state: 'cancelled' });
  }
  startWaitingFiles();
}

/** Decodes a file again, in place of the last time. */
export function rereadFile(source: Source, reading: Reading): Source | undefined {
  if (!source.file) return undefined;
  const wasShown = useSources.getState().shownId === source.id;
  cancelFiles([source]);
  sourceEvents.emit('superseded', source.id);
  const again = enqueueFile(source.file, source.neighbours, reading);
  if (wasShown) showSource(again.id);
  removeSource(source.id);
  return again;
}

/** A worker that has just finished takes the next file, with its code warm; with none waiting, it is let go. */
function startWaitingFiles(idle?: FileWorker): void {
  for (const source of useSources.getState().sources) {
    if (busyWorkers.size >= MOST_WORKERS) break;
    if (!source.file || source.state !== 'queued' || busyWorkers.has(source.id)) continue;
    run(source, source.file, idle ?? startWorker());
    idle = undefined;
  }
  idle?.thread.terminate();
}

function startWorker(): FileWorker {
  const thread = new Worker(new URL('./file.worker.ts', import.meta.url), { type: 'module' });
  return { thread, remote: wrap<FileWorkerApi>(thread) };
}

function run({ id, neighbours, reading }: Source, file: File, worker: FileWorker): void {
  busyWorkers.set(id, worker);
  // Messages that were on their way when the file was cancelled still arrive.
  const isWanted = (): boolean => busyWorkers.has(id);

  const end = (change: Parameters<typeof publishEnd>[1]): void => {
    if (!isWanted()) return;
    busyWorkers.delete(id);
    publishEnd(id, change);
    // A failure may have left the worker in any state.
    if (change.state === 'failed') worker.thread.terminate();
    startWaitingFiles(change.state === 'failed' ? undefined : worker);
  };

  const listener: FileListener = {
    open: (info) => {
      const { startedAtMs, durationSeconds } = info;
      if (isWanted()) publishStart(id, { info, startedAtMs, durationSeconds, progress: 0 });
    },
    report: (findings, { seconds, share }, notes) => {
      if (!isWanted()) return;
      publishFindings(id, findings);
      updateSource(id, { progress: share, notes });
      if (seconds > 0) sourceEvents.emit('clock', id, seconds, []);
    },
    finish: (durationSeconds) => end({ state: 'done', durationSeconds, progress: 1 }),
    fail: (problem, needsRate) => end({ state: 'failed', problem, needsRate }),
  };

  worker.thread.onerror = () => end({ state: 'failed', problem: CRASH_PROBLEM });
  const options = { ...useSettings.getState().decode, ...reading };
  void worker.remote.decode({ file, neighbours, options }, proxy(listener));
}
