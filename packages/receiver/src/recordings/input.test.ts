import { openAsBlob } from 'node:fs';
import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { blobInput } from './input.ts';
import { RecordingAudio } from './recording-audio.ts';

const GONE = { name: 'RecordingError', message: expect.stringContaining('moved or changed') };

test('a file that has changed since it was opened says so when more of it is read', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'earshot-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'quiet.raw');
  await writeFile(path, new Uint8Array(2e6));
  const audio = await RecordingAudio.open(blobInput(await openAsBlob(path), path), { rateHz: 8000 });
  await appendFile(path, 'more');
  await expect(audio.read({ start: 100, end: 101 })).rejects.toMatchObject(GONE);
});

test.each([
  [new DOMException('A requested file or directory could not be found.', 'NotFoundError'), GONE],
  [new RangeError('Out of memory.'), { name: 'RangeError' }],
])('a Blob that fails with %s', async (error, expected) => {
  const blob = Object.assign(new Blob(['RIFF']), { slice: () => ({ arrayBuffer: () => Promise.reject(error) }) });
  await expect(RecordingAudio.open(blobInput(blob, 'gone.wav'))).rejects.toMatchObject(expected);
});
