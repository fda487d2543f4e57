import { describe, expect, it } from 'vitest';
import { GoertzelBank } from './goertzel-bank.ts';
import { butterworth, filtered } from './iir.ts';
import { meanSquare, powerToDb } from './levels.ts';
import { PowerSpectrum } from './power-spectrum.ts';
import { resample } from './resampler.ts';

const sine = (hz, rateHz, length) => Float32Array.from({ length }, (_, n) => Math.sin((2 * Math.PI * hz * n) / rateHz));
const middle = (samples) => samples.subarray(samples.length / 4, (3 * samples.length) / 4);
const gainDb = (samples) => powerToDb(2 * meanSquare(middle(samples)));

describe('the resampler', () => {
  it.each([8000, 11_025, 22_050, 44_101, 192_000])('keeps the pitch, level and timing of a tone at %i Hz', (fromHz) => {
    const expected = sine(1234, 24_000, 2400);
    const errors = resample(sine(1234, fromHz, Math.round(fromHz / 10)), { fromHz, toHz: 24_000 }).map(
      (x, n) => x - expected[n],
    );
    expect(gainDb(errors)).toBeLessThan(-50);
  });

  it('stops what would fold into the pass band', () => {
    expect(gainDb(resample(sine(5000, 24_000, 2400), { fromHz: 24_000, toHz: 8000, passHz: 3500 }))).toBeLessThan(-55);
  });
});

it.each([1, 2, 5])(
  'a Butterworth filter of order %i is 3 dB down at its corner, and falls 6 dB an octave an order',
  (order) => {
    const through = (kind, hz) => gainDb(filtered(sine(hz, 48_000, 48_000), butterworth(kind, order, 400, 48_000)));
    expect(through('low-pass', 400)).toBeCloseTo(-3.01, 1);
    expect(through('high-pass', 400)).toBeCloseTo(-3.01, 1);
    expect(through('high-pass', 100)).toBeCloseTo(-powerToDb(1 + 16 ** order), 1);
  },
);

it('a Goertzel bank gives a tone one phase in every segment, and nothing to its neighbour', () => {
  const bank = new GoertzelBank([1025, 1225], 8000, 200);
  const tone = sine(1025, 8000, 1200);
  for (const half of [tone.subarray(0, 600), tone.subarray(600)]) {
    const out = new Float32Array(bank.outputSize(600));
    bank.measure(half, out);
    // A sine is a cosine a quarter of a turn late.
    out.forEach((value, i) => expect(value).toBeCloseTo([0, -1, 0, 0][i % 4], 1));
  }
});

it('a power spectrum reads a sine at its mean square', () => {
  const power = new Float32Array(128);
  new PowerSpectrum(256).measure(sine(20, 256, 256), power);
  expect(power[20]).toBeCloseTo(0.5, 3);
  expect(power[25]).toBeCloseTo(0, 6);
});
