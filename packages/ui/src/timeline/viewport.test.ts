import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lengthOf, panned, revealing, SHORTEST_VIEW_SECONDS, timeAt, zoomed } from './viewport.ts';

const HOURS_6 = 21_600;

test('zooming keeps the time under the pointer where it is', () => {
  const view = zoomed({ start: 100, end: 200 }, 0.1, 0.25, HOURS_6);
  expect(view).toEqual({ start: 122.5, end: 132.5 });
  expect(timeAt(view, 0.25)).toBe(125);
});

test('no run of zooms and pans leaves the source or goes below the shortest view', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const move = fc.tuple(fc.integer({ min: -12, max: 12 }), share, fc.integer({ min: -3, max: 3 }));
  fc.assert(
    fc.property(fc.array(move), (moves) => {
      let view = { start: 0, end: HOURS_6 };
      for (const [doublings, at, widths] of moves) {
        view = panned(zoomed(view, 2 ** doublings, at, HOURS_6), widths, HOURS_6);
        expect(view.start).toBeGreaterThanOrEqual(0);
        expect(view.end).toBeLessThanOrEqual(HOURS_6 + 1e-9);
        expect(lengthOf(view)).toBeGreaterThan(SHORTEST_VIEW_SECONDS - 1e-9);
      }
    }),
    { seed: 1 },
  );
});

test('revealing leaves a legible record alone, pans to one out of sight, and zooms to one too small or too big', () => {
  const view = { start: 10, end: 20 };
  expect(revealing(view, { start: 12, end: 13 }, HOURS_6)).toBe(view);
  expect(revealing(view, { start: 100, end: 102 }, HOURS_6)).toEqual({ start: 96, end: 106 });
  expect(lengthOf(revealing({ start: 0, end: HOURS_6 }, { start: 500, end: 500.7 }, HOURS_6))).toBeCloseTo(2);
  expect(revealing(view, { start: 100, end: 135 }, HOURS_6)).toEqual({ start: 67.5, end: 167.5 });
});
