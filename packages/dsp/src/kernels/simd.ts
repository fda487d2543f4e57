import { type Kernels, LANES } from './kernels.ts';
import { SIMD_MODULE_BYTES } from './simd-bytes.ts';

const PAGE_BYTES = 65_536;
const FLOAT_BYTES = 4;

/** The exports of assembly/kernels.ts. Arrays are passed as byte addresses. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly polyphase: (...words: number[]) => void;
  readonly goertzel: (...words: number[]) => void;
  readonly powerSpectrum: (...words: number[]) => void;
}

/** Copies each call's arrays through the module's memory, which between calls holds only tables. */
class Scratch {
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
    out.set(this.floats.subarray(address / FLOAT_BYTES, address / FLOAT_BYTES + count));
    this.used = this.kept;
  }
}

/** Throws where WebAssembly or its SIMD is missing or forbidden. */
export function createSimdKernels(): Kernels {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(SIMD_MODULE_BYTES)));
  const { memory, polyphase, goertzel, powerSpectrum } = instance.exports as unknown as Exports;
  const scratch = new Scratch(memory);
  const twiddleAddresses = new Map<number, number>();
  return {
    polyphase({ coefficients, taps, phases, inputStep, outputStep }, input, remainder, out) {
      const result = scratch.reserve(out.length);
      polyphase(
        scratch.put(coefficients),
        taps,
        phases,
        inputStep,
        outputStep,
        scratch.put(input),
        remainder,
        result,
        out.length,
      );
      scratch.take(result, out);
    },
    goertzel({ turns, count, segmentSamples }, phasors, samples, out) {
      const segments = samples.length / segmentSamples;
      const result = scratch.reserve(2 * count * segments + LANES);
      const states = scratch.reserve(phasors.length * segments);
      goertzel(
        scratch.put(turns),
        scratch.put(phasors),
        count,
        segmentSamples,
        scratch.put(samples),
        segments,
        states,
        result,
      );
      scratch.take(result, out, 2 * count * segments);
    },
    powerSpectrum(window, samples, power) {
      const size = window.length;
      const twiddles = twiddleAddresses.get(size) ?? scratch.keep(twiddlesFor(size));
      twiddleAddresses.set(size, twiddles);
      const result = scratch.reserve(power.length);
      const frame = scratch.put(samples, size);
      powerSpectrum(size, twiddles, scratch.put(window), frame, scratch.reserve(4 * size), result, power.length);
      scratch.take(result, power);
    },
  };
}

/** For each bin k up to half the size: the real parts of e^(-2πi k lane / size) for each lane, then the imaginary. */
function twiddlesFor(size: number): Float32Array {
  return Float32Array.from({ length: 2 * LANES * (size / 2 + LANES) }, (_, i) => {
    const angle = (-2 * Math.PI * Math.floor(i / (2 * LANES)) * (i % LANES)) / size;
    return i % (2 * LANES) < LANES ? Math.cos(angle) : Math.sin(angle);
  });
}
