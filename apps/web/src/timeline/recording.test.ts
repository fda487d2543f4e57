import { scaled, toneSequence } from '@earshot/dsp/synthesis.ts';
import { FrontEnd } from '@earshot/receiver/front-end.ts';
import { readFileName } from '@earshot/receiver/recordings/file-name.ts';
import { BIN_HZ, byteToDb, COLUMN_BYTES } from '@earshot/ui/timeline/columns.ts';
import { expect, test } from 'vitest';
import { analyse, columnSecondsFor } from './analyse.ts';
import { AudioHistory, HISTORY_MINUTES, packBlock } from './audio-history.ts';
import { clipName } from './clip-name.ts';
import { LiveEdge } from './live-edge.ts';
import { Recorder } from './recorder.ts';
import { forgetRecorded, keepRecorded, Recording, recordingOf } from './recordings.ts';

/** 1000 Hz from 0.4 to 0.6 s, in one second. */
const burst = (rateHz) =>
  toneSequence(
    [
      { frequencyHz: 0, seconds: 0.4 },
      { frequencyHz: 1000, seconds: 0.2 },
      { frequencyHz: 0, seconds: 0.4 },
    ],
    rateHz,
  );

function recorded(samples, { live, offsetSeconds = 0 }) {
  const recording = new Recording(live);
  const recorder = new Recorder({ live }, (chunk) => recording.add(structuredClone(chunk)));
  const frontEnd = new FrontEnd({ rateHz: 24_000, protocols: ['dtmf'] }, (block) =>
    recorder.push({ ...block, audio: { ...block.audio, index: block.audio.index + Math.round(25 * offsetSeconds) } }),
  );
  frontEnd.push(samples);
  frontEnd.finish();
  recorder.flush();
  return recording;
}

/** From where to where the 1000 Hz bin is within 6 dB of a full-scale sine. */
function edgesOf({ bytes, first, columnSeconds }) {
  const loud = Array.from(
    { length: bytes.length / COLUMN_BYTES },
    (_, n) => byteToDb(bytes[n * COLUMN_BYTES + 1000 / BIN_HZ]) > -9,
  );
  return [loud.indexOf(true), loud.lastIndexOf(true) + 1].map((n) => (first + n) * columnSeconds);
}

test.each([
  { live: true, offsetSeconds: 0 },
  { live: false, offsetSeconds: 0 },
  { live: true, offsetSeconds: 2.56 * 200_000 },
])('the recorder puts a tone at its time, and leaves out the run-out: %o', (options) => {
  const { offsetSeconds } = options;
  const { spectrogram, seconds } = recorded(burst(24_000), options);
  const [columns] = spectrogram.layers[0].runs({ start: offsetSeconds + 0.1, end: Infinity });
  expect(edgesOf(columns)).toEqual([expect.closeTo(offsetSeconds + 0.4, 4), expect.closeTo(offsetSeconds + 0.6, 4)]);
  expect(seconds).toBeCloseTo(offsetSeconds + 1, 4);
});

test('live audio comes back as it went in, even 80 dB down', () => {
  const input = scaled(burst(24_000), 1e-4);
  const clip = recorded(input, { live: true }).audio.read({ start: 0.45, end: 0.55 });
  expect([clip.start, clip.rateHz, clip.samples.length]).toEqual([0.45, 24_000, 2400]);
  expect(Math.max(...clip.samples.map((sample, i) => Math.abs(sample - input[10_800 + i])))).toBeLessThan(1e-6);
});

test('the history holds its last minutes and no more, and a gap reads as silence', () => {
  const history = new AudioHistory();
  const block = packBlock(0, new Float32Array(960).fill(0.5));
  for (let index = 0; index < 45_000; index++) if (index !== 44_000) history.add({ ...block, index });
  expect(history.span).toEqual({ start: 1800 - 60 * HISTORY_MINUTES, end: 1800 });
  expect(HISTORY_MINUTES).toBeGreaterThanOrEqual(10);
  expect(history.sizeBytes).toBeLessThan(35e6);
  expect(history.read({ start: 0, end: 60 })).toBeUndefined();
  const { samples } = history.read({ start: 1759.96, end: 1760.08 });
  expect([959, 960, 1919, 1920].map((i) => samples[i])).toEqual([0.5, 0, 0, 0.5]);
});

