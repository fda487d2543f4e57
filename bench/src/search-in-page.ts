// The same log in the built page, in a browser.
import { median } from '@earshot/dsp/numbers.ts';
import { jsonLine } from '@earshot/logbook/export/jsonl.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { chromium, type Page } from '@playwright/test';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUILT_PAGE, serveFolder } from '../../e2e/support/site.ts';
import { CHROMIUM_FLAGS, findChromium } from '../../scripts/chromium.js';

const TYPED = 'fire mill lane';
const SCROLL = { frames: 240, pixelsAFrame: 60 };

async function secondsOf(work: () => Promise<unknown>): Promise<string> {
  const before = performance.now();
  await work();
  return `${((performance.now() - before) / 1000).toFixed(1)} s`;
}

function spread(timesMs: readonly number[]): string {
  const ninetyFifth = timesMs.toSorted((a, b) => a - b)[Math.floor(0.95 * timesMs.length)];
  return `${median(timesMs).toFixed(0)} ms, 95 % within ${ninetyFifth.toFixed(0)}`;
}

/** From the middle of the log, through rows that have not been laid out before. */
function frameTimesWhileScrolling(page: Page): Promise<number[]> {
  return page.getByRole('grid', { name: 'Log' }).evaluate(async (grid, { frames, pixelsAFrame }) => {
    const stamps: number[] = [];
    grid.scrollTop = grid.scrollHeight / 2;
    while (stamps.length <= frames) {
      stamps.push(await new Promise<number>(requestAnimationFrame));
      grid.scrollTop += pixelsAFrame;
    }
    return stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
  }, SCROLL);
}

/** From each key to the end of the next frame, which shows its result. */
function keyTimesWhileTyping(page: Page): Promise<number[]> {
  return page.getByRole('searchbox').evaluate(async (box: HTMLInputElement, typed) => {
    const timesMs: number[] = [];
    box.focus();
    for (const key of typed) {
      const before = performance.now();
      document.execCommand('insertText', false, key);
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      timesMs.push(performance.now() - before);
    }
    return timesMs;
  }, TYPED);
}

export async function measurePage(records: readonly DecodeRecord[]): Promise<string[][]> {
  const folder = await mkdtemp(join(tmpdir(), 'earshot-bench-'));
  const site = await serveFolder(BUILT_PAGE);
  // A profile on disk, since a private window keeps its database in memory.
  const context = await chromium.launchPersistentContext(join(folder, 'profile'), {
    executablePath: findChromium(),
    args: CHROMIUM_FLAGS,
    serviceWorkers: 'block',
  });
  try {
    const log = join(folder, 'busy.jsonl');
    await writeFile(log, records.map((record) => jsonLine({ record })).join(''));
    const page = await context.newPage();
    page.setDefaultTimeout(600_000);
    const allListed = page.getByText(`${records.length.toLocaleString('en')} records`, { exact: true });
    await page.goto(site.url);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Import a log').click()]);
    const importing = await secondsOf(() => chooser.setFiles(log).then(() => allListed.waitFor()));
    const loading = await secondsOf(() => page.reload().then(() => allListed.waitFor()));
    const [frames, keys] = [await frameTimesWhileScrolling(page), await keyTimesWhileTyping(page)];
    const debugging = await context.newCDPSession(page);
    await debugging.send('HeapProfiler.collectGarbage');
    const { usedSize } = await debugging.send('Runtime.getHeapUsage');
    return [
      ['In the page: importing and storing it', importing],
      ['In the page: reading it back after a reload', loading],
      ['In the page: a frame while scrolling', spread(frames)],
      ['In the page: from a key to the frame with its result', spread(keys)],
      ['In the page: script memory', `${(usedSize / 1e6).toFixed(0)} MB`],
    ];
  } finally {
    await context.close();
    site.close();
    await rm(folder, { recursive: true });
  }
}
