import { expect, test } from 'vitest';
import { interleave } from './channels.ts';
import { READ_BYTES } from './input.ts';
import { RecordingAudio } from './recording-audio.ts';
import { file } from './recordings.test.support.ts';
import { writeWav } from './wav-writer.ts';

test.each([
  [-1.1, 0.25],
  [-2, -0.5],
])('with the right side at %f times the left, a stretch opens with %f', async (gain, expected) => {
  const left = Float32Array.of(0.25, -0.25, 0.25, -0.25);
  const stereo = interleave([left, left.map((sample) => gain * sample)]);
  const audio = await RecordingAudio.open(file(writeWav(stereo, 8000, 2)));
  expect((await audio.read({ start: 0, end: 1 })).samples[0]).toBe(expected);
});

test('a Blob of many slices is read whole and in order, from any offset', async () => {
  const bytes = Buffer.alloc(50 * READ_BYTES + 3, 'thirteen long');
  const chunks = [];
  for await (const chunk of file(bytes).read(5)) chunks.push(chunk);
  expect(Buffer.concat(chunks).equals(bytes.subarray(5))).toBe(true);
});
