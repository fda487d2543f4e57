import { toneSequence } from '@earshot/dsp/synthesis.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BIN_HZ, byteToDb, COLUMN_BYTES, ColumnMaker, PEAK } from './columns.ts';
import { Exposure } from './exposure.ts';
import { choosePatches, Layer, PAGE_COLUMNS, Spectrogram } from './spectrogram.ts';

function run(first, count, byte = 0, columnSeconds = 1) {
  return { columnSeconds, first, bytes: new Uint8ClampedArray(count * COLUMN_BYTES).fill(byte) };
}

function columnsOf(samples) {
  const maker = new ColumnMaker({ hopSamples: 80, windowSamples: 256 }, 0);
  maker.push(samples);
  maker.pad();
  return maker.take();
}

const BURST = toneSequence(
  [
    { frequencyHz: 0, seconds: 0.2 },
    { frequencyHz: 1000, seconds: 0.1 },
    { frequencyHz: 0, seconds: 0.2 },
  ],
  8000,
);

test('a tone shows at its frequency, its level and its time', () => {
  const { bytes } = columnsOf(BURST);
  const row = (offset) =>
    Array.from({ length: bytes.length / COLUMN_BYTES }, (_, n) => byteToDb(bytes[n * COLUMN_BYTES + offset]));
  const tone = row(1000 / BIN_HZ);
  expect(tone).toHaveLength(50);
  expect(tone[25]).toBe(-3);
  // At the edge of a tone, half the window is filled: 6 dB down.
  expect([tone.findIndex((db) => db > -9), tone.findLastIndex((db) => db > -9)]).toEqual([20, 29]);
  expect(row(PEAK).slice(19, 21)).toEqual([-127.5, 0]);
});

test('the exposure follows the level, so that a quiet recording looks like a loud one', () => {
  const [loud, quiet] = [1, 10 ** (-50 / 20)].map((gain) => {
    const exposure = new Exposure(Infinity);
    exposure.add(columnsOf(BURST.map((sample) => gain * sample)));
    return [byteToDb(exposure.brightest), byteToDb(exposure.tallest)];
  });
  expect(loud).toEqual([-3, 0]);
  expect(quiet).toEqual([-53, -50]);
});

test.each([
  ['a call of 0.4 s sets the exposure', 10, [240, 240]],
  ['two clicks do not', 2, [100 + 84, 100]],
])('in ten minutes of hiss, %s', (_, loudCount, levels) => {
  const exposure = new Exposure(Infinity);
  exposure.add(run(0, loudCount, 240, 0.04));
  exposure.add(run(loudCount, 15_000, 100, 0.04));
  expect([exposure.brightest, exposure.tallest]).toEqual(levels);
});

test('one loud column shows in every layer, at its own time, however the columns arrive', () => {
  fc.assert(
    fc.property(fc.nat(2999), fc.integer({ min: 20, max: 900 }), (loud, piece) => {
      const spectrogram = new Spectrogram({ pagesPerLayer: 100, whenFull: 'leave-to-coarser' });
      for (let first = 0; first < 3000; first += piece) {
        const columns = run(first, piece);
        if (loud >= first && loud < first + piece) columns.bytes[(loud - first) * COLUMN_BYTES] = 200;
        spectrogram.add(columns);
      }
      expect(spectrogram.layers.map(({ columnSeconds }) => columnSeconds)).toEqual([1, 2, 4, 8]);
      for (const layer of spectrogram.layers) {
        const index = Math.floor(loud / layer.columnSeconds);
        expect([-1, 0, 1].map((step) => layer.column(index + step)?.[0] ?? 0)).toEqual([0, 200, 0]);
      }
    }),
    { seed: 1, numRuns: 15 },
  );
});

function filled(whenFull, pages) {
  const spectrogram = new Spectrogram({ pagesPerLayer: 4, whenFull });
  for (let page = 0; page < pages; page++) spectrogram.add(run(page * PAGE_COLUMNS, PAGE_COLUMNS, 1));
  return spectrogram;
}

test('a file ten times as long takes no more room, and is still all there', () => {
  const [short, long] = [8, 80].map((pages) => filled('leave-to-coarser', pages));
  expect(long.sizeBytes).toBeLessThanOrEqual(short.sizeBytes);
  for (const { span } of long.layers) expect(span).toEqual({ start: 0, end: 80 * PAGE_COLUMNS });
});

test('a live source keeps the recent past in detail, and the rest coarsely', () => {
  const { layers } = filled('forget-oldest', 64);
  expect(layers.map(({ pages }) => pages.size)).toEqual([4, 4, 4, 4, 4, 2]);
  expect(layers.map(({ span }) => span.start / PAGE_COLUMNS)).toEqual([60, 56, 48, 32, 0, 0]);
});

test('each part of a view comes from the best layer that holds it', () => {
  const [fine, coarse] = [new Layer(1), new Layer(8)];
  fine.merge(run(40, 20));
  coarse.merge(run(0, 80));
  const patches = (pixelSeconds) =>
    choosePatches([fine, coarse], { start: 10, end: 100 }, pixelSeconds).map(({ layer, start, end }) => [
      layer.columnSeconds,
      start,
      end,
    ]);
  expect(patches(1)).toEqual([
    [1, 40, 60],
    [8, 10, 40],
    [8, 60, 80],
  ]);
  expect(patches(6)).toEqual([[8, 10, 80]]);
});
