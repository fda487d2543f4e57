import { type Kernels, LANES } from './kernels.ts';
import { SIMD_MODULE_BYTES } from './simd-bytes.ts';
import { SimdMemory } from './simd-memory.ts';

/** The exports of assembly/kernels.ts. Arrays are passed as byte addresses. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly polyphase: (...words: number[]) => void;
  readonly goertzel: (...words: number[]) => void;
  readonly powerSpectrum: (...words: number[]) => void;
  readonly multiply: (...words: number[]) => void;
  readonly findWord: (...words: number[]) => number;
  readonly variance: (...words: number[]) => number;
}

/** Throws where WebAssembly or its SIMD is missing or forbidden. */
export function createSimdKernels(): Kernels {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(SIMD_MODULE_BYTES)));
  const { memory, polyphase, goertzel, powerSpectrum, multiply, findWord, variance } =
    instance.exports as unknown as Exports;
  const scratch = new SimdMemory(memory);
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
    multiply({ rows, terms, columns, leftStride, rightStride }, left, right, out) {
      const result = scratch.reserve(rows * columns);
      multiply(rows, terms, columns, leftStride, rightStride, scratch.put(left), scratch.put(right), result);
      scratch.take(result, out, rows * columns);
    },
    findWord({ word, bits, stride, mostWrongBits, eitherWay }, values, places) {
      const count = values.length;
      const result = scratch.reserve(count);
      const from = scratch.put(values);
      const work = scratch.reserve(count + 2 * LANES);
      const mostRightBits = eitherWay ? mostWrongBits : -1;
      const found = findWord(word, bits, stride, mostWrongBits, mostRightBits, from, count, work, result);
      scratch.take(result, places, found);
      return found;
    },
    variance(samples) {
      const result = variance(scratch.put(samples), samples.length);
      scratch.release();
      return result;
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
