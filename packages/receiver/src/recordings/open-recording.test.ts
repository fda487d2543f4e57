import { meanSquare } from '@earshot/dsp/levels.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channelOf } from './channels.ts';
import { blobInput } from './input.ts';
import { RecordingAudio } from './recording-audio.ts';
import { RecordingError } from './recording.ts';
import { decodeAll, file, fixture, largestDifference, pipe, readAll } from './recordings.test.support.ts';

const COMPRESSED = ['keys.flac', 'keys.mp3', 'keys-stereo-untagged.mp3', 'keys.ogg', 'keys.opus'];
const WAVS = [
  'keys-ima.wav',
  'keys-ima-extensible.wav',
  'keys-ms.wav',
  'keys-mu-law.wav',
  'keys-a-law.wav',
  'keys-rf64.wav',
];

/** How far a stretch lies from the key that the fixtures hold there. A slip of one sample gives about 1. */
function errorOfKey({ samples, info }, seconds, tonesHz) {
  const audio = resample(channelOf(samples, info.channels, 0), { fromHz: info.rateHz, toHz: 8000 });
  const heard = audio.subarray(8000 * seconds, 8000 * seconds + 800);
  const sent = heard.map((_, n) => tonesHz.reduce((sum, hz) => sum + Math.sin((2 * Math.PI * hz * n) / 8000), 0));
  const gain = Math.sqrt(meanSquare(sent) / meanSquare(heard));
  return meanSquare(heard.map((sample, n) => gain * sample - sent[n]));
}

