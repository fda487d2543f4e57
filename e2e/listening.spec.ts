import { spyOnBrowser } from './support/browser-spies.ts';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, dropFiles, listen, logRows } from './support/page.ts';
import { fromLoudspeaker, scene, signal, wavFile } from './support/signals.ts';

const pocsag = (text: string) => signal('pocsag', { address: '1234567', text });

test('pages and calls come through the microphone, untouched by voice processing', async ({ microphone }) => {
  const page = await microphone(scene(1, pocsag('Through the microphone'), 1, signal('selcall', { code: '12334' })));
  await spyOnBrowser(page);
  await listen(page);
  await expect(logRows(page, 'Through the microphone').first()).toBeVisible();
  await expect(logRows(page, '12334').first()).toBeVisible();
  await expect
    .poll(() => page.getByRole('meter').getAttribute('value').then(Number), { intervals: [100] })
    .toBeGreaterThan(-15);
  expect(await page.evaluate(() => spies.tracks[0].getSettings())).toMatchObject({
    echoCancellation: false,
    noiseSuppression: false,
    autoGainControl: false,
  });
  await checkLooks(page, 'listening');

  const device = page.getByLabel('Input device');
  const [chosenId] = await device.selectOption({ index: 1 });
  await expect(device).toHaveValue(chosenId);
  await button(page, 'Stop').click();
  await expect(page.getByText('Not listening')).toBeVisible();
  expect(await page.evaluate(() => spies.tracks.map((track) => track.readyState))).toEqual(['ended', 'ended']);

  await page.reload();
  await listen(page);
  await expect(device).toHaveValue(chosenId);
});

test("a page is read from a scanner's loudspeaker", async ({ microphone }) => {
  const page = await microphone(scene(1, fromLoudspeaker(pocsag('Heard across the desk'))));
  await listen(page);
  await expect(logRows(page, 'Heard across the desk').first()).toBeVisible();
});

test('either side of a stereo input can be chosen', async ({ microphone }) => {
  const sides = [scene(1, pocsag('From radio L')), scene(1, pocsag('From radio R'))];
  const interleaved = Float32Array.from({ length: 2 * sides[0].length }, (_, i) => sides[i % 2][i >> 1]);
  const page = await microphone(interleaved, { channels: 2 });
  await listen(page);
  for (const [side, text] of [
    ['Right', 'From radio R'],
    ['Left', 'From radio L'],
  ]) {
    await page.getByLabel('Stereo side').selectOption({ label: side });
    await expect(logRows(page, text).first()).toBeVisible();
  }
});

test('the input and the side chosen in one tab leave another tab as it was', async ({ microphone }) => {
  const first = await microphone(scene(1));
  await listen(first);
  const deviceId = await first.getByLabel('Input device').inputValue();
  const second = await first.context().newPage();
  await second.goto('./?view=settings');
  await listen(second);
  await second.getByLabel('Input device').selectOption({ index: 1 });
  await second.getByLabel('Stereo side').selectOption('right');
  // The theme is shared, so once it has arrived, so has all that was stored before it.
  await second.getByRole('radio', { name: 'Dark' }).check();
  await expect(first.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect(await first.getByLabel('Stereo side').inputValue()).toBe('mix');
  expect(await first.getByLabel('Input device').inputValue()).toBe(deviceId);
});

test("another tab's sound is decoded", async ({ microphone }) => {
  // Chromium's fake device also stands in for the shared tab.
  const page = await microphone(scene(1, pocsag('From a web SDR')));
  await button(page, 'Use a browser tab’s sound').click();
  await expect(logRows(page, 'From a web SDR').first()).toBeVisible();
});

test('a silent input, and voice processing that stays on, each get their sentence', async ({ microphone }) => {
  const page = await microphone(scene(5));
  await listen(page);
  await expect(page.getByText('Nothing has been heard yet')).toBeVisible();
  await button(page, 'Stop').click();

  await page.evaluate(() => {
    const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = () => getUserMedia({ audio: { noiseSuppression: true } });
  });
  await listen(page);
  await expect(page.getByText('The browser is cleaning this input up for speech')).toBeVisible();
});

test('a refused, missing or busy microphone gets a sentence that says what to do', async ({ page }) => {
  await page.goto('./');
  await spyOnBrowser(page);
  const advice = {
    NotAllowedError: 'Allow it in the browser',
    NotFoundError: 'Plug one in',
    NotReadableError: 'Close any other program',
  };
  for (const [refusal, words] of Object.entries(advice)) {
    await page.evaluate((name) => (spies.refusal = name), refusal);
    await button(page, 'Listen').click();
    await expect(page.getByRole('alert')).toContainText(words);
  }
  await checkLooks(page, 'refused');
});

test('an insecure origin says why it cannot listen, and still opens files', async ({
  playwright,
  launchOptions,
  site,
}) => {
  const args = [...(launchOptions.args ?? []), '--no-proxy-server', '--host-resolver-rules=MAP scanner.test 127.0.0.1'];
  const browser = await playwright.chromium.launch({ ...launchOptions, args });
  const page = await browser.newPage();
  await page.goto(site.url.replace('127.0.0.1', 'scanner.test'));
  await button(page, 'Listen').click();
  await expect(page.getByRole('alert')).toContainText('https://');
  await dropFiles(page, wavFile('page.wav', scene(pocsag('Over plain HTTP'))));
  await expect(logRows(page, 'Over plain HTTP')).toBeVisible();
  await browser.close();
});
