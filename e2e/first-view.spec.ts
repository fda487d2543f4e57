import { gzipSync } from 'node:zlib';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, logRows, openView } from './support/page.ts';

test('the first view is a sentence and three buttons, and loads less than 250 kB', async ({ page }) => {
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto('./', { waitUntil: 'networkidle' });
  await expect(page.getByRole('heading', { level: 1 })).toContainText('what was sent');
  for (const name of ['Listen', 'Open recordings', 'Try a demo']) await expect(button(page, name)).toBeVisible();

  const loadedBytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  process.stdout.write(`First load: ${loadedBytes} bytes with gzip\n`);
  expect(loadedBytes).toBeGreaterThan(50_000);
  expect(loadedBytes).toBeLessThan(250_000);
  await checkLooks(page, 'first-view');
});

test('the demo starts from the keyboard, and fills the log through the worklet', async ({ page }) => {
  await page.goto('./');
  // A sentence may come and go between two looks, so all are collected.
  const sentences = await page.evaluateHandle(() => {
    const seen: string[] = [];
    const collect = () => seen.push(document.querySelector('[aria-label="Input"] p')?.textContent ?? '');
    new MutationObserver(collect).observe(document.body, { subtree: true, childList: true, characterData: true });
    return seen;
  });
  await button(page, 'Listen').focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Stop')).toBeFocused();
  await expect(logRows(page, '12334')).toBeVisible();
  await expect(logRows(page, 'Barn fire, Mill Lane')).toBeVisible();

  await openView(page, 'Settings');
  await expect(page.getByText('Not listening')).toBeVisible();
  expect(await sentences.evaluate((seen) => seen.join())).toMatch(/Hearing POCSAG.*Hearing a P25 control channel/);
  await page.goBack();
  await expect(logRows(page, 'All units stand down')).toBeVisible();
  await checkLooks(page, 'demo');
});

test('every view opens by its address, and is accessible while empty', async ({ page }) => {
  for (const view of ['p25', 'pager', 'generator', 'aliases']) {
    await page.goto(`./?view=${view}`);
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    await checkLooks(page, `empty-${view}`);
  }
});

test('nothing moves for a user who asks for reduced motion', async ({ page }) => {
  await page.addInitScript(() => addEventListener('animationstart', () => (document.title = 'moved')));
  await page.goto('./');
  await expect(page).toHaveTitle('moved');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  await expect(button(page, 'Listen')).toBeVisible();
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
  await expect(page).toHaveTitle('Earshot');
});

test('the policy refuses inline scripts and other origins', async ({ page, faults, site }) => {
  await page.goto('./');
  const sameServerOtherOrigin = site.url.replace('127.0.0.1', 'localhost');
  const outcome = await page.evaluate(async (url) => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
    const answer = await fetch(url, { mode: 'no-cors' }).then(
      () => 'fetched',
      () => 'refused',
    );
    return [document.title, answer];
  }, sameServerOtherOrigin);
  expect(outcome).toEqual(['Earshot', 'refused']);
  await expect.poll(() => faults.join()).toMatch(/script-src.*connect-src/s);
  await page.close();
  faults.length = 0;
});
