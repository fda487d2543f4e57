// Playwright reads a fixture's needs from its first parameter, which must be a pattern even when it has none.
/* oxlint-disable no-empty-pattern */
import { type Browser, type BrowserContext, test as base, expect, type Page } from '@playwright/test';
import { mkdir, writeFile } from 'node:fs/promises';
import { RATE_HZ, wavFile } from './signals.ts';
import { BUILT_PAGE, serveFolder, type Site } from './site.ts';

export { expect };

interface Fixtures {
  /** Uncaught errors, breaches of the content security policy, and requests to other hosts. Any left here fail the test. */
  faults: string[];
  /**
   * Opens the page in a browser of its own, whose microphone plays the samples from the press of Listen on, over and
   * over. Under load it drops audio now and then: lead with silence, and let the loop repeat the message.
   */
  microphone: (samples: Float32Array, options?: { channels?: number; flags?: string[] }) => Promise<Page>;
}

function watchForFaults(context: BrowserContext, faults: string[]): void {
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname))
      faults.push(`Asked for ${request.url()}`);
  });
}

/** Go to "./", not "/": the page is served under a sub-path. */
export const test = base.extend<Fixtures, { site: Site }>({
  site: [
    async ({}, provide) => {
      const site = await serveFolder(BUILT_PAGE, Number(process.env.EARSHOT_E2E_PORT ?? 0));
      await provide(site);
      site.close();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ site }, provide) => provide(site.url),

  faults: async ({}, provide) => {
    const faults: string[] = [];
    await provide(faults);
    expect(faults).toEqual([]);
  },

  context: async ({ context, faults }, provide) => {
    watchForFaults(context, faults);
    await provide(context);
  },

  microphone: async ({ playwright, launchOptions, faults }, provide, testInfo) => {
    const browsers: Browser[] = [];
    await provide(async (samples, { channels = 1, flags = [] } = {}) => {
      const path = testInfo.outputPath(`microphone-${browsers.length}.wav`);
      await mkdir(testInfo.outputDir, { recursive: true });
      await writeFile(path, wavFile(path, samples, RATE_HZ, channels).buffer);
      const fakeDevice = [
        '--use-fake-device-for-media-stream',
        '--use-fake-ui-for-media-stream',
        `--use-file-for-fake-audio-capture=${path}`,
      ];
      const browser = await playwright.chromium.launch({
        ...launchOptions,
        args: [...(launchOptions.args ?? []), ...fakeDevice, ...flags],
      });
      browsers.push(browser);
      const context = await browser.newContext();
      watchForFaults(context, faults);
      const page = await context.newPage();
      await page.goto('./');
      return page;
    });
    for (const browser of browsers) await browser.close();
  },
});
