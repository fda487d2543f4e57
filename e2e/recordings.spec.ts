import type { Span } from '@earshot/protocols/record.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { decodeRecording } from '@earshot/receiver/recordings/decode-recording.ts';
import { blobInput } from '@earshot/receiver/recordings/input.ts';
import type { Page } from '@playwright/test';
import { mkdir, readFile, truncate, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from './support/fixtures.ts';
import { exportAs, savedBy } from './support/log.ts';
import { button, checkLooks, dropFiles, logRows } from './support/page.ts';
import { scene, signal, wavFile } from './support/signals.ts';

const pageOf = (text: string) => scene(0.3, signal('pocsag', { address: '1234567', text }), 0.3);
const bar = (page: Page) => page.getByRole('region', { name: 'Input' });
const sourceItem = (page: Page, name: string) =>
  page.getByRole('region', { name: 'Sources' }).getByRole('listitem').filter({ hasText: name });
const fixturePath = (name: string) =>
  fileURLToPath(new URL(`../packages/receiver/src/recordings/fixtures/${name}`, import.meta.url));

async function pick(page: Page, name: string, paths: string | string[]) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(paths);
}

async function decodeWhole(name: string, bytes: Buffer): Promise<DecodeRecord[]> {
  const records: DecodeRecord[] = [];
  await decodeRecording(
    blobInput(new Blob([new Uint8Array(bytes)]), name),
    {},
    { onRecord: (record) => records.push(record) },
  );
  return records;
}

test.beforeEach(({ page }) => page.goto('./'));

test('a dropped file is decoded, and can be played as if live', async ({ page }) => {
  // The page straddles the join between two pieces of playback.
  await dropFiles(
    page,
    wavFile('café <b>1.wav', scene(1, pageOf('Dropped on the window, and long enough to cross a join'))),
  );
  await expect(logRows(page, 'long enough to cross a join')).toBeVisible();
  await expect(bar(page)).toContainText('café <b>1.wav 1 record');

  await button(page, 'Play as if live').click();
  const played = sourceItem(page, 'café');
  await expect(played).toHaveCount(2);
  await expect(page.getByText('Not listening')).toBeVisible();
  await expect(played.nth(1)).toContainText('1 record');
});

test('a headerless file asks for its rate, and takes a start time', async ({ page }) => {
  const { buffer } = wavFile('', pageOf('No header at all'));
  await dropFiles(page, { name: 'capture.raw', mimeType: '', buffer: buffer.subarray(44) });
  const dialog = page.getByRole('dialog', { name: 'How to read capture.raw' });
  await dialog.getByLabel('Sample rate').fill('48');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('Give a rate from 4000');
  await checkLooks(page, 'reading-dialog');
  await dialog.getByLabel('Sample rate').fill('48 kHz');
  await page.keyboard.press('Enter');
  await expect(logRows(page, 'No header at all')).toBeVisible();

  await button(page, 'Read as…').click();
  await dialog.getByLabel('Recording began').fill('2026-03-04T15:16:17');
  await button(dialog, 'Decode again').click();
  await expect(logRows(page, 'No header at all')).toHaveText([/15:16:1[78]/]);
});

test('in a folder, a file that cannot be read says why and stops no other', async ({ page }, testInfo) => {
  await mkdir(testInfo.outputPath('night/later'), { recursive: true });
  const contents = {
    '1.wav': wavFile('', pageOf('First file')).buffer,
    '2.wav': '',
    '3.wav': wavFile('', pageOf('Third file')).buffer,
    'later/4.wav': wavFile('', pageOf('Fourth file')).buffer,
    '.DS_Store': 'hidden',
  };
  for (const [name, content] of Object.entries(contents)) await writeFile(testInfo.outputPath('night', name), content);
  await pick(page, 'Open a folder', testInfo.outputPath('night'));

  await expect(sourceItem(page, '.')).toHaveText([
    /1.wav1 record/,
    /2.wavCould not be read/,
    /3.wav1 record/,
    /4.wav1 record/,
  ]);
  await expect(logRows(page, 'Fourth file')).toBeVisible();
  await checkLooks(page, 'queue');
  await sourceItem(page, '2.wav').getByRole('button').first().click();
  await expect(bar(page)).toContainText('The file is empty.');
  await button(page, 'Close all').click();
  await expect(bar(page)).toContainText('Not listening');
});

test('a 2 GB file streams with progress beside a short one, and a cancel keeps what it gave', async ({
  page,
}, testInfo) => {
  await mkdir(testInfo.outputDir, { recursive: true });
  const [long, short] = ['long.wav', 'short.wav'].map((name) => testInfo.outputPath(name));
  const { buffer } = wavFile('', pageOf('At the start of a long night'));
  const longBytes = 2e9;
  buffer.writeUInt32LE(longBytes - 8, 4);
  buffer.writeUInt32LE(longBytes - 44, 40);
  await writeFile(long, buffer);
  await truncate(long, longBytes);
  await writeFile(short, wavFile('', pageOf('Not kept waiting')).buffer);
  await pick(page, 'Open recordings', [long, short]);

  await expect(logRows(page, 'Not kept waiting')).toBeVisible();
  await expect(bar(page)).toContainText(/Decoding, \d+ % · 1 record/);
  await expect.poll(() => bar(page).getByRole('progressbar').getAttribute('value').then(Number)).toBeGreaterThan(0);
  await button(page, 'Cancel').click();
  await expect(bar(page)).toContainText('Cancelled · 1 record');
  await expect(logRows(page, 'At the start of a long night')).toBeVisible();
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes('/file.worker')).length).toBe(0);
  await truncate(long);
});

test('the signal doctor says why a file gave nothing', async ({ page }) => {
  await dropFiles(page, wavFile('wrong input.wav', scene(3)));
  await expect(bar(page)).toContainText('Nothing decoded');
  await expect(bar(page)).toContainText('The audio is silent');
});

test('every compressed format is read under the policy, its codec loaded on demand', async ({ page }) => {
  const names = ['flac', 'm4a', 'mp3', 'ogg', 'opus'].map((extension) => `keys.${extension}`);
  await pick(page, 'Open recordings', names.map(fixturePath));
  // With two workers, three of the files need a reused one, which has to outlive a collection.
  await expect(sourceItem(page, 'keys.')).toHaveCount(names.length);
  await page.requestGC();
  await expect(sourceItem(page, 'keys.')).toHaveText(names.map((name) => `${name}2 records`));
});

test("an M4A file has the times of its original, without the encoder's delay, also when read from the middle", async ({
  page,
}) => {
  // Both were made from the same samples. The M4A starts with 46 ms of delay, which its edit list cuts off.
  const original = await decodeWhole('keys.flac', await readFile(fixturePath('keys.flac')));
  const like = ({ start, end }: Span, digits: string, shift = 0) => ({
    digits,
    start: expect.closeTo(start - shift, 2),
    end: expect.closeTo(end - shift, 2),
    damaged: false,
  });
  await pick(page, 'Open recordings', fixturePath('keys.m4a'));
  await expect(bar(page)).toContainText('keys.m4a 2 records');
  const lines = (await exportAs(page, 'JSON Lines')).buffer.toString().trim().split('\n');
  expect(lines.map((line): unknown => JSON.parse(line))).toMatchObject([
    like(original[0], '159'),
    like(original[1], '0#'),
  ]);

  await logRows(page, '0#').click();
  const { name, buffer } = await savedBy(button(page, 'Save this record as WAV'));
  expect(await decodeWhole(name, buffer)).toMatchObject([like(original[1], '0#', original[1].start - 1.5)]);
});
