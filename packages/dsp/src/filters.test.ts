import { describe, expect, it } from 'vitest';
import { amplify } from './amplify.ts';
import { GoertzelBank } from './goertzel-bank.ts';
import { butterworth, filtered } from './iir.ts';
import { meanSquare, powerToDb } from './levels.ts';
import { PowerSpectrum } from './power-spectrum.ts';
import { resample } from './resampler.ts';
import { variance } from './variance.ts';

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

// At 1000 Hz a segment holds whole cycles, and the bank does not turn its phasors.
it.each([1025, 1000])('a Goertzel bank gives %i Hz one phase in every segment, and its neighbour nothing', (hz) => {
  const bank = new GoertzelBank([hz, hz + 200], 8000, 200);
  const tone = sine(hz, 8000, 1200);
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

it.each([0, 1, 5, 2048, 4099])('amplifying %i samples changes them all, and none around them', (length) => {
  const before = sine(1234, 8000, length + 10);
  const after = before.slice();
  amplify(after.subarray(1, 1 + length), 0.25);
  expect(after).toEqual(before.map((sample, n) => (n >= 1 && n <= length ? 0.25 * sample : sample)));
});

it.each([
  [0, 0],
  [1, 0],
  [8, 0.5],
  [40_000, 0.5],
])('the variance of %i samples of a sine on an offset is %d', (length, expected) => {
  expect(variance(sine(1000, 8000, length).map((sample) => sample + 3))).toBeCloseTo(expected, 5);
});
