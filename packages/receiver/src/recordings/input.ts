import { RecordingError } from './recording.ts';

/** Where a recording's bytes come from: a file, a Blob or a pipe. */
export interface RecordingInput {
  /** The file's name, which may tell when it was made and whether it is IQ. */
  readonly name: string;
  /** In bytes. A pipe has none, and is read only once, from 0. */
  readonly size?: number;
  /** The bytes from `offset` to the end. A chunk need only last until the next is asked for. */
  read(offset: number): AsyncIterable<Uint8Array>;
  /** The file `NAME.EXTENSION` beside this one: SigMF keeps its description and its samples apart. */
  sibling?(extension: string): Promise<RecordingInput | undefined>;
}

export const READ_BYTES = 256 * 1024;
/** Each read of a Blob is a round trip to another process: in Chromium, slices this long go over twice as fast. */
const MOST_SLICE_BYTES = 16 * READ_BYTES;

/** `neighbours` are the files that were opened together with this one. */
export function blobInput(blob: Blob, name: string, neighbours: readonly File[] = []): RecordingInput {
  return {
    name,
    size: blob.size,
    async *read(offset) {
      // Slices start short, since many reads want only a header.
      for (let start = offset, length = READ_BYTES; start < blob.size;) {
        const slice = await bytesOf(blob.slice(start, start + length));
        for (let at = 0; at < slice.length; at += READ_BYTES) yield slice.subarray(at, at + READ_BYTES);
        start += length;
        length = Math.min(2 * length, MOST_SLICE_BYTES);
      }
    },
    async sibling(extension) {
      const file = neighbours.find((other) => other.name === withExtension(name, extension));
      return file && blobInput(file, file.name, neighbours);
    },
  };
}

/** A Blob from a disk is only a handle, which stops working when its file is touched. */
async function bytesOf(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (error) {
    const isGone = error instanceof Error && ['NotReadableError', 'NotFoundError'].includes(error.name);
    throw isGone ? new RecordingError('The file was moved or changed after it was picked. Open it again.') : error;
  }
}

export function withExtension(name: string, extension: string): string {
  return `${name.replace(/\.[^./\\]*$/, '')}.${extension}`;
}
