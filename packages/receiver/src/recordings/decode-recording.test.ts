import { concatenate, mix, scaled, silence } from '@earshot/dsp/synthesis.ts';
import { Random } from '@earshot/simulator/random.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interleave } from './channels.ts';
import { RecordingAudio } from './recording-audio.ts';
import { chunk, decodeAll, file, fixture, formatChunk, page, pipe, RATE_HZ, riff } from './recordings.test.support.ts';
import { writeWav } from './wav-writer.ts';

const [ONE, TWO] = [page('ONE'), page('TWO')];
const QUIET = new Float32Array(ONE.length);
const hiss = (seed) => new Random(seed).noise(ONE.length, 0.003);
const stereo = (left, right) => writeWav(interleave([left, right]), RATE_HZ, 2);
const heard = async (bytes, options) =>
  (await decodeAll(file(bytes), options)).records.map(({ text, channel }) => `${text} ${channel ?? 'both'}`).sort();

test.each([8000, 11_025, 37_123, 192_000])('a page at %i Hz, 50 dB too quiet', async (rateHz) => {
  const { records } = await decodeAll(file(writeWav(scaled(page('ONE', rateHz), 0.003), rateHz)));
  expect(records).toMatchObject([{ address: 1_234_567, text: 'ONE', damaged: false }]);
});

test.each(['keys.flac', 'keys.mp3', 'keys-stereo-untagged.mp3', 'keys.ogg', 'keys.opus'])('%s', async (name) => {
  const { records, advice } = await decodeAll(file(fixture(name)));
  expect(records).toMatchObject([
    { digits: '159', start: expect.closeTo(0.5, 1) },
    { digits: '0#', start: expect.closeTo(12, 1) },
  ]);
  expect(advice).toEqual([]);
});

describe('stereo', () => {
  test.each([
    ['the same on both sides', ONE, ONE, ['ONE both']],
    ['opposite phase', ONE, scaled(ONE, -1), ['ONE both']],
    ['opposite phase in different noise', mix([ONE, hiss(1)]), mix([scaled(ONE, -0.7), hiss(2)]), ['ONE both']],
    ['left only', ONE, QUIET, ['ONE left']],
    ['right only, beside louder static', scaled(hiss(1), 60), scaled(ONE, 0.1), ['ONE right']],
    ['right, with crosstalk', scaled(ONE, 0.01), ONE, ['ONE right']],
    ['two radios at once', ONE, TWO, ['ONE left', 'TWO right']],
    ['sides that differ only later', concatenate([ONE, QUIET]), concatenate([ONE, TWO]), ['ONE both', 'TWO right']],
  ])('%s', async (_, left, right, expected) => expect(await heard(stereo(left, right))).toEqual(expected));

  test('one side, or the mix, can be chosen', async () => {
    expect(await heard(stereo(ONE, TWO), { channel: 'right' })).toEqual(['TWO right']);
    expect(await heard(stereo(QUIET, TWO), { channel: 'mix' })).toEqual(['TWO both']);
  });

  test('blocks come once each, from the louder side, and so does playback', async () => {
    const bytes = stereo(concatenate([ONE, QUIET]), concatenate([QUIET, TWO]));
    const blocks = [];
    const onBlock = ({ audio }) => blocks.push({ index: audio.index, peak: Math.max(...audio.wide) });
    const { records } = await decodeAll(file(bytes), {}, { onBlock });
    expect(blocks.map(({ index }) => index)).toEqual([...blocks.keys()]);
    expect(records[1].start - records[0].start).toBeCloseTo(ONE.length / RATE_HZ, 2);
    const audio = await RecordingAudio.open(file(bytes));
    for (const record of records) {
      expect(blocks[Math.round(record.start / 0.04)].peak).toBeGreaterThan(0.3);
      expect(Math.max(...(await audio.read(record)).samples)).toBeGreaterThan(0.3);
    }
  });

  test('the size of the chunks changes no record', async () => {
    const bytes = stereo(ONE, TWO);
    const { records } = await decodeAll(file(bytes));
    const property = fc.asyncProperty(fc.integer({ min: 50, max: 70_000 }), async (size) => {
      expect((await decodeAll(pipe(bytes, size))).records).toEqual(records);
    });
    await fc.assert(property, { seed: 9, numRuns: 4, endOnFailure: true });
  });
});

