// Takes the README's picture from the built page: `npx tsx e2e/demo-screenshot.ts`.
import { chromium } from '@playwright/test';
import { fileURLToPath } from 'node:url';
import { CHROMIUM_FLAGS, findChromium } from '../scripts/chromium.js';
import { button, logRows } from './support/page.ts';
import { BUILT_PAGE, serveFolder } from './support/site.ts';

const site = await serveFolder(BUILT_PAGE);
const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
try {
  const page = await browser.newPage({
    viewport: { width: 1360, height: 900 },
    deviceScaleFactor: 1.5,
    colorScheme: 'dark',
    locale: 'en-GB',
    serviceWorkers: 'block',
  });
  page.setDefaultTimeout(120_000);
  await page.goto(site.url);
  await button(page, 'Try a demo').click();
  await page.mouse.move(0, 0);
  await logRows(page, '40718').waitFor();
  await page.screenshot({ path: fileURLToPath(new URL('../docs/images/demo.png', import.meta.url)) });
} finally {
  await browser.close();
  site.close();
}
