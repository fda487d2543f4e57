import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BitClock } from './bit-clock.ts';
import { readChips } from './chips.ts';
import { History } from './history.ts';

it('a history reads back what it holds, and zero elsewhere, even past 2^32 samples', () => {
  const lengths = fc.array(fc.integer({ min: 0, max: 64 }), { minLength: 1 });
  const property = fc.property(
    fc.constantFrom(0, 2 ** 32 - 50),
    lengths,
    fc.integer({ min: -10, max: 90 }),
    (origin, sizes, back) => {
      const history = new History(64);
      history.end = origin;
      for (const length of sizes) history.append(Float32Array.from({ length }, (_, i) => history.end - origin + i + 1));
      const from = history.end - back;
      const expected = Array.from({ length: 30 }, (_, i) => from + i).map((at) =>
        at >= Math.max(origin, history.end - 64) && at < history.end ? at - origin + 1 : 0,
      );
      expect([...history.read(from, new Float32Array(30).fill(NaN))]).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 1 });
});

it('chips share a sample that lies across their edge', () => {
  const history = new History(8);
  history.append(Float32Array.of(3, 6, 12, 24, 48));
  expect([...readChips(history, 0.5, 1.5, new Float32Array(2))]).toEqual([(1.5 + 6) / 1.5, (12 + 12) / 1.5]);
});

it('a bit clock learns a rate, and coasts on it', () => {
  const clock = new BitClock({ position: 0, period: 20 }, 0.1, 3e-3);
  for (let bits = 32; bits <= 3200; bits += 32) {
    clock.advance(32);
    if (bits <= 1600) clock.correct((bits * 20.04 - clock.place.position) / 20, 1e-3);
  }
  expect(clock.place.period).toBeCloseTo(20.04, 3);
  expect(Math.abs(clock.place.position - 3200 * 20.04)).toBeLessThan(1);
});
