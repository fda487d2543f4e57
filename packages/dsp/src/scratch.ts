/** Working memory that is used again, since each new typed array costs an allocation outside the heap. */
export class Scratch {
  private buffer = new Float32Array(0);

  /** Holds whatever was left in it, and is valid until the next call. */
  take(length: number): Float32Array {
    if (this.buffer.length < length) this.buffer = new Float32Array(Math.ceil(1.5 * length));
    return this.buffer.subarray(0, length);
  }
}
