import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LANES } from './kernels.ts';
import { plainKernels } from './plain.ts';
import { createSimdKernels } from './simd.ts';

const simd = createSimdKernels();
const wave = (length, seed) => Float32Array.from({ length }, (_, i) => Math.sin(seed + i * i));
const small = (min, max) => fc.integer({ min, max });

/** Runs both versions into arrays of `length`, and compares them relative to the largest value. */
function expectAgreement(length, run, tolerance = 1e-5) {
  const [expected, actual] = [plainKernels, simd].map((kernels) => {
    const out = new Float32Array(length).fill(NaN);
    run(kernels, out);
    return out;
  });
  const error = Math.max(...expected.map((value, i) => Math.abs(value - actual[i])));
  expect(error).toBeLessThanOrEqual(tolerance * Math.max(1, ...expected.map(Math.abs)));
}

describe('the SIMD kernels agree with the plain ones', () => {
  it('polyphase', () => {
    const property = fc.property(
      small(1, 12),
      small(1, 700),
      small(1, 700),
      small(1, 90),
      fc.nat(),
      (vectors, inputStep, outputStep, count, seed) => {
        const taps = LANES * vectors;
        const phases = Math.min(outputStep, 64);
        const filter = { coefficients: wave(taps * phases, seed), taps, phases, inputStep, outputStep };
        const input = wave(Math.ceil((count * inputStep) / outputStep) + taps + 1, seed + 1);
        expectAgreement(count, (kernels, out) => kernels.polyphase(filter, input, seed % outputStep, out));
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('goertzel', () => {
    const property = fc.property(
      small(1, 27),
      small(1, 320),
      small(1, 5),
      fc.nat(),
      (count, segmentSamples, segments, seed) => {
        const row = LANES * Math.ceil(count / LANES);
        const filters = { turns: wave(4 * row, seed).map((value) => 0.97 * value), count, segmentSamples };
        const samples = wave(segmentSamples * segments, seed + 1);
        expectAgreement(
          2 * count * segments,
          (kernels, out) => kernels.goertzel(filters, wave(2 * row, seed + 2), samples, out),
          1e-4,
        );
      },
    );
    fc.assert(property, { seed: 2 });
  });

  it('powerSpectrum', () => {
    const property = fc.property(
      small(4, 12),
      small(1, 100),
      small(50, 150),
      fc.nat(),
      (order, binsPercent, samplesPercent, seed) => {
        const size = 2 ** order;
        const samples = wave(Math.ceil((size * samplesPercent) / 100), seed + 1);
        expectAgreement(Math.ceil((size * binsPercent) / 200), (kernels, out) =>
          kernels.powerSpectrum(wave(size, seed), samples, out),
        );
      },
    );
    fc.assert(property, { seed: 3 });
  });

  it('multiply', () => {
    const shapes = fc.record({
      rows: small(1, 7),
      terms: small(1, 70),
      columns: small(1, 70),
      leftStride: small(0, 80),
      rightStride: small(1, 80),
    });
    const property = fc.property(shapes, fc.nat(), (shape, seed) => {
      const { rows, terms, columns, leftStride, rightStride } = shape;
      const left = wave((rows - 1) * leftStride + terms, seed);
      const right = wave((terms - 1) * rightStride + columns, seed + 1);
      expectAgreement(rows * columns, (kernels, out) => kernels.multiply(shape, left, right, out));
    });
    fc.assert(property, { seed: 4 });
  });

  it('findWord', () => {
    const searches = fc.record({
      word: fc.integer(),
      bits: fc.constantFrom(8, 16, 24, 32),
      stride: small(1, 5),
      mostWrongBits: small(0, 15),
      eitherWay: fc.boolean(),
    });
    const property = fc.property(searches, small(1, 400), fc.nat(), (search, placeCount, seed) => {
      const values = wave((search.bits - 1) * search.stride + placeCount, seed);
      const planted = seed % placeCount;
      for (let bit = 0; bit < search.bits; bit++)
        values[planted + bit * search.stride] = (search.word >> (search.bits - 1 - bit)) & 1 ? -1 : 0;
      const [expected, actual] = [plainKernels, simd].map((kernels) => {
        const places = new Float32Array(placeCount);
        return [...places.subarray(0, kernels.findWord(search, values, places))];
      });
      expect(expected).toContain(planted);
      expect(actual).toEqual(expected);
    });
    fc.assert(property, { seed: 5 });
  });

  it('variance, at any level and under a large offset', () => {
    const property = fc.property(
      small(1, 2000),
      small(-6, 6),
      small(-1000, 1000),
      fc.nat(),
      (count, decades, offset, seed) => {
        const samples = wave(count, seed).map((value) => 10 ** decades * (value + offset));
        const expected = plainKernels.variance(samples);
        expect(Math.abs(simd.variance(samples) - expected)).toBeLessThanOrEqual(1e-3 * expected);
        expect(simd.variance(samples.fill(samples[0]))).toBe(0);
      },
    );
    fc.assert(property, { seed: 6 });
  });
});
