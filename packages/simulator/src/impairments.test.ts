import { meanSquare, peakMagnitude, powerToDb } from '@earshot/dsp/levels.ts';
import { mix, toneSequence } from '@earshot/dsp/synthesis.ts';
import { describe, expect, it } from 'vitest';
import { MARGIN_SECONDS, testSignal } from './impairments.ts';

const RATE_HZ = 22_050;
const tone = (frequencyHz: number, seconds = 1) => toneSequence([{ frequencyHz, seconds }], RATE_HZ);
const between = (samples: Float32Array, from: number, to: number) => samples.subarray(from * RATE_HZ, to * RATE_HZ);

function powerAt(samples: Float32Array, frequencyHz: number) {
  const step = (2 * Math.PI * frequencyHz) / RATE_HZ;
  const real = samples.reduce((sum, sample, n) => sum + sample * Math.cos(step * n), 0);
  const imaginary = samples.reduce((sum, sample, n) => sum + sample * Math.sin(step * n), 0);
  return (2 * (real ** 2 + imaginary ** 2)) / samples.length ** 2;
}

describe('testSignal', () => {
  it('only adds margins and sets the level when nothing is asked for', () => {
    const signal = testSignal(tone(1000), RATE_HZ);
    expect(signal.length).toBe(Math.round((1 + 2 * MARGIN_SECONDS) * RATE_HZ));
    expect(peakMagnitude(between(signal, 0, MARGIN_SECONDS))).toBe(0);
    expect(peakMagnitude(signal)).toBeCloseTo(0.8);
  });

  it('sets the noise against the signal, whatever its level and pauses', () => {
    const quiet = mix([tone(1000).map((sample) => 0.1 * sample), tone(0, 3)]);
    const signal = testSignal(quiet, RATE_HZ, { snrDb: 6 });
    const ratio = powerAt(between(signal, 0.5, 1.3), 1000) / meanSquare(between(signal, 1.5, 3.5));
    expect(Math.abs(powerToDb(ratio) - 6)).toBeLessThan(0.4);
  });

  it('raises the pitch by the frequency error', () => {
    const middle = between(testSignal(tone(1000), RATE_HZ, { frequencyErrorPercent: 2 }), 0.5, 1.3);
    expect(powerAt(middle, 1020) / meanSquare(middle)).toBeGreaterThan(0.99);
  });

  it.each(['jack', 'room'])('takes the sub-audible band out through the %s', (speaker) => {
    const middle = between(testSignal(mix([tone(67), tone(1000)]), RATE_HZ, { speaker }), 0.5, 1.3);
    expect(powerToDb(powerAt(middle, 67) / powerAt(middle, 1000))).toBeLessThan(-15);
  });
});
