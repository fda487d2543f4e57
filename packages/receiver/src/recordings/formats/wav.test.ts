import { describe, expect, test } from 'vitest';
import { RecordingAudio } from '../recording-audio.ts';
import { chunk, fields, file, formatChunk, pipe, readAll, riff } from '../recordings.test.support.ts';
import { writeWav } from '../wav-writer.ts';

const VALUES = [0, 0.5, -0.5, -1];
const DATA = fields([2, 0], [2, 0x4000], [2, 0xc000], [2, 0x8000]);
const samplesOf = async (input) => [...(await readAll(input)).samples];

describe('sample formats', () => {
  test.each([
    ['8-bit', { bits: 8 }, Buffer.of(128, 192, 64, 0)],
    ['16-bit', {}, DATA],
    ['24-bit', { bits: 24 }, fields([3, 0], [3, 0x40_0000], [3, 0xc0_0000], [3, 0x80_0000])],
    ['32-bit', { bits: 32 }, fields([4, 0], [4, 2 ** 30], [4, 3 * 2 ** 30], [4, 2 ** 31])],
    ['32-bit float', { tag: 3, bits: 32 }, Buffer.from(Float32Array.from(VALUES).buffer)],
    ['64-bit float', { tag: 3, bits: 64 }, Buffer.from(Float64Array.from(VALUES).buffer)],
  ])('%s', async (name, format, data) => {
    const bytes = riff(formatChunk(format), chunk('data', data));
    expect((await readAll(file(bytes))).info.format).toBe(`WAV, ${name}`);
    expect(await samplesOf(file(bytes))).toEqual(VALUES);
    expect(await samplesOf(pipe(bytes, 3))).toEqual(VALUES);
  });

  test.each([
    [7, [0x00, 0x80, 0xfe], [-32_124, 32_124, 8]],
    [6, [0x2a, 0xaa, 0xd5], [-32_256, 32_256, 8]],
  ])('format %i has the extremes and least step of G.711', async (tag, codes, expected) => {
    const samples = await samplesOf(file(riff(formatChunk({ tag, bits: 8 }), chunk('data', Buffer.from(codes)))));
    expect(samples.map((sample) => sample * 32_768)).toEqual(expected);
  });

  test('big-endian RIFX', async () => {
    const format = '666d7420 00000010 0001 0001 00001f40 00003e80 0002 0010 64617461 00000008';
    const bytes = Buffer.concat([
      Buffer.from('RIFX\0\0\0\0WAVE'),
      Buffer.from(format.replaceAll(' ', ''), 'hex'),
      Buffer.from(DATA).swap16(),
    ]);
    expect(await samplesOf(file(bytes))).toEqual(VALUES);
  });

  test('NaN, infinity and absurd values become silence, with one note', async () => {
    const data = Buffer.from(Float32Array.of(NaN, 0.5, Infinity, -1e30, 20_000).buffer);
    const { samples, notes } = await readAll(pipe(riff(formatChunk({ tag: 3, bits: 32 }), chunk('data', data)), 4));
    expect([...samples]).toEqual([0, 0.5, 0, 0, 20_000]);
    expect(notes).toEqual([expect.stringContaining('NaN')]);
  });

  test('the writer gives the canonical header, and clips', () => {
    const expected = riff(formatChunk(), chunk('data', Buffer.concat([DATA, fields([2, 0x7fff])])));
    expected.writeUInt32LE(46, 4);
    expect(Buffer.from(writeWav(Float32Array.of(...VALUES, 7), 8000))).toEqual(expected);
  });
});

