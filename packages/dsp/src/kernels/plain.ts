import FFT from 'fft.js';
import { countOnes } from '../numbers.ts';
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

  goertzel({ turns, count, segmentSamples }, phasors, samples, out) {
    const row = phasors.length / 2;
    for (let filter = 0; filter < count; filter++) {
      const [cos, sin, turnRe, turnIm] = [0, 1, 2, 3].map((part) => turns[part * row + filter]);
      let phasorRe = phasors[filter];
      let phasorIm = phasors[row + filter];
      for (let start = 0, at = 2 * filter; start < samples.length; start += segmentSamples, at += 2 * count) {
        let last = 0;
        let older = 0;
        for (let i = start; i < start + segmentSamples; i++) {
          const next = samples[i] - older + 2 * cos * last;
          older = last;
          last = next;
        }
        const re = cos * last - older;
        const im = sin * last;
        out[at] = re * phasorRe - im * phasorIm;
        out[at + 1] = re * phasorIm + im * phasorRe;
        [phasorRe, phasorIm] = [phasorRe * turnRe - phasorIm * turnIm, phasorRe * turnIm + phasorIm * turnRe];
      }
    }
  },

  powerSpectrum(window, samples, power) {
    const { fft, frame, transform } = planFor(window.length);
    for (let i = 0; i < window.length; i++) frame[i] = window[i] * (i < samples.length ? samples[i] : 0);
    fft.realTransform(transform, frame);
    for (let k = 0; k < power.length; k++) power[k] = transform[2 * k] ** 2 + transform[2 * k + 1] ** 2;
  },

  multiply({ rows, terms, columns, leftStride, rightStride }, left, right, out) {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        let sum = 0;
        for (let k = 0; k < terms; k++) sum += left[row * leftStride + k] * right[k * rightStride + column];
        out[row * columns + column] = sum;
      }
    }
  },

  findWord({ word, bits, stride, mostWrongBits, eitherWay }, values, places) {
    const heard = new Int32Array(stride);
    let found = 0;
    for (let i = 0; i < values.length; i++) {
      heard[i % stride] = (heard[i % stride] << 1) | Number(values[i] < 0);
      const wrong = countOnes((heard[i % stride] ^ word) << (32 - bits));
      const isNear = wrong <= mostWrongBits || (eitherWay && bits - wrong <= mostWrongBits);
      const place = i - (bits - 1) * stride;
      if (isNear && place >= 0) places[found++] = place;
    }
    return found;
  },

  variance(samples) {
    let sum = 0;
    for (let i = 0; i < samples.length; i++) sum += samples[i];
    const mean = sum / samples.length;
    let squares = 0;
    for (let i = 0; i < samples.length; i++) squares += (samples[i] - mean) * (samples[i] - mean);
    return squares / samples.length;
  },
};

interface Plan {
  readonly fft: FFT;
  readonly frame: Float64Array;
  readonly transform: Float64Array;
}

const plans = new Map<number, Plan>();

function planFor(size: number): Plan {
  const plan = plans.get(size) ?? {
    fft: new FFT(size),
    frame: new Float64Array(size),
    transform: new Float64Array(2 * size),
  };
  plans.set(size, plan);
  return plan;
}
