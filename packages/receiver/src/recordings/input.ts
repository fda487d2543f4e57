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

/** `neighbours` are the files that were opened together with this one. */
export function blobInput(blob: Blob, name: string, neighbours: readonly File[] = []): RecordingInput {
  return {
    name,
    size: blob.size,
    async *read(offset) {
      for (let start = offset; start < blob.size; start += READ_BYTES) {
        yield new Uint8Array(await blob.slice(start, start + READ_BYTES).arrayBuffer());
      }
    },
    async sibling(extension) {
      const file = neighbours.find((other) => other.name === withExtension(name, extension));
      return file && blobInput(file, file.name, neighbours);
    },
  };
}

export function withExtension(name: string, extension: string): string {
  return `${name.replace(/\.[^./\\]*$/, '')}.${extension}`;
}
