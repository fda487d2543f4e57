import { type Kernels, LANES } from './kernels.ts';
import { SIMD_MODULE_BYTES } from './simd-bytes.ts';

const PAGE_BYTES = 65_536;
const FLOAT_BYTES = 4;

/** The exports of assembly/kernels.ts. Arrays are passed as byte addresses. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly polyphase: (...words: number[]) => void;
  readonly goertzel: (...words: number[]) => void;
}

/** Copies each call's arrays through the module's memory, which holds nothing between calls. */
class Scratch {
  private floats: Float32Array;
  private used = 0;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.floats = new Float32Array(memory.buffer);
  }

  reserve(count: number): number {
    const address = this.used * FLOAT_BYTES;
    this.used += count;
    if (this.used > this.floats.length) {
      this.memory.grow(Math.ceil(((this.used - this.floats.length) * FLOAT_BYTES) / PAGE_BYTES));
      this.floats = new Float32Array(this.memory.buffer);
    }
    return address;
  }

  put(values: Float32Array): number {
    const address = this.reserve(values.length);
    this.floats.set(values, address / FLOAT_BYTES);
    return address;
  }

  /** Copies a result out, and ends the call. */
  take(address: number, out: Float32Array): void {
    out.set(this.floats.subarray(address / FLOAT_BYTES, address / FLOAT_BYTES + out.length));
    this.used = 0;
  }
}

/** Throws where WebAssembly or its SIMD is missing or forbidden. */
export function createSimdKernels(): Kernels {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(SIMD_MODULE_BYTES)));
  const { memory, polyphase, goertzel } = instance.exports as unknown as Exports;
  const scratch = new Scratch(memory);
  return {
    polyphase({ coefficients, taps, phases, inputStep, outputStep }, input, remainder, out) {
      const result = scratch.reserve(out.length + LANES);
      const places = scratch.reserve(2 * (out.length + LANES));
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
        places,
      );
      scratch.take(result, out);
    },
    goertzel(cosines, segmentSamples, samples, states) {
      const result = scratch.reserve(states.length);
      goertzel(
        scratch.put(cosines),
        cosines.length,
        segmentSamples,
        scratch.put(samples),
        samples.length / segmentSamples,
        result,
      );
      scratch.take(result, states);
    },
  };
}
