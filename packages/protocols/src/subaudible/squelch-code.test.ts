import { expect, test } from 'vitest';
import type { CtcssRecord } from './record.ts';
import { squelchCodeLabel, squelchCodeOf } from './squelch-code.ts';

const base = { snrDb: 10, damaged: false };
const tone = (frequency: number, start: number, end: number): CtcssRecord => ({
  ...base,
  protocol: 'ctcss',
  frequency,
  start,
  end,
});
const call = (start: number, end: number) => ({ ...base, protocol: 'selcall', start, end });

test('a record gets the tone that covers most of it', () => {
  const [first, second] = [tone(67, 0, 5), tone(100, 5.1, 9)];
  expect(squelchCodeOf(call(1, 2), [call(0, 9), first, second])).toBe(first);
  expect(squelchCodeOf(call(4.9, 5.4), [first, second])).toBe(second);
  expect(squelchCodeLabel(second)).toBe('CTCSS 100.0');
});

test('a code sent just before the tone starts belongs to it', () => {
  expect(squelchCodeOf(call(0.8, 0.96), [tone(64.7, 1, 5)])).toHaveProperty('frequency', 64.7);
});

test('a tone of another transmission, of the other channel, or with its value masked is not given', () => {
  expect(squelchCodeOf(call(5.6, 6), [tone(67, 0, 5)])).toBeUndefined();
  expect(squelchCodeOf({ ...call(1, 2), channel: 'left' }, [{ ...tone(67, 0, 5), channel: 'right' }])).toBeUndefined();
  expect(squelchCodeOf(call(1, 2), [{ ...tone(0, 0, 5), masked: ['addresses'] }])).toBeUndefined();
  expect(squelchCodeOf(tone(67, 0, 5), [tone(67, 0, 5)])).toBeUndefined();
});
