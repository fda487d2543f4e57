import { toneSequence } from '@earshot/dsp/synthesis.ts';
import { expect, test } from 'vitest';
import { COLUMN_BYTES, ColumnMaker } from './columns.ts';
import { peakBetween, readingText } from './cursor.ts';
import { nearestTableTone } from './table-tones.ts';

function columnOf(frequencyHz, windowSamples) {
  const maker = new ColumnMaker({ hopSamples: 80, windowSamples }, 0);
  maker.push(toneSequence([{ frequencyHz, seconds: 0.2 }], 8000));
  return maker.take().bytes.subarray(10 * COLUMN_BYTES, 11 * COLUMN_BYTES);
}

test.each([256, 384])('with a window of %i samples the cursor reads a tone to 1 Hz', (windowSamples) => {
  for (let hz = 300; hz < 3500; hz += 37.3) {
    expect(Math.abs(peakBetween(columnOf(hz, windowSamples), hz - 30, hz + 120) - hz)).toBeLessThan(1);
  }
});

test('the cursor does not settle on a slope, on a flat spectrum or outside the picture', () => {
  expect(peakBetween(columnOf(1000, 256), 1035, 1100)).toBeUndefined();
  expect(peakBetween(new Uint8ClampedArray(COLUMN_BYTES).fill(120), 900, 1100)).toBeUndefined();
  expect(peakBetween(columnOf(1000, 256), 3700, 3800)).toBeUndefined();
});

test('the nearest tone is sought in every table, or in a record’s own', () => {
  expect([1124.2, 697, 114.6, 349.2].map((hz) => nearestTableTone(hz).name)).toEqual([
    'CCIR tone 1',
    'DTMF row 1',
    'CTCSS',
    'Motorola group 1 tone 1',
  ]);
  expect(nearestTableTone(1130).name).toBe('Plectron tone 32');
  expect(nearestTableTone(1130, { protocol: 'selcall', toneset: 'EEA' }).name).toBe('EEA tone 1');
});

test('the reading in words', () => {
  expect(readingText({ seconds: 62.5, frequencyHz: 1122.9 }, {}, 2)).toBe(
    '1:02.50  ·  1123 Hz  ·  nearest: Motorola group 6 tone 0, 1122.5 Hz (0.0 %)',
  );
});
