import type { Page } from '@playwright/test';
import { spyOnBrowser } from './support/browser-spies.ts';
import { expect, test as base } from './support/fixtures.ts';
import { button, listen, logRows } from './support/page.ts';
import { scene, signal } from './support/signals.ts';

const test = base.extend<{ listening: Page }>({
  listening: async ({ microphone }, provide) => {
    const page = await microphone(scene(0.7, signal('pocsag', { address: '1234567', text: 'Still here' })));
    await spyOnBrowser(page);
    await listen(page);
    await expectAnotherRecord(page);
    await provide(page);
  },
});

/** The log folds repeats into one row, whose words change with each. */
async function expectAnotherRecord(page: Page) {
  const heard = async () => (await logRows(page, 'Still here').allTextContents()).join();
  const before = await heard();
  await expect.poll(heard).not.toBe(before);
}

const decodeWorker = (page: Page) => page.workers().filter((worker) => worker.url().includes('live.worker'))[0];

test('an unplugged input is announced, taken up again, and marked in the log', async ({ listening: page }) => {
  await page.evaluate(() => {
    spies.refusal = 'NotFoundError';
    spies.tracks[0].stop();
    spies.tracks[0].dispatchEvent(new Event('ended'));
  });
  await expect(page.getByText('Plug it back in')).toBeVisible();
  await page.evaluate(() => delete spies.refusal);
  await expect(logRows(page, 'The input was unplugged')).toBeVisible();
  await expect(page.getByText('Plug it back in')).toBeHidden();
  await expectAnotherRecord(page);
});

test('another input can be chosen while the unplugged one is being tried', async ({ listening: page }) => {
  await page.evaluate(() => {
    const [lost] = spies.tracks;
    const lostId = JSON.stringify(lost.getSettings().deviceId);
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    // The other input is slow: it opens only after the next try of the lost one.
    navigator.mediaDevices.getUserMedia = async (constraints) => {
      if (JSON.stringify(constraints).includes(lostId)) {
        dispatchEvent(new Event('tried'));
        throw new DOMException('', 'NotFoundError');
      }
      await new Promise((resolve) => addEventListener('tried', resolve));
      return open(constraints);
    };
    lost.stop();
    lost.dispatchEvent(new Event('ended'));
  });
  const device = page.getByLabel('Input device');
  const [chosenId] = await device.selectOption({ index: 1 });
  await expect(device).toHaveValue(chosenId);
  await expect(page.getByText('Plug it back in')).toBeHidden();
});

test('an input that was busy can be chosen again', async ({ listening: page }) => {
  const device = page.getByLabel('Input device');
  await page.evaluate(() => (spies.refusal = 'NotReadableError'));
  const [chosenId] = await device.selectOption({ index: 1 });
  await expect(page.getByRole('alert')).toContainText('Close any other program');
  await page.evaluate(() => delete spies.refusal);
  await device.selectOption(chosenId);
  await expect(device).toHaveValue(chosenId);
});

test('a suspended context is woken, by a click if the browser insists', async ({ listening: page }) => {
  await page.evaluate(async () => {
    const [context] = spies.contexts;
    const resume = context.resume.bind(context);
    context.resume = () => (window.event?.type === 'click' ? resume() : Promise.reject(new Error('Needs a gesture')));
    await context.suspend();
  });
  await page.getByText('Click or tap anywhere').click();
  await expect(logRows(page, 'The browser paused the sound')).toBeVisible();
  await expectAnotherRecord(page);
});

test('a worker that crashes is replaced', async ({ listening: page, faults }) => {
  await decodeWorker(page).evaluate(() => setTimeout(() => reportError(new Error('Staged crash')), 100));
  await expect(logRows(page, 'The decoders stopped')).toBeVisible();
  await expectAnotherRecord(page);
  faults.splice(0, Infinity, ...faults.filter((fault) => !fault.includes('Staged crash')));
});

test('a worker that dies without a word is replaced', async ({ listening: page }) => {
  await decodeWorker(page).evaluate(() => setTimeout(close, 100));
  await expect(logRows(page, 'The decoders stopped')).toBeVisible();
  await expectAnotherRecord(page);
});

test('the screen stays awake while listening, and decoding goes on in a background tab', async ({
  listening: page,
}) => {
  const wakeLocksHeld = () => page.evaluate(() => spies.wakeLocksHeld);
  expect(await wakeLocksHeld()).toBe(1);

  // An automated browser never hides a tab, so this does to the page what hiding does: no frames, and no timers.
  const showAgain = await page.evaluateHandle(() => {
    const real = { requestAnimationFrame, setTimeout, setInterval };
    const setVisibility = (value: string) => {
      Object.defineProperty(document, 'visibilityState', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    };
    Object.assign(window, { requestAnimationFrame: () => 0, setTimeout: () => 0, setInterval: () => 0 });
    setVisibility('hidden');
    return () => {
      Object.assign(window, real);
      setVisibility('visible');
    };
  });
  await expectAnotherRecord(page);
  await expectAnotherRecord(page);
  expect(await wakeLocksHeld()).toBe(0);

  await showAgain.evaluate((show) => show());
  expect(await wakeLocksHeld()).toBe(1);
  await button(page, 'Stop').click();
  await expect.poll(wakeLocksHeld).toBe(0);
});
