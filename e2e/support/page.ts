import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { join } from 'node:path';
import type { TestFile } from './signals.ts';

const LOOKS = [
  { theme: 'light', width: 390, height: 844 },
  { theme: 'dark', width: 390, height: 844 },
  { theme: 'dark', width: 1280, height: 800 },
  { theme: 'light', width: 1280, height: 800 },
] as const;

export function button(page: Page | Locator, name: string): Locator {
  return page.getByRole('button', { name, exact: true });
}

export async function listen(page: Page): Promise<void> {
  await button(page, 'Listen').click();
  await expect(button(page, 'Stop')).toBeVisible();
}

export async function openView(page: Page, title: string): Promise<void> {
  await page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name: title }).click();
}

/** The rows of the log that hold these words. */
export function logRows(page: Page, words: string | RegExp): Locator {
  return page.getByRole('row').filter({ hasText: words });
}

/** Drops files on the window, as from a file manager. */
export async function dropFiles(page: Page, ...files: TestFile[]): Promise<void> {
  const encoded = files.map(({ name, mimeType, buffer }) => ({ name, mimeType, base64: buffer.toString('base64') }));
  const dataTransfer = await page.evaluateHandle((dropped) => {
    const transfer = new DataTransfer();
    for (const { name, mimeType, base64 } of dropped) {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
      transfer.items.add(new File([bytes], name, { type: mimeType }));
    }
    return transfer;
  }, encoded);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))).toEqual(
    [],
  );
}

/**
 * In both themes, at 390 and 1280 px: no serious axe finding, and nothing wider than the window.
 * With `EARSHOT_SCREENSHOTS` set to a folder, it also saves a picture of each.
 */
export async function checkLooks(page: Page, name: string): Promise<void> {
  const folder = process.env.EARSHOT_SCREENSHOTS;
  for (const { theme, width, height } of LOOKS) {
    await page.setViewportSize({ width, height });
    // Without transitions, axe cannot catch a colour halfway between the themes.
    await page.emulateMedia({ colorScheme: theme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
    if (folder) await page.screenshot({ path: join(folder, `${name}-${theme}-${width}.png`) });
    await expectAccessible(page);
    for (const box of [page.locator('html'), page.locator('main')]) {
      await expect
        .poll(() => box.evaluate((element) => element.scrollWidth - element.clientWidth), `${name} at ${width} px`)
        .toBe(0);
    }
  }
}
