import { expect, test } from 'vitest';
import { clockText, elapsedText, lengthText, spanText, ticks } from './time-labels.ts';

test('rounding carries into the minutes and hours', () => {
  expect([elapsedText(59.996, 2), elapsedText(3599.6, 0), elapsedText(7.25, 2)]).toEqual([
    '1:00.00',
    '1:00:00',
    '0:07.25',
  ]);
  expect(clockText(new Date(2031, 3, 9, 23, 59, 59, 970).getTime() / 1000, 1)).toBe('00:00:00.0');
});

test('lengths and spans get the unit and the decimals that suit them', () => {
  expect([0.0004, 0.07, 0.9999, 2.345678, 250].map(lengthText)).toEqual(['0.4 ms', '70 ms', '1 s', '2.35 s', '4:10']);
  expect(spanText({ start: 3600.1, end: 3600.105 })).toBe('1:00:00.10000 to 1:00:00.10500');
  expect(spanText({ start: 0, end: 7200 })).toBe('0:00 to 2:00:00');
});

test('ticks fall on round times from hours to milliseconds', () => {
  const labels = (start, end) => ticks({ start, end }, (end - start) / 3).map(({ label }) => label);
  expect(labels(0, 10_000)).toEqual(['0:00', '1:00:00', '2:00:00']);
  expect(labels(7200.0005, 7200.0055)).toEqual(['2:00:00.002', '2:00:00.004']);
});

test('with a known start, ticks fall on round times of day', () => {
  const startedAtMs = new Date(2031, 3, 9, 14, 3, 58, 750).getTime();
  expect(ticks({ start: 0, end: 8 }, 3, startedAtMs)).toEqual([
    { seconds: 1.25, label: '14:04:00' },
    { seconds: 6.25, label: '14:04:05' },
  ]);
});
