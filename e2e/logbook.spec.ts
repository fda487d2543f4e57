import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { exportAs, logFile, pageRecord, pickFiles, savedBy, searchBox } from './support/log.ts';
import { button, checkLooks, dropFiles, logRows, openView } from './support/page.ts';
import { scene, signal, textFile, wavFile } from './support/signals.ts';

const pocsag = (address: number, text: string) => signal('pocsag', { address: String(address), text });

const TRAFFIC = [
  pageRecord(0, 204816, 'FIRE AT 12 MILL LANE, SMOKE FROM THE ROOF, ALL CREWS TO STATION'),
  pageRecord(1, 310012, 'FIRE AT 12 MILL LANE, SMOKE FROM THE ROOF, ALL CREWS TO STATION'),
  pageRecord(40, 204816, 'STAND DOWN'),
  pageRecord(80, 77, 'CALL 555-0142', { damaged: true, snrDb: 1, doubtfulCharacters: [9, 10, 11] }),
  pageRecord(90, 208, 'KEEP-ALIVE'),
];

async function openWithTraffic(page: Page): Promise<void> {
  await page.goto('./');
  await pickFiles(page, 'Import a log', logFile('traffic.jsonl', TRAFFIC));
  await expect(page.getByText('5 records', { exact: true })).toBeVisible();
}

test('what was decoded outlives a reload, gets names, is found, and survives export and import', async ({ page }) => {
  await page.goto('./');
  await dropFiles(page, wavFile('pages.wav', scene(1, pocsag(204816, 'Drill at seven'), 1, pocsag(12345, 'Flood'), 1)));
  await expect(logRows(page, 'Flood')).toBeVisible();
  await page.reload();
  await expect(logRows(page, 'Drill at seven')).toContainText('204816');

  await openView(page, 'Aliases');
  const text = '\ufeffOur pagers\r\nADDRESS;Name\r\n0204816;Hügel Station\r\nsoon;Nobody\r\n0012345;Valley\r\n';
  const list = { name: 'pagers.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'utf16le') };
  await pickFiles(page, 'Import a list', list);
  await expect(page.getByRole('alert')).toContainText(/2 aliases added.*Line 4: "soon" is not an address/);
  await pickFiles(page, 'Import a list', list);
  await expect(page.getByText('0 aliases added, 2 already known')).toBeVisible();
  await checkLooks(page, 'aliases');

  await openView(page, 'Monitor');
  await page.reload();
  await searchBox(page).fill('hugel');
  await expect(logRows(page, 'Drill at seven')).toContainText('Hügel Station');
  await expect(logRows(page, 'Flood')).toHaveCount(0);
  await searchBox(page).fill('');

  await page.getByRole('button', { name: 'Sessions' }).click();
  await button(page, 'Edit pages.wav').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Tuesday');
  await page.getByLabel('Start of the recording').fill('2031-04-09T18:22');
  await button(page, 'Save').click();
  await button(page.getByRole('dialog'), 'Close').click();
  await expect(logRows(page, 'Drill at seven')).toContainText('2031-04-09 18:22:01');

  const exported = await exportAs(page, 'JSON Lines');
  await button(page, 'Delete the listed records').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(button(page, 'Import a log')).toBeVisible();
  await page.reload();
  await pickFiles(page, 'Import a log', exported);
  await expect(logRows(page, 'Tuesday')).toBeVisible();
  expect((await exportAs(page, 'JSON Lines')).buffer.toString()).toBe(exported.buffer.toString());
  await dropFiles(page, exported);
  await expect(page.getByText('0 records added; 2 already in the log')).toBeVisible();
});

test('rows fold, mark doubt, and work by keyboard', async ({ page }) => {
  await openWithTraffic(page);
  await expect(logRows(page, 'MILL LANE')).toHaveText(/204816.*310012/);
  await expect(logRows(page, 'damaged').locator('mark')).toHaveText('014');

  await page.getByRole('grid', { name: 'Log' }).press('Home');
  await page.keyboard.press('ArrowRight');
  await expect(logRows(page, 'MILL LANE')).toHaveCount(3);
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('row', { selected: true })).toContainText('STAND DOWN');
  await page.keyboard.press('n');
  await page.getByRole('textbox', { name: 'Name' }).fill('Hillside');
  await page.getByRole('radio', { name: 'red' }).check();
  await checkLooks(page, 'alias-dialog');
  await button(page, 'Save').click();
  await expect(logRows(page, 'Hillside')).toHaveCount(2);
  await checkLooks(page, 'log');

  await button(logRows(page, 'STAND DOWN'), 'Hide').click();
  await expect(logRows(page, 'Hillside')).toHaveCount(0);
  await expect(logRows(page, 'MILL LANE')).toContainText('310012');
  await button(page, 'Undo').click();
  await expect(logRows(page, 'Hillside')).toHaveCount(2);

  await button(page, 'Filters').click();
  await page.getByLabel('Hide keep-alive pages').check();
  await expect(page.getByText('4 records, 1 hidden')).toBeVisible();
  await page.getByLabel('From', { exact: true }).fill('2031-04-09T16:00:30');
  await page.getByLabel('Quality').selectOption('Sure');
  await expect(logRows(page, 'POCSAG')).toHaveText([/STAND DOWN/]);
  await checkLooks(page, 'log-filters');
});

