// A thread of the pool: is sent a path, and sends back reports, waiting for a reply to each but the last.
import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { fileInput } from '../inputs.ts';
import { FileDecoder, type Settings } from './file-decoder.ts';

if (!parentPort) throw new Error('This module runs only as a worker thread.');
const port = parentPort;
const decoder = new FileDecoder(workerData as Settings);
const messages = on(port, 'message') as AsyncIterableIterator<[string]>;

for await (const [path] of messages) {
  await decoder.decode(
    path,
    () => fileInput(path),
    async (report) => {
      port.postMessage(report);
      if (!report.outcome) await messages.next();
    },
  );
}
