import type { RecordingInput } from '../input.ts';

/** Reads a header piece by piece, then hands over the rest without having read anything twice, as a pipe requires. */
export class ByteReader {
  private chunks: AsyncIterator<Uint8Array> | undefined;
  private held = new Uint8Array(0);

  constructor(
    readonly input: RecordingInput,
    public position = 0,
  ) {}

  /** The next bytes, left unread. Fewer than `count` means that the input ends. */
  async peek(count: number): Promise<Uint8Array> {
    this.chunks ??= this.input.read(this.position + this.held.length)[Symbol.asyncIterator]();
    while (this.held.length < count) {
      const next = await this.chunks.next();
      if (next.done) break;
      this.held = joinBytes(this.held, next.value);
    }
    return this.held.subarray(0, count);
  }

  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    this.held = this.held.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  async skip(count: number): Promise<void> {
    if (this.input.size !== undefined && count > this.held.length) {
      await this.close();
      this.position = Math.min(this.position + count, this.input.size);
      return;
    }
    for (let left = count; left > 0;) {
      const { length } = await this.take(Math.min(left, this.held.length || 1));
      if (length === 0) return;
      left -= length;
    }
  }

  /** The bytes from `offset` to the end. */
  async *from(offset: number): AsyncGenerator<Uint8Array> {
    const { chunks, held } = this;
    if (!chunks || offset !== this.position) {
      await this.close();
      return yield* this.input.read(offset);
    }
    this.chunks = undefined;
    this.held = new Uint8Array(0);
    try {
      if (held.length > 0) yield held;
      for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield next.value;
    } finally {
      await chunks.return?.();
    }
  }

  async close(): Promise<void> {
    const { chunks } = this;
    this.chunks = undefined;
    this.held = new Uint8Array(0);
    await chunks?.return?.();
  }
}

export async function readBytes(input: RecordingInput, offset: number, count: number): Promise<Uint8Array> {
  const reader = new ByteReader(input, offset);
  try {
    return await reader.peek(count);
  } finally {
    await reader.close();
  }
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array<ArrayBuffer> {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  return textAt(bytes, offset, text.length) === text;
}

/** A few bytes as text, a character each. */
export function textAt(bytes: Uint8Array, offset: number, count: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + count));
}