test('IQ is demodulated at its offset, for the decoders and for playback', async () => {
  const rateHz = 96_000;
  const audio = page('ONE', rateHz);
  let phase = 0;
  const phases = Float64Array.from(audio, (sample) => (phase += (2 * Math.PI * (9000 * sample - 25_000)) / rateHz));
  const random = new Random(1);
  const planes = [Math.cos, Math.sin].map((part) =>
    random.noise(phases.length, 0.03).map((noise, n) => noise + 0.3 * part(phases[n])),
  );
  const input = file(writeWav(interleave(planes), rateHz, 2), 'site_IQ.wav');
  const { records, advice } = await decodeAll(input, { offsetHz: -25_000 });
  expect([records, advice]).toMatchObject([[{ text: 'ONE' }], []]);
  const offChannel = [];
  await decodeAll(input, { offsetHz: 20_000 }, { onAdvice: ({ sentence }) => offChannel.push(sentence) });
  expect(offChannel).toEqual([expect.stringMatching(/a signal at -2[45]\d00 Hz from the centre:/)]);
  const again = await (await RecordingAudio.open(input, { offsetHz: -25_000 })).read({ start: 0.25, end: 99 });
  const replayed = await decodeAll(file(writeWav(again.samples, again.rateHz)));
  expect(replayed.records).toMatchObject([{ text: 'ONE', start: expect.closeTo(records[0].start - 0.25, 2) }]);
});

test('random floats poison nothing: the page after them is read', async () => {
  const property = fc.asyncProperty(fc.array(fc.float(), { minLength: 500, maxLength: 2000 }), async (floats) => {
    const data = Buffer.from(concatenate([Float32Array.of(NaN, ...floats), silence(2, RATE_HZ), ONE]).buffer);
    const { records } = await decodeAll(
      file(riff(formatChunk({ tag: 3, bits: 32, rateHz: RATE_HZ }), chunk('data', data))),
    );
    expect(records).toMatchObject([{ text: 'ONE', damaged: false }]);
  });
  await fc.assert(property, { seed: 9, numRuns: 5, endOnFailure: true });
});

test('a page that runs up to the cut in a file is damaged, and an earlier one is not', async () => {
  const long = page('A PAGE THAT GOES ON FOR A GOOD MANY CODEWORDS');
  const bytes = writeWav(concatenate([ONE, long]), RATE_HZ);
  const [, { start }] = (await decodeAll(file(bytes))).records;
  const cutAfter = (words) => bytes.subarray(0, 44 + 2 * Math.round((start + (32 * words) / 1200) * RATE_HZ));
  for (const words of [5, 5.1, 5.5, 5.9]) {
    const { records } = await decodeAll(file(cutAfter(words)));
    expect(records).toMatchObject([{ text: 'ONE', damaged: false }, { damaged: true }]);
  }
});

test("records get their time from the file's name", async () => {
  const { records } = await decodeAll(file(writeWav(ONE, RATE_HZ), 'gqrx_20310409_162205_154250000.wav'));
  expect(Date.parse(records[0].time) - Date.parse('2031-04-09T16:22:05Z')).toBeCloseTo(1000 * records[0].start);
});

test('a wrong rate in the header can be overruled', async () => {
  const { records, notes } = await decodeAll(file(writeWav(ONE, 48_000)), { rateHz: RATE_HZ });
  expect([records, notes]).toMatchObject([[{ text: 'ONE' }], [expect.stringContaining('states 48000 Hz')]]);
});

test('progress rises to 1, and cancelling stops it', async () => {
  const input = file(writeWav(silence(6, RATE_HZ), RATE_HZ));
  const shares = [];
  await decodeAll(input, {}, { onProgress: ({ share }) => shares.push(share) });
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual([...shares.slice(0, -1).sort((a, b) => a - b), 1]);

  const stop = new AbortController();
  let calls = 0;
  const onProgress = () => stop.abort(new Error(`Stopped after ${++calls}`));
  await expect(decodeAll(input, { signal: stop.signal }, { onProgress })).rejects.toThrow('Stopped after 1');
  expect(calls).toBe(1);
});