test('past the budget for all sources, the oldest gives up its audio', () => {
  const block = packBlock(0, new Float32Array(960));
  const columns = { columnSeconds: 0.01, first: 0, bytes: new Uint8ClampedArray(0) };
  const ids = ['a', 'b', 'c', 'd', 'e'];
  for (const id of ids) {
    for (let index = 0; index < 18_000; index++) keepRecorded(id, { live: true, columns, audio: { ...block, index } });
  }
  expect(ids.map((id) => recordingOf(id).audio !== undefined)).toEqual([false, true, true, true, true]);
  ids.forEach(forgetRecorded);
  expect(recordingOf('e')).toBeUndefined();
});

test('a thousand files opened while listening give up their pictures, and the listening keeps its audio', () => {
  const columns = (first) => ({ columnSeconds: 0.04, first, bytes: new Uint8ClampedArray(COLUMN_BYTES) });
  keepRecorded('listening', { live: true, columns: columns(0), audio: packBlock(0, new Float32Array(960)) });
  const ids = Array.from({ length: 1400 }, (_, i) => String(i));
  for (const id of ids) for (const first of [255, 256]) keepRecorded(id, { live: false, columns: columns(first) });
  expect(ids.reduce((sum, id) => sum + recordingOf(id).sizeBytes, 0)).toBeLessThan(160e6);
  expect([recordingOf('0').sizeBytes, recordingOf('0').seconds]).toEqual([0, expect.closeTo(10.28)]);
  expect(recordingOf('listening').audio.span.end).toBe(0.04);
  ['listening', ...ids].forEach(forgetRecorded);
});

test.each([8000, 11_025, 44_100])(
  'detail worked out from audio at %i Hz has sharp edges in the right place',
  (rateHz) => {
    const start = 5 * 3600;
    const columnSeconds = columnSecondsFor(1e-5);
    const columns = analyse(
      { samples: burst(rateHz), rateHz, start },
      { start: start + 0.3, end: start + 0.7 },
      columnSeconds,
    );
    const [from, to] = edgesOf(columns);
    expect(columns.columnSeconds).toBe(0.000625);
    expect(Math.max(Math.abs(from - start - 0.4), Math.abs(to - start - 0.6))).toBeLessThan(0.001);
  },
);

test('the live edge moves evenly though blocks come in bursts, and stops when they do', () => {
  const edge = new LiveEdge();
  const frames = Array.from({ length: 600 }, (_, frame) =>
    edge.at((frame * 1000) / 60, 0.08 * Math.floor(frame / 60 / 0.08)),
  );
  const speeds = frames.slice(300).map((seconds, i) => 60 * (seconds - frames[299 + i]));
  expect(Math.min(...speeds)).toBeGreaterThan(0.85);
  expect(Math.max(...speeds)).toBeLessThan(1.15);
  expect(edge.at(10_900, 9.92)).toBeLessThanOrEqual(9.92);
  expect(edge.at(600_000, 590)).toBeCloseTo(589.9);
});

test('a saved stretch is named so that its time is read back', () => {
  const startedAtMs = new Date(2031, 3, 9, 23, 59, 30).getTime();
  const name = clipName('SDRSharp_20310409_235930Z_153350000Hz_IQ.wav', 45, startedAtMs);
  expect(name).toBe('earshot_2031-04-10_00-00-15.wav');
  expect(readFileName(name)).toMatchObject({ startedAtMs: startedAtMs + 45_000, iq: undefined });
  expect(clipName('night shift.flac', 12.34)).toBe('night shift at 12.3 s.wav');
});
