import { expect, test } from 'vitest';
import { WallTimes } from './wall-times.ts';

test('after the machine has slept, each side of the gap keeps its own time of day', () => {
  const times = new WallTimes(1000);
  times.anchor(60, 3_601_000);
  // Records from before and after it, which say nothing new.
  times.anchor(58, 1100);
  times.anchor(70, 3_601_100);
  expect(times.partsOf({ start: 50, end: 80 })).toEqual([
    { start: 50, end: 60, originMs: 1000 },
    { start: 60, end: 80, originMs: 3_601_000 },
  ]);
  expect([times.originAt(59), times.originAt(61)]).toEqual([1000, 3_601_000]);
});
