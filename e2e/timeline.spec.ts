import { toneSequence } from '@earshot/dsp/synthesis.ts';
import { lengthOf } from '@earshot/ui/timeline/viewport.ts';
import type { Page } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, dropFiles, logRows } from './support/page.ts';
import { scene, signal, wavFile } from './support/signals.ts';
import { inspector, isInked, layoutOf, picture, timeline, viewOf, watchLettering } from './support/timeline.ts';

/** Selcall from 1 to 1.5 s and from 9.5 to 10 s, in 12 s. */
const CALLS = scene(
  1,
  signal('selcall', { toneset: 'CCIR', code: '12334' }),
  8,
  signal('selcall', { toneset: 'CCIR', code: '98765' }),
  2,
);

async function openCalls(page: Page): Promise<void> {
  await page.goto('./');
  await dropFiles(page, wavFile('calls.wav', CALLS));
  await expect(logRows(page, '98765')).toBeVisible();
  await expect.poll(() => viewOf(page)).toEqual({ start: 0, end: 12 });
}

test('a file is shown whole, with its tones drawn and lettered', async ({ page }) => {
  const lettering = await watchLettering(page);
  await openCalls(page);
  expect((await lettering()).join(' ')).toBe('1 2 3 E 4 9 8 7 6 5');
  const layout = await layoutOf(page, 1);
  expect(await isInked(page, layout.xOf(1.35), layout.yOf(2110))).toBe(true);
  expect(await isInked(page, layout.xOf(1.15), layout.yOf(2110))).toBe(false);
  await checkLooks(page, 'timeline');
});

test('the cursor reads time, frequency and the nearest table tone', async ({ page }) => {
  await openCalls(page);
  const layout = await layoutOf(page, 1);
  await picture(page).hover({ position: { x: layout.xOf(1.35), y: layout.yOf(2110) + 3 } });
  await expect(timeline(page)).toContainText(
    /0:01\.3[45]\d\s+·\s+21(09|10)\.\d Hz\s+·\s+nearest: CCIR tone E, 2110 Hz/,
  );
});

test('selecting a record shows it on the timeline, and the reverse', async ({ page }) => {
  await openCalls(page);
  const layout = await layoutOf(page, 1);
  await picture(page).click({ position: { x: layout.xOf(9.7), y: layout.lanes[0].top + 8 } });
  await expect(logRows(page, '98765')).toHaveAttribute('aria-selected', 'true');
  await expect(inspector(page)).toContainText('98765');
  expect(await viewOf(page)).toEqual({ start: 0, end: 12 });

  await picture(page).dblclick({ position: { x: layout.xOf(9.55), y: layout.yOf(1860) } });
  expect((await viewOf(page)).start).toBeGreaterThan(8);
  await logRows(page, '12334').click();
  const { start, end } = await viewOf(page);
  expect([start < 1, end > 1.5, end < 3]).toEqual([true, true, true]);
});

test('the wheel zooms from hours to milliseconds, and the detail is read again from the file', async ({
  page,
}, testInfo) => {
  // Two hours at 8 kHz, silent but for 30 ms of tone.
  const [atSeconds, rateHz] = [5400, 8000];
  const samples = new Float32Array(7200 * rateHz);
  samples.set(toneSequence([{ frequencyHz: 1500, seconds: 0.03 }], rateHz), atSeconds * rateHz);
  const path = testInfo.outputPath('long.wav');
  await writeFile(path, wavFile(path, samples, rateHz).buffer);
  await page.goto('./');
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Open recordings').click();
  await (await chooser).setFiles(path);
  await expect(button(page, 'Close this recording')).toBeVisible({ timeout: 150_000 });
  expect(await viewOf(page)).toEqual({ start: 0, end: 7200 });

  let layout = await layoutOf(page);
  while (lengthOf(layout.view) > 0.1) {
    await picture(page).hover({ position: { x: layout.xOf(atSeconds + 0.015), y: 40 } });
    await page.mouse.wheel(0, -300);
    const before = lengthOf(layout.view);
    await expect.poll(async () => lengthOf(await viewOf(page))).toBeLessThan(before);
    layout = await layoutOf(page);
  }
  // The overview's columns are 0.32 s wide here.
  const inked = (ms: number) => isInked(page, layout.xOf(atSeconds + ms / 1000), layout.yOf(1500) + 1);
  await expect.poll(() => Promise.all([-8, 8, 22, 38].map(inked))).toEqual([false, true, true, false]);
});

