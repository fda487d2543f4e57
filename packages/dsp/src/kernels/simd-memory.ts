import { LANES } from './kernels.ts';

const PAGE_BYTES = 65_536;
const FLOAT_BYTES = 4;

/** Copies each call's arrays through the module's memory, which between calls holds only tables. */
export class SimdMemory {
  private floats: Float32Array;
  private used = 0;
  private kept = 0;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.floats = new Float32Array(memory.buffer);
  }

  reserve(count: number): number {
    const address = this.used * FLOAT_BYTES;
    // A vector to spare lets kernels write whole ones, and keeps every array aligned.
    this.used += LANES * (Math.ceil(count / LANES) + 1);
    if (this.used > this.floats.length) {
      this.memory.grow(Math.ceil(((this.used - this.floats.length) * FLOAT_BYTES) / PAGE_BYTES));
      this.floats = new Float32Array(this.memory.buffer);
    }
    return address;
  }

  /** Cuts the values, or pads them with zeros, to `count`. */
  put(values: Float32Array, count = values.length): number {
    const address = this.reserve(count);
    const first = address / FLOAT_BYTES;
    this.floats.set(values.length > count ? values.subarray(0, count) : values, first);
    if (values.length < count) this.floats.fill(0, first + values.length, first + count);
    return address;
  }

  /** Stores a table for good. Only between calls. */
  keep(values: Float32Array): number {
    const address = this.put(values);
    this.kept = this.used;
    return address;
  }

  /** Copies a result out, and ends the call. */
  take(address: number, out: Float32Array, count = out.length): void {
    if (count > 0) out.set(this.floats.subarray(address / FLOAT_BYTES, address / FLOAT_BYTES + count));
    this.release();
  }

  /** Ends a call that has no array to give. */
  release(): void {
    this.used = this.kept;
  }
}
