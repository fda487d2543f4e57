import { toneSequence } from '@earshot/dsp/synthesis.ts';
import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, dropFiles, listen, logRows, openView } from './support/page.ts';
import { RATE_HZ, scene, signal, textFile, wavFile } from './support/signals.ts';

const OWN_TONES_HZ = [520, 590, 655, 725, 790, 865, 935, 1020, 1095, 1230];

async function loadSettings(page: Page, text: string) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Load a file').click()]);
  await chooser.setFiles(textFile('mine.json', text));
}

test("a tone set of the user's own is checked, kept and decoded", async ({ page }) => {
  await page.goto('./?view=settings');
  await button(page, 'Define a tone set').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Harbour');
  await button(dialog, 'Save').click();
  await expect(dialog.getByRole('alert')).toContainText('needs 10 to 16 frequencies');
  for (const [digit, hz] of OWN_TONES_HZ.entries()) await dialog.getByLabel(`Tone ${digit}`).fill(String(hz));
  await checkLooks(page, 'toneset-dialog');
  await button(dialog, 'Save').click();
  await page.getByRole('switch', { name: 'DTMF' }).uncheck();
  await page.reload();
  await expect(page.getByRole('list', { name: 'Your tone sets' })).toContainText('Harbour');
  await checkLooks(page, 'settings');

  const call = toneSequence(
    [9, 0, 4, 7, 1].map((digit) => ({ frequencyHz: OWN_TONES_HZ[digit], seconds: 0.07 })),
    RATE_HZ,
  );
  await dropFiles(page, wavFile('call.wav', scene(0.5, signal('dtmf', { digits: '555' }), 2, call, 0.5)));
  await expect(logRows(page, '90471')).toContainText('Harbour');
  await expect(logRows(page, 'DTMF')).toHaveCount(0);
});

test('a change applies to the listening that is under way', async ({ microphone }) => {
  const page = await microphone(scene(1, signal('pocsag', { address: '8', text: 'M{nner' })));
  await listen(page);
  await expect(logRows(page, 'M{nner').first()).toBeVisible();
  await openView(page, 'Settings');
  await page.getByLabel('POCSAG character set').selectOption('German');
  await openView(page, 'Monitor');
  await expect(logRows(page, 'Männer').first()).toBeVisible();
});

test('settings go to a file and back, and a newer file changes nothing', async ({ page }) => {
  await page.goto('./?view=settings');
  await page.getByRole('radio', { name: 'Dark' }).check();
  await page.getByLabel('Tone set').selectOption('EEA');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save to a file').click()]);
  const text = await readFile(await download.path(), 'utf8');
  expect(JSON.parse(text)).toEqual({ earshot: 'settings', version: 1, theme: 'dark', decode: { toneset: 'EEA' } });

  await button(page, 'Reset').click();
  await loadSettings(page, text.replace('"version": 1', '"version": 2'));
  await expect(page.getByRole('alert')).toContainText('newer release');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  await loadSettings(page, text);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByLabel('Tone set')).toHaveValue('EEA');
});

test('settings stored by a newer release are announced, and not overwritten', async ({ page }) => {
  const newer = '{"earshot":"settings","version":2}';
  await page.goto('./?view=settings');
  await page.evaluate((text) => localStorage.setItem('earshot-settings', text), newer);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('newer release');
  await page.getByRole('radio', { name: 'Dark' }).check();
  expect(await page.evaluate(() => localStorage.getItem('earshot-settings'))).toBe(newer);
});
