import type { Locator, Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { button } from './page.ts';
import { type TestFile, textFile } from './signals.ts';

/** A page as a log holds it, `start` seconds after four in the afternoon. */
export function pageRecord(start: number, address: number, text: string, more = {}) {
  const time = new Date(Date.parse('2031-04-09T16:00:00Z') + 1000 * start).toISOString();
  const fields = { baud: 1200, address, function: 3, kind: 'alpha', text };
  return { protocol: 'pocsag', start, end: start + 0.5, time, snrDb: 21, damaged: false, ...fields, ...more };
}

export function logFile(name: string, records: readonly object[]): TestFile {
  return textFile(name, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
}

/** Presses a button that opens the file picker, and picks these. */
export async function pickFiles(page: Page, name: string, ...files: TestFile[]): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(files);
}

/** Presses a button that saves a file, and gives the file. */
export async function savedBy(control: Locator): Promise<TestFile> {
  const [download] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  return { name: download.suggestedFilename(), mimeType: 'text/plain', buffer: await readFile(await download.path()) };
}

export async function exportAs(page: Page, format: string): Promise<TestFile> {
  await button(page, 'Export').click();
  await page.getByLabel('Format').selectOption({ label: format });
  return savedBy(button(page.getByRole('dialog'), 'Save'));
}

export function searchBox(page: Page): Locator {
  return page.getByRole('searchbox', { name: 'Search the log' });
}
