import type { Kernels } from './kernels.ts';

/** The reference, and what runs where there is no WebAssembly SIMD. */
export const plainKernels: Kernels = {
  polyphase({ coefficients, taps, phases, inputStep, outputStep }, input, remainder, out) {
    for (let n = 0, position = remainder; n < out.length; n++, position += inputStep) {
      const first = Math.floor(position / outputStep);
      const row = taps * Math.floor(((position - first * outputStep) * phases) / outputStep);
      let sum = 0;
      for (let k = 0; k < taps; k++) sum += input[first + k] * coefficients[row + k];
      out[n] = sum;
    }
  },

  goertzel(cosines, segmentSamples, samples, states) {
    for (let start = 0, row = 0; start < samples.length; start += segmentSamples, row += 2 * cosines.length) {
      for (let filter = 0; filter < cosines.length; filter++) {
        const coefficient = 2 * cosines[filter];
        let last = 0;
        let beforeLast = 0;
        for (let i = start; i < start + segmentSamples; i++) {
          const next = samples[i] - beforeLast + coefficient * last;
          beforeLast = last;
          last = next;
        }
        states[row + filter] = last;
        states[row + cosines.length + filter] = beforeLast;
      }
    }
  },
};
