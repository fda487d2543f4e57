import { existsSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { READ_BYTES, type RecordingInput, withExtension } from '@earshot/receiver/recordings/input.ts';

/** A file, or a named pipe or device, which has no size and cannot seek. */
export async function fileInput(path: string): Promise<RecordingInput> {
  const stats = await stat(path);
  const size = stats.isFile() ? stats.size : undefined;
  return {
    name: path,
    size,
    async *read(offset) {
      const file = await open(path);
      const buffer = new Uint8Array(READ_BYTES);
      try {
        for (let position = offset; ;) {
          const { bytesRead } = await file.read(buffer, 0, buffer.length, size === undefined ? null : position);
          if (bytesRead === 0) return;
          position += bytesRead;
          yield buffer.subarray(0, bytesRead);
        }
      } finally {
        await file.close();
      }
    },
    async sibling(extension) {
      const other = withExtension(path, extension);
      return existsSync(other) ? fileInput(other) : undefined;
    },
  };
}

export function streamInput(chunks: AsyncIterable<Uint8Array>, name: string): RecordingInput {
  return { name, read: () => chunks };
}

/** Calls `beforeWaiting` before each further chunk is asked for: the moment to pass on what the last one gave. */
export function paced(input: RecordingInput, beforeWaiting: () => Promise<unknown>): RecordingInput {
  return {
    ...input,
    async *read(offset) {
      for await (const chunk of input.read(offset)) {
        yield chunk;
        await beforeWaiting();
      }
    },
    async sibling(extension) {
      const other = await input.sibling?.(extension);
      return other && paced(other, beforeWaiting);
    },
  };
}
