import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Report, Settings } from './file-decoder.ts';
import type { OrderedOutput } from './ordered-output.ts';

/** Decodes the files on several threads, each taking the next file as it comes free. */
export async function decodeOnThreads(
  paths: readonly string[],
  settings: Settings,
  threadCount: number,
  output: OrderedOutput,
): Promise<void> {
  const queue = paths.entries();
  const runThread = async (): Promise<void> => {
    // The build puts this module and the worker's in one folder.
    const worker = new Worker(new URL('decode-worker.js', import.meta.url), { workerData: settings });
    const reports = on(worker, 'message') as AsyncIterableIterator<[Report], never>;
    try {
      for (const [index, path] of queue) {
        worker.postMessage(path);
        for (let report; !report?.outcome;) {
          [report] = (await reports.next()).value;
          await output.accept(index, report);
          if (!report.outcome) worker.postMessage('go on');
        }
      }
    } finally {
      await worker.terminate();
    }
  };
  await Promise.all(Array.from({ length: threadCount }, runThread));
}
