import type { Page } from '@playwright/test';
import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from './support/fixtures.ts';
import { logFile, pageRecord, pickFiles, savedBy } from './support/log.ts';
import { button, checkLooks, dropFiles, expectAccessible, logRows } from './support/page.ts';
import { scene, signal, wavFile } from './support/signals.ts';

async function linkIn(page: Page): Promise<string> {
  const field = page.getByRole('textbox', { name: 'Link' });
  await expect(field).toHaveValue(/#share=/);
  return field.inputValue();
}

test('a link opens read-only in a fresh browser, which can keep its records', async ({ page, browser }) => {
  const records = [
    pageRecord(0, 204816, 'Drill at seven'),
    pageRecord(9, 12345, 'Private'),
    pageRecord(20, 8, 'Flood'),
  ];
  await page.goto('./');
  await pickFiles(page, 'Import a log', logFile('monday.jsonl', records));
  for (const words of ['Drill', 'Flood']) await logRows(page, words).getByRole('checkbox').check();
  await button(page, 'Share').click();
  const link = await linkIn(page);
  await checkLooks(page, 'share');

  const fresh = await (await browser.newContext()).newPage();
  await fresh.goto(link);
  await expect(logRows(fresh, 'POCSAG')).toHaveText([/204816.*Drill at seven/, /Flood/]);
  await expect(button(fresh, 'Delete')).toHaveCount(0);
  await checkLooks(fresh, 'shared');
  await button(fresh, 'Close').click();
  await fresh.reload();
  await expect(button(fresh, 'Import a log')).toBeVisible();

  await fresh.goto(link);
  await button(fresh, 'Keep them').click();
  await expect(fresh.getByText('2 records added')).toBeVisible();
  await fresh.reload();
  await expect(logRows(fresh, 'POCSAG')).toHaveCount(2);
  await expect(button(fresh, 'Keep them')).toHaveCount(0);
  await fresh.context().close();
});

test('what the switches leave out is in neither the link nor the report', async ({ page, browser }) => {
  await page.goto('./');
  await dropFiles(
    page,
    wavFile('to-204816.wav', scene(1, signal('pocsag', { address: '204816', text: 'Mrs Example' }), 1)),
  );
  await expect(logRows(page, 'Mrs Example')).toBeVisible();
  await button(page, 'Share').click();
  const contentOfLink = async () =>
    gunzipSync(Buffer.from((await linkIn(page)).split('#share=1.')[1], 'base64url')).toString();
  const preview = page.getByRole('grid', { name: 'Preview' });
  expect(await contentOfLink()).toMatch(/204816.*Mrs Example/);

  await page.getByLabel('Leave out message text').check();
  await expect(preview).not.toContainText('Mrs Example');
  expect(await contentOfLink()).not.toMatch(/Mrs|codewords/);
  await page.getByLabel('Mask addresses').check();
  await expect(preview).not.toContainText('204816');
  expect(await contentOfLink()).not.toMatch(/204816|codewords/);

  await page.getByLabel('Leave out message text').uncheck();
  const report = (await savedBy(button(page, 'Save an HTML report'))).buffer.toString();
  expect(report).not.toMatch(/204816|<script/);
  const reader = await (await browser.newContext()).newPage();
  await reader.setContent(report);
  await expect(logRows(reader, 'Mrs Example')).toContainText('•••');
  await expectAccessible(reader);
  await reader.context().close();
});

test('too many records for a link are offered as a file', async ({ page }) => {
  const records = Array.from({ length: 400 }, (_, i) =>
    pageRecord(i, i, createHash('sha256').update(`${i}`).digest('hex')),
  );
  await page.goto('./');
  await pickFiles(page, 'Import a log', logFile('busy.jsonl', records));
  await button(page, 'Share').click();
  await expect(page.getByText('too many for a link')).toBeVisible();
  expect((await savedBy(button(page, 'Save a file'))).buffer.toString().trim().split('\n')).toHaveLength(400);
});

test('a link that is cut off, too large or too new is refused with the reason', async ({ page }) => {
  const packed = (text: string) => gzipSync(text).toString('base64url');
  const whole = packed(JSON.stringify(pageRecord(0, 8, 'Flood')));
  for (const [payload, reason] of [
    [`1.${whole.slice(0, -9)}`, 'cut off'],
    [`1.${packed(' '.repeat(100e6))}`, 'more than 2 MB'],
    [`2.${whole}`, 'newer release'],
  ]) {
    await page.goto(`./#share=${payload}`);
    await expect(page.getByRole('alert').filter({ hasText: reason })).toBeVisible();
  }
  await expect(button(page, 'Import a log')).toBeVisible();
});