describe.each([...COMPRESSED, ...WAVS])('%s', (name) => {
  const bytes = fixture(name);

  test('gives the keys at their exact time, whatever it is called, and through a pipe', async () => {
    const whole = await readAll(file(bytes, 'wrong.cu8'));
    expect(whole.notes).toEqual([]);
    expect(errorOfKey(whole, 0.7, [770, 1336])).toBeLessThan(0.15);
    expect(largestDifference((await readAll(pipe(bytes, 97))).samples, whole.samples)).toBe(0);
  });

  test('survives mangling: records or a refusal, and never a sample that is not a number', async () => {
    const position = fc.oneof(fc.nat(100), fc.nat(bytes.length - 1));
    const edits = fc.array(fc.tuple(position, fc.constantFrom(0, 1, 127, 128, 255)), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(edits, fc.option(position), fc.boolean(), async (changes, cut, piped) => {
      const mangled = Buffer.from(bytes.subarray(0, cut ?? undefined));
      for (const [at, value] of changes) mangled[at] = value;
      const read = await readAll(piped ? pipe(mangled) : file(mangled)).catch((error) => error);
      expect(read instanceof RecordingError || (read.samples?.every(Number.isFinite) ?? read)).toBe(true);
    });
    await fc.assert(property, { seed: 9, numRuns: 25 });
  });
});

describe.each(COMPRESSED)('%s', (name) => {
  const bytes = fixture(name);

  test('is read again from any time, to the sample', async () => {
    const { samples, info } = await readAll(file(bytes));
    const audio = await RecordingAudio.open(file(bytes));
    for (const start of [12, 0.5, 12.2]) {
      const [from, to] = [start, start + 0.5].map((seconds) => Math.round(seconds * info.rateHz) * info.channels);
      expect(
        largestDifference(await audio.readFrames({ start, end: start + 0.5 }), samples.subarray(from, to)),
      ).toBeLessThan(0.01);
    }
  });

  test('cut short, is read as far as it goes', async () => {
    const cut = await readAll(file(bytes.subarray(0, Math.round(0.9 * bytes.length))));
    expect(errorOfKey(cut, 0.7, [770, 1336])).toBeLessThan(0.15);
    expect(cut.notes).toEqual([expect.stringContaining('cut short')]);
  });
});

test('a FLAC file that states no length is still seen to be cut', async () => {
  const bytes = fixture('keys.flac').fill(0, 22, 26);
  expect((await readAll(file(bytes))).notes).toEqual([]);
  expect((await readAll(file(bytes.subarray(0, -3)))).notes).toEqual([expect.stringContaining('cut short')]);
});

test.each(['keys.ogg', 'keys.opus'])('%s, cut inside a page, gives the packets before the cut', async (name) => {
  const bytes = fixture(name);
  const whole = await readAll(file(bytes));
  const pageStart = bytes.indexOf('OggS', Math.round(0.2 * bytes.length));
  const [before, inside] = await Promise.all(
    [pageStart, bytes.indexOf('OggS', pageStart + 1) - 1].map((end) => readAll(file(bytes.subarray(0, end)))),
  );
  expect((inside.samples.length - before.samples.length) / whole.info.rateHz).toBeGreaterThan(0.9);
  expect(largestDifference(inside.samples, whole.samples.subarray(0, inside.samples.length))).toBe(0);
  expect(inside.notes).toEqual([expect.stringContaining('cut short')]);
});

test.each([
  ['keys.flac', 0.7],
  ['keys-stereo-untagged.mp3', 0.4],
  ['keys.opus', 0.4],
])('after damage in %s, times stay true', async (name, share) => {
  const bytes = fixture(name);
  const at = Math.round(share * bytes.length);
  const read = await readAll(file(bytes.fill(7, at, at + 300)));
  expect(read.notes).toEqual([expect.stringContaining('damaged')]);
  expect(errorOfKey(read, 12, [941, 1336])).toBeLessThan(0.15);
});

test("a wrong block size in FLAC's header stretches nothing", async () => {
  const { samples, notes } = await readAll(file(fixture('keys.flac').fill(0x7f, 8, 12)));
  expect([samples.length, notes]).toEqual([14 * 8000, []]);
});

test('an MP3 stream joined in mid-frame is found', async () => {
  expect((await readAll(pipe(fixture('keys-stereo-untagged.mp3').subarray(50)))).info.format).toBe('MP3');
});

test('an MP3 file is found behind zeros', async () => {
  const bytes = Buffer.concat([Buffer.alloc(5000), fixture('keys-stereo-untagged.mp3')]);
  expect(errorOfKey(await readAll(file(bytes)), 0.7, [770, 1336])).toBeLessThan(0.15);
});

test('MP3 audio at another rate is not passed over in silence', async () => {
  const bytes = Buffer.concat([fixture('keys.mp3'), fixture('keys-stereo-untagged.mp3')]);
  expect((await readAll(pipe(bytes, 97))).notes).toEqual([expect.stringContaining('MP3 audio at 22050 Hz')]);
});

test('a FLAC stream that starts its count anew is read on, with a note', async () => {
  const { samples, notes } = await readAll(file(Buffer.concat([fixture('keys.flac'), fixture('keys.flac')])));
  expect([Math.round(samples.length / 8000), notes]).toEqual([28, [expect.stringContaining('damaged')]]);
});

test('of two Ogg files joined together the first is read, with a note', async () => {
  const { samples, notes } = await readAll(file(Buffer.concat([fixture('keys.ogg'), fixture('keys.ogg')])));
  expect([samples.length, notes]).toEqual([14 * 8000, [expect.stringContaining('Only the first')]]);
});

test.each([
  [/empty/, ''],
  [/text, not a recording/, 'Dear diary,\r\nnothing today.'],
  [/PDF/, '%PDF-1.7 and so on'],
  [/looks like AAC/, Buffer.from('fff15c40017ffc01', 'hex')],
  [/archive/, 'PK\x03\x04........'],
  [/AIFF/, 'FORM....AIFF'],
  [/FLAC header/, 'fLaC\0\0\0'],
  [/Ogg header/, `OggS${'\0'.repeat(40)}`],
  [/only in the page/, fixture('keys.m4a')],
  [/holds no audio/, fixture('keys-a-law.wav').subarray(0, fixture('keys-a-law.wav').indexOf('data') + 8)],
])('refuses with %s', async (reason, bytes) => {
  await expect(decodeAll(file(bytes))).rejects.toThrow(reason);
});

describe('headerless input', () => {
  const bytes = Buffer.of(0, 0x40, 0, 0xc0, 0, 0, 0, 0x3f);

  test('says when an offset is of no use', async () => {
    const { notes } = await readAll(file(bytes), { rateHz: 48_000, offsetHz: 12_500 });
    expect(notes).toEqual([expect.stringContaining('not as IQ')]);
  });

  test('asks for its rate', () => expect(readAll(file(bytes))).rejects.toMatchObject({ needsRate: true }));

  test.each([
    ['a.raw', {}, false, [0.5, -0.5, 0, 63 / 128]],
    ['a.raw', { iq: true }, true, [0.5, -0.5, 0, 63 / 128]],
    ['a.cs16', {}, true, [0.5, -0.5, 0, 63 / 128]],
    ['a.cu8', {}, true, [-1, -0.5, -1, 0.5, -1, -1, -1, -65 / 128]],
    ['-', { iqType: 'cs8' }, true, [0, 0.5, 0, -0.5, 0, 0, 0, 63 / 128]],
    ['a.cf32', {}, true, [Math.fround(-2.003_906_25), 0.5]],
  ])('%s with %o', async (name, options, iq, expected) => {
    const { info, samples } = await readAll(file(bytes, name), { rateHz: 48_000, ...options });
    expect([info.iq, [...samples]]).toEqual([iq, expected]);
  });
});

describe('SigMF', () => {
  const pair = (global) => [
    new File([Buffer.of(0x40, 0, 0xc0, 0)], 'site.sigmf-data'),
    new File(
      [JSON.stringify({ global, captures: [{ 'core:datetime': '2031-04-09T16:22:05Z', 'core:frequency': 851e6 }] })],
      'site.sigmf-meta',
    ),
  ];

  test('is read from either half', async () => {
    const files = pair({ 'core:datatype': 'ci16_be', 'core:sample_rate': 2_400_000 });
    for (const half of files) {
      const { info, samples } = await readAll(blobInput(half, half.name, files));
      expect(info).toMatchObject({ iq: true, rateHz: 2_400_000, centreHz: 851e6, startedAtMs: 1_933_518_125_000 });
      expect([...samples]).toEqual([0.5, -0.5]);
    }
  });

  test.each([
    [/sigmf-meta file is missing/, pair({}).slice(0, 1)],
    [/lacks a valid "global.core:datatype"/, pair({})],
    [/no known "core:datatype"/, pair({ 'core:datatype': 'cf128' })],
    [/rate is 0 Hz/, pair({ 'core:datatype': 'cu8' })],
  ])('refuses with %s', (reason, files) =>
    expect(readAll(blobInput(files[0], files[0].name, files))).rejects.toThrow(reason),
  );
});