test('dragging pans, the overview jumps, and two fingers zoom', async ({ page }) => {
  await openCalls(page);
  const box = (await picture(page).boundingBox()) ?? { x: 0, y: 0 };
  const { left, axisWidth, overview } = await layoutOf(page, 1);
  const at = (share: number) => ({ x: box.x + left + share * axisWidth, y: box.y + 60 });
  const device = await page.context().newCDPSession(page);
  const fingers = (spread: number) => [0, 1].map((id) => ({ id, ...at(0.5 + (id - 0.5) * spread) }));
  await device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(0.2) });
  for (const spread of [0.3, 0.4, 0.6]) {
    await device.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(spread) });
  }
  await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  expect(await viewOf(page)).toEqual({ start: expect.closeTo(4, 1), end: expect.closeTo(8, 1) });

  await page.mouse.move(at(0.25).x, at(0.25).y);
  await page.mouse.down();
  await page.mouse.move(at(0.75).x, at(0.75).y, { steps: 4 });
  await page.mouse.up();
  expect((await viewOf(page)).start).toBeCloseTo(2, 1);

  await picture(page).click({ position: { x: left + 0.75 * axisWidth, y: overview.top + 10 } });
  expect((await viewOf(page)).start).toBeCloseTo(7, 1);
});

test('the keyboard zooms, pans, selects, reads and marks', async ({ page }) => {
  await openCalls(page);
  const after = async (...keys: string[]) => {
    for (const key of keys) await picture(page).press(key);
    return viewOf(page);
  };
  expect(await after('+')).toEqual({ start: 3, end: 9 });
  expect(await after('ArrowRight', 'ArrowRight')).toEqual({ start: 4.2, end: 10.2 });
  expect(await after('Home')).toEqual({ start: 0, end: 6 });
  expect(await after('End')).toEqual({ start: 6, end: 12 });
  expect(await after('0', '.', '.')).toEqual({ start: 0, end: 12 });
  await expect(logRows(page, '98765')).toHaveAttribute('aria-selected', 'true');
  const { start, end } = await after('+', '+', '+');
  expect([start < 9.75, end > 9.75, end - start]).toEqual([true, true, expect.closeTo(1.5, 1)]);
  await after('0', 'Shift+ArrowRight', 'Shift+ArrowRight');
  await expect(timeline(page)).toContainText('0:06.000 to 0:06.480 (480 ms)');
  await after('ArrowUp');
  await expect(timeline(page).locator('[aria-live]')).toContainText(/0:06\.48.*Hz.*nearest/);
  await after('Escape', 'Escape');
  await expect(inspector(page)).toBeHidden();
  await button(page, 'Timeline controls').click();
  await expect(page.getByRole('dialog')).toContainText('Mark a stretch');
});

/** Whether the ruler has moved between one frame and the next, over twenty frames. */
function rulerMoves(page: Page): Promise<boolean[]> {
  return picture(page).evaluate(async (canvas: HTMLCanvasElement) => {
    const rows: string[] = [];
    while (rows.length <= 20) {
      await new Promise(requestAnimationFrame);
      rows.push(String(canvas.getContext('2d')?.getImageData(0, 10, canvas.width, 1).data));
    }
    return rows.slice(1).map((row, i) => row !== rows[i]);
  });
}

test('live, it scrolls with the tones lettered, and can be paused and wound back', async ({ page }) => {
  const lettering = await watchLettering(page);
  await page.goto('./');
  await button(page, 'Try a demo').click();
  await expect.poll(async () => (await lettering()).join('')).toContain('123E4');
  await expect(picture(page)).toHaveAttribute('aria-valuetext', /^Live/);
  await expect.poll(async () => (await lettering()).join('')).not.toContain('123E4');
  await expect.poll(async () => (await rulerMoves(page)).every(Boolean)).toBe(true);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(async () => (await rulerMoves(page)).some(Boolean)).toBe(false);
  await page.emulateMedia({ reducedMotion: 'no-preference' });

  await button(page, 'Pause').click();
  expect((await viewOf(page)).start).toBeGreaterThan(0.3);
  expect(await rulerMoves(page)).not.toContain(true);
  await picture(page).press('Home');
  await expect.poll(async () => (await lettering()).join('')).toContain('123E4');
  await button(page, 'Go live').click();
  await expect(picture(page)).toHaveAttribute('aria-valuetext', /^Live/);
});
