import { expect, test } from 'vitest';
import { WallClock } from './wall-clock.ts';

const NOON_MS = Date.parse('2026-01-01T12:00:00Z');

test('jitter in the arrival of blocks moves no time', () => {
  const clock = new WallClock();
  for (let second = 0; second < 100; second++)
    expect(clock.tick(second, NOON_MS + 1000 * second + (second % 3) * 90)).toBeUndefined();
  expect(clock.timeAt(61.5)).toBe('2026-01-01T12:01:01.500Z');
});

test('a sound card 200 ppm slow is within 0.3 s after a day, not 17 s', () => {
  const clock = new WallClock();
  const wallMs = (second: number) => NOON_MS + 1000.2 * second;
  for (let second = 0; second <= 86_400; second++) clock.tick(second, wallMs(second));
  expect(Math.abs(Date.parse(clock.timeAt(86_399)) - wallMs(86_399))).toBeLessThan(300);
});

test('a sleep is a stall, and moves only the times after it', () => {
  const clock = new WallClock();
  clock.tick(9, NOON_MS + 9000);
  clock.tick(10, NOON_MS + 10_000);
  expect(clock.tick(11, NOON_MS + 3611_000)).toEqual({
    seconds: 10,
    fromMs: NOON_MS + 10_000,
    toMs: NOON_MS + 3611_000,
  });
  expect(clock.timeAt(9.5)).toBe('2026-01-01T12:00:09.500Z');
  expect(clock.timeAt(10.5)).toBe('2026-01-01T13:00:10.500Z');
});