test('a multimon-ng log imports, and markup and formulas in it stay text', async ({ page }) => {
  const markup = '=1+1<img src=x onerror=alert(1)>';
  const line = `POCSAG512: Address:    7310  Function: 3  Alpha:   ${markup}<ESC>[2J`;
  await page.goto('./');
  await dropFiles(page, textFile('<b>night.txt', `${line}<NUL><NUL>\n`));
  await expect(logRows(page, '7310')).toContainText(`${markup}␛[2J`);
  await expect(logRows(page, '<b>night.txt')).toBeVisible();
  expect((await exportAs(page, 'multimon-ng lines')).buffer.toString()).toBe(`${line}\n`);
  expect((await exportAs(page, 'CSV')).buffer.toString()).toContain(`,'${markup}`);
  await pickFiles(page, 'Import', textFile('letter.jsonl', '{"protocol":'));
  await expect(page.getByRole('alert')).toContainText('It holds no record. Line 1: it is cut off');
});

test('two tabs add to one log, and see each other delete', async ({ page, context }) => {
  const other = await context.newPage();
  await Promise.all([page.goto('./'), other.goto('./')]);
  await Promise.all([
    dropFiles(page, wavFile('a.wav', scene(1, pocsag(1111, 'From one'), 1))),
    dropFiles(other, wavFile('b.wav', scene(1, pocsag(2222, 'From two'), 1))),
  ]);
  for (const tab of [page, other]) await expect(logRows(tab, 'From')).toHaveCount(2);
  await button(logRows(other, 'From one'), 'Delete').click();
  await button(other.getByRole('dialog'), 'Delete').click();
  await expect(logRows(page, 'From')).toHaveText([/From two/]);
  await other.close();
  await page.reload();
  await expect(logRows(page, 'From')).toHaveText([/From two/]);
});

test('a full store is announced with an export, and decoding goes on', async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room.', 'QuotaExceededError');
    };
  });
  await page.goto('./');
  await dropFiles(page, wavFile('a.wav', scene(1, pocsag(1111, 'First'), 1, pocsag(2222, 'Second'), 1)));
  await expect(logRows(page, /First|Second/)).toHaveCount(2);
  await expect(page.getByRole('alert')).toContainText('storage is full');
  expect((await savedBy(button(page, 'Export the log'))).buffer.toString()).toMatch(/First.*\n.*Second/);
});

test('records go when they have been kept as long as the user said', async ({ page }) => {
  await openWithTraffic(page);
  await openView(page, 'Settings');
  await page.getByLabel('Keep records').selectOption('For 7 days');
  await page.clock.setSystemTime(Date.now() + 6 * 86_400_000);
  await page.goto('./');
  await pickFiles(page, 'Import', logFile('later.jsonl', [pageRecord(0, 8, 'LATER')]));
  await expect(page.getByText('6 records', { exact: true })).toBeVisible();
  await page.clock.setSystemTime(Date.now() + 8 * 86_400_000);
  await page.reload();
  await expect(logRows(page, 'POCSAG')).toHaveText([/LATER/]);
});

test('a long log shows its end, and scrolls to its start', async ({ page }) => {
  const records = Array.from({ length: 3000 }, (_, i) =>
    pageRecord(i, i, `Page ${i}. ${'More words. '.repeat(i % 12)}`),
  );
  await page.goto('./');
  await pickFiles(page, 'Import a log', logFile('long.jsonl', records));
  await expect(logRows(page, 'Page 2999.')).toBeInViewport();
  expect(await page.getByRole('row').count()).toBeLessThan(60);
  await page.getByRole('grid', { name: 'Log' }).press('Home');
  await expect(logRows(page, 'Page 0.')).toBeInViewport();
  await button(page, 'Newest').click();
  await expect(logRows(page, 'Page 2999.')).toBeInViewport();
});

test("a control channel's repeats fold, and its grant has a frequency", async ({ page }) => {
  await page.goto('./');
  await dropFiles(page, wavFile('site.wav', scene(signal('p25', { seconds: '6', calls: '201:4660@852.3375' }))));
  await expect(logRows(page, '852.3375')).toHaveText([/201.*×\d+/]);
  await expect(logRows(page, 'Site broadcasts')).toHaveCount(1);
  await checkLooks(page, 'log-p25');
});
