/** First in, first out, with the waiting samples always in one piece. Allocates only when it must grow. */
export class SampleQueue {
  private buffer = new Float32Array(4096);
  private head = 0;
  private tail = 0;

  get length(): number {
    return this.tail - this.head;
  }

  /** The waiting samples, oldest first. Valid until more are added. */
  get samples(): Float32Array {
    return this.buffer.subarray(this.head, this.tail);
  }

  append(samples: Float32Array): void {
    this.makeRoom(samples.length);
    this.buffer.set(samples, this.tail);
    this.tail += samples.length;
  }

  /** Adds `count` places and returns them for the caller to fill. */
  extend(count: number): Float32Array {
    this.makeRoom(count);
    this.tail += count;
    return this.buffer.subarray(this.tail - count, this.tail);
  }

  drop(count: number): void {
    this.head += count;
  }

  /** Moves the oldest samples into `out`, filling it. */
  take(out: Float32Array): void {
    out.set(this.buffer.subarray(this.head, this.head + out.length));
    this.drop(out.length);
  }

  private makeRoom(count: number): void {
    if (this.tail + count <= this.buffer.length) return;
    const { length } = this;
    if (2 * (length + count) > this.buffer.length) {
      const grown = new Float32Array(2 * (length + count));
      grown.set(this.samples);
      this.buffer = grown;
    } else {
      this.buffer.copyWithin(0, this.head, this.tail);
    }
    this.head = 0;
    this.tail = length;
  }
}
