/** The recent past of a stream, addressed by position since the stream began. Outside it, all is zero. */
export class History {
  /** One past the newest position. */
  end = 0;
  private readonly ring: Float32Array;

  constructor(leastCapacity: number) {
    this.ring = new Float32Array(2 ** Math.ceil(Math.log2(leastCapacity)));
  }

  /** The oldest position still held. */
  get start(): number {
    return Math.max(0, this.end - this.ring.length);
  }

  /** `samples` may be as long as the capacity. */
  append(samples: Float32Array): void {
    const slot = this.slot(this.end);
    const room = this.ring.length - slot;
    if (samples.length <= room) {
      this.ring.set(samples, slot);
    } else {
      this.ring.set(samples.subarray(0, room), slot);
      this.ring.set(samples.subarray(room));
    }
    this.end += samples.length;
  }

  appendOne(value: number): void {
    this.ring[this.slot(this.end++)] = value;
  }

  at(position: number): number {
    return position >= this.start && position < this.end ? this.ring[this.slot(position)] : 0;
  }

  /** Fills `out` with the samples from the whole-numbered position `from`, and returns it. */
  read(from: number, out: Float32Array): Float32Array {
    const first = Math.max(from, this.start);
    const count = Math.min(from + out.length, this.end) - first;
    if (count < out.length) out.fill(0);
    if (count <= 0) return out;
    const slot = this.slot(first);
    const beforeWrap = Math.min(count, this.ring.length - slot);
    out.set(this.ring.subarray(slot, slot + beforeWrap), first - from);
    if (beforeWrap < count) out.set(this.ring.subarray(0, count - beforeWrap), first - from + beforeWrap);
    return out;
  }

  // `&` keeps the low 32 bits of any whole number, so this holds for positions beyond 2^32 too.
  private slot(position: number): number {
    return position & (this.ring.length - 1);
  }
}
