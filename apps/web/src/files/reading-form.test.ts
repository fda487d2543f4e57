import { expect, test } from 'vitest';
import { parseRate } from './reading-form.ts';

test.each([
  ['22050', 22_050],
  [' 22 050 Hz', 22_050],
  ['48,000', 48_000],
  ['48.000', 48_000],
  ['48000.0', 48_000],
  ['44.1 kHz', 44_100],
  ['22,05k', 22_050],
  ['2.048M', 2_048_000],
  ['2,400,000', 2_400_000],
])('"%s" is %i Hz', (text, rateHz) => {
  expect(parseRate(text, true)).toEqual({ rateHz });
});

test.each(['', 'fast', '48', '-8000', '1.2.3k', '2.4M'])('"%s" is no rate for audio', (text) => {
  expect(parseRate(text, false)).toEqual({ problem: expect.stringContaining('4000 to 384000 Hz') });
});
