import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { blobInput } from '@earshot/receiver/recordings/input.ts';
import { RecordingAudio } from '@earshot/receiver/recordings/recording-audio.ts';
import type { Locator, Page } from '@playwright/test';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { expect, test } from './support/fixtures.ts';
import { button, dropFiles, logRows } from './support/page.ts';
import { scene, signal, wavFile } from './support/signals.ts';
import { inspector, layoutOf, picture, timeline } from './support/timeline.ts';

/** Long enough to be played in two pieces. */
const TEXT = 'A long page, so that it takes more than four seconds to send at the slowest rate there is. '
  .repeat(3)
  .trim();
const PAGES = scene(
  1,
  signal('pocsag', { address: '1000', text: 'First' }),
  3,
  signal('pocsag', { address: '2000', baud: '512', text: TEXT }),
  2,
);

async function openPages(page: Page): Promise<void> {
  await page.goto('./');
  await dropFiles(page, wavFile('pages.wav', PAGES));
  await expect(logRows(page, 'A long page')).toBeVisible();
  await expect(button(page, 'Close this recording')).toBeVisible();
}

async function save(page: Page, control: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  const name = download.suggestedFilename();
  const audio = await RecordingAudio.open(blobInput(new Blob([await readFile(await download.path())]), name));
  const { samples, rateHz } = await audio.read({ start: 0, end: 60 });
  return { name, seconds: samples.length / rateHz, records: decodeSamples(samples, { rateHz }) };
}

test('playing a record sends its very sound to the output, with the playhead moving', async ({ page }) => {
  await page.addInitScript(() => {
    const played: number[] = [];
    Object.assign(window, { played });
    const start = Reflect.get(AudioBufferSourceNode.prototype, 'start');
    AudioBufferSourceNode.prototype.start = function (when) {
      for (const sample of this.buffer?.getChannelData(0) ?? []) played.push(sample);
      start.call(this, when);
    };
  });
  await openPages(page);
  await logRows(page, 'A long page').click();
  await button(page, 'Play this record').click();
  await expect(timeline(page)).toContainText(/Playing at 0:0[78]/);
  await expect(button(page, 'Play this record')).toBeVisible();
  await expect(timeline(page)).not.toContainText('Playing');
  const played = Float32Array.from(await page.evaluate((): number[] => Reflect.get(window, 'played')));
  expect(decodeSamples(played, { rateHz: 24_000 })).toMatchObject([{ address: 2000, text: TEXT, damaged: false }]);
});

test('a click says where to play from, the playhead is drawn, and Space stops it', async ({ page }) => {
  await openPages(page);
  const layout = await layoutOf(page, 1);
  await picture(page).click({ position: { x: layout.xOf(2.5), y: 50 } });
  await button(page, 'Play from here').click();
  // The playhead's pin is the only thing in the colour of text at the foot of the ruler.
  const pinX = () =>
    picture(page).evaluate((canvas: HTMLCanvasElement) => {
      const row = canvas.getContext('2d')?.getImageData(0, 17, canvas.width, 1).data ?? [];
      return [...row].findIndex((green, i) => i % 4 === 1 && green < 35) >> 2;
    });
  await expect.poll(pinX).toBeGreaterThan(layout.xOf(3));
  await picture(page).press('Space');
  await expect(button(page, 'Play from here')).toBeVisible();
  await expect.poll(pinX).toBe(-1);
});

test('a record and a marked stretch are saved as WAV files that decode again', async ({ page }) => {
  await openPages(page);
  await expect(button(page, 'Save selection as WAV')).toBeDisabled();
  const layout = await layoutOf(page, 1);
  await picture(page).dragTo(picture(page), {
    sourcePosition: { x: layout.xOf(0.5), y: 10 },
    targetPosition: { x: layout.xOf(3.5), y: 10 },
  });
  expect(await save(page, button(page, 'Save selection as WAV'))).toMatchObject({
    name: 'pages at 0.5 s.wav',
    seconds: expect.closeTo(3, 1),
    records: [{ text: 'First' }],
  });
  await logRows(page, 'A long page').click();
  expect((await save(page, button(page, 'Save this record as WAV'))).records).toMatchObject([{ text: TEXT }]);
});

test('what was heard live can be saved after the listening has stopped', async ({ page }) => {
  await page.goto('./');
  await button(page, 'Try a demo').click();
  await logRows(page, 'Barn fire').click();
  await button(page, 'Stop').click();
  const { records } = await save(page, button(inspector(page), 'Save this record as WAV'));
  expect(records).toContainEqual(
    expect.objectContaining({ text: expect.stringContaining('Barn fire'), damaged: false }),
  );
});

test('playing a recording that has been moved names the cause', async ({ page }, testInfo) => {
  const path = testInfo.outputPath('pages.wav');
  await mkdir(testInfo.outputDir, { recursive: true });
  await writeFile(path, wavFile(path, PAGES).buffer);
  await page.goto('./');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open recordings').click()]);
  await chooser.setFiles(path);
  await expect(button(page, 'Close this recording')).toBeVisible();
  await rename(path, testInfo.outputPath('moved.wav'));
  await logRows(page, 'A long page').click();
  await button(page, 'Play this record').click();
  await expect(page.getByText('could not be read. The file was moved or changed').first()).toBeVisible();
});