describe('imperfect files', () => {
  const tail = chunk('LIST', Buffer.from('INFOxxxx'));

  test.each([
    [
      'unknown chunks on both sides',
      riff(chunk('JUNK', Buffer.alloc(70_001)), formatChunk(), chunk('data', DATA), tail),
    ],
    [
      'an odd chunk without its pad',
      riff(formatChunk(), chunk('odd ', Buffer.of(1)).subarray(0, 9), chunk('data', DATA)),
    ],
    ['a size of 0', riff(formatChunk(), chunk('data', DATA, 0))],
    ['a size of all ones', riff(formatChunk(), chunk('data', DATA, 0xffff_ffff))],
    [
      'an RF64 size of all ones',
      riff(chunk('ds64', Buffer.alloc(28, 0xff)), formatChunk(), chunk('data', DATA, 0xffff_ffff)),
    ],
    ["SoX's size for a pipe", riff(formatChunk(), chunk('data', DATA, 0x7fff_f000))],
  ])('%s', async (_, bytes) => {
    for (const input of [file(bytes), pipe(bytes)]) {
      const { samples, notes } = await readAll(input);
      expect([[...samples], notes]).toEqual([VALUES, []]);
    }
  });

  test('a size that a crashed recorder left behind', async () => {
    const bytes = riff(formatChunk(), chunk('data', Buffer.concat([DATA, DATA]), 4));
    expect(await samplesOf(file(bytes))).toEqual([...VALUES, ...VALUES]);
  });

  test('a file cut in mid-sample', async () => {
    const { samples, notes } = await readAll(file(riff(formatChunk(), chunk('data', DATA)).subarray(0, -3)));
    expect([...samples]).toEqual([0, 0.5]);
    expect(notes).toEqual([expect.stringContaining('cut short at 62 %')]);
  });

  test('a size that wrapped round at 4 GB, and a stretch beyond it', async () => {
    const header = riff(formatChunk(), chunk('data', Buffer.alloc(0), 8));
    const size = header.length + 2 ** 32 + 8;
    const read = async function* (offset) {
      if (offset < size) yield offset === 0 ? header : DATA.subarray(offset - (size - 8));
    };
    const audio = await RecordingAudio.open({ name: 'long.wav', size, read });
    const start = 2 ** 31 / 8000;
    expect(audio.info.durationSeconds).toBe((2 ** 31 + 4) / 8000);
    expect([...(await audio.readFrames({ start, end: start + 1 }))]).toEqual(VALUES);
    await expect(audio.read({ start: 0, end: start })).rejects.toThrow(/At most 8388 s/);
  });

  test.each([
    [/0 channels/, riff(formatChunk({ channels: 0 }), chunk('data', DATA))],
    [/65535 channels/, riff(formatChunk({ channels: 65_535 }), chunk('data', DATA))],
    [/rate is 0 Hz/, riff(formatChunk({ rateHz: 0 }), chunk('data', DATA))],
    [/rate is 4000000000 Hz/, riff(formatChunk({ rateHz: 4e9 }), chunk('data', DATA))],
    [/200 bits/, riff(formatChunk({ bits: 200 }), chunk('data', DATA))],
    [/format 0x31/, riff(formatChunk({ tag: 0x31 }), chunk('data', DATA))],
    [/ADPCM block sizes/, riff(formatChunk({ tag: 0x11 }), chunk('data', DATA))],
    [/no format chunk/, riff(chunk('data', DATA))],
    [/no audio data/, riff(formatChunk())],
    [/no audio data/, riff(Buffer.alloc(100_000))],
  ])('refuses with %s', (reason, bytes) => expect(readAll(file(bytes))).rejects.toThrow(reason));
});

describe('chunks that tell of the origin', () => {
  const systemTime = fields(...[2031, 4, 3, 9, 16, 22, 5, 120].map((value) => [2, value]));
  const auxi = chunk(
    'auxi',
    Buffer.concat([systemTime, Buffer.alloc(16), fields([4, 154_250_000]), Buffer.alloc(128)]),
  );
  const sdr = riff(formatChunk({ channels: 2 }), auxi, chunk('data', DATA));

  test('auxi gives the start and the frequency, and means IQ', async () => {
    const expected = { iq: true, centreHz: 154_250_000, startedAtMs: Date.parse('2031-04-09T16:22:05.120Z') };
    expect((await readAll(file(sdr))).info).toMatchObject(expected);
  });

  test('the name overrules the chunk, and the user the name', async () => {
    const named = file(sdr, 'HDSDR_20310409_101010Z_154250kHz_AF.wav');
    expect((await readAll(named)).info).toMatchObject({ iq: false, startedAtMs: Date.parse('2031-04-09T10:10:10Z') });
    expect((await readAll(named, { iq: true, startedAtMs: 5 })).info).toMatchObject({ iq: true, startedAtMs: 5 });
  });

  test("a Uniden's tag is the time of closing, even after the samples", async () => {
    const tags = [
      Buffer.from('INFO'),
      chunk('IPRD', Buffer.from('BCD436HP\0old')),
      chunk('ICRD', Buffer.from('20310409182205\0')),
    ];
    const bytes = riff(formatChunk(), chunk('data', Buffer.alloc(32_000)), chunk('LIST', Buffer.concat(tags)));
    expect((await readAll(file(bytes))).info.startedAtMs).toBe(new Date(2031, 3, 9, 18, 22, 3).getTime());
  });

  test('bext gives the start', async () => {
    const bext = chunk('bext', Buffer.concat([Buffer.alloc(320), Buffer.from('2031-04-0918:22:05')]));
    const { info } = await readAll(file(riff(bext, formatChunk(), chunk('data', DATA))));
    expect(info.startedAtMs).toBe(new Date(2031, 3, 9, 18, 22, 5).getTime());
  });
});
