import type { Page } from '@playwright/test';
import { appendFile, cp } from 'node:fs/promises';
import { expect, test } from './support/fixtures.ts';
import { button, dropFiles, listen, logRows, openView } from './support/page.ts';
import { scene, signal, wavFile } from './support/signals.ts';
import { BUILT_PAGE, serveFolder } from './support/site.ts';

test.use({ serviceWorkers: 'allow' });

async function visitUntilStored(page: Page, url: string) {
  await page.goto(url);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
}

test('after one visit it can be installed, and works with its host gone', async ({ page, context }) => {
  const host = await serveFolder(BUILT_PAGE);
  await visitUntilStored(page, host.url);
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  await devtools.send('Network.clearBrowserCache');
  host.close();

  await page.goto(`${host.url}?view=settings`);
  await expect(page.getByRole('heading', { name: 'Settings' })).toBeVisible();
  await openView(page, 'Monitor');
  await button(page, 'Try a demo').click();
  await expect(logRows(page, '12334')).toBeVisible();
  await button(page, 'Stop').click();
  await dropFiles(page, wavFile('page.wav', scene(signal('pocsag', { address: '8', text: 'Off the grid' }))));
  await expect(logRows(page, 'Off the grid')).toBeVisible();
});

test('an update waits for the user, and for every tab to stop listening', async ({ microphone }, testInfo) => {
  const folder = testInfo.outputPath('site');
  await cp(BUILT_PAGE, folder, { recursive: true });
  const host = await serveFolder(folder);
  const page = await microphone(scene(5));
  await visitUntilStored(page, host.url);
  await listen(page);

  await appendFile(`${folder}/sw.js`, '\n// The next release.');
  const otherTab = await page.context().newPage();
  await otherTab.goto(host.url);
  await otherTab.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
  });
  for (const tab of [otherTab, page]) {
    await expect(tab.getByText('A new version of Earshot is ready')).toBeVisible();
    await button(tab, 'Update').click();
    await expect(tab.getByText('Stop it first')).toBeVisible();
  }

  await button(page, 'Stop').click();
  await expect(page.getByText('Not listening')).toBeVisible();
  await Promise.all([page.waitForEvent('load'), button(page, 'Update').click()]);
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting === null)).toBe(true);
  host.close();
});
