import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from '../scripts/chromium.js';

// The tests serve the built page themselves (support/site.ts), so build it first.
export default defineConfig({
  testDir: '.',
  outputDir: '../test-results',
  // Audio runs in real time, and the fake microphone stutters when the processor is shared.
  workers: 1,
  // It may stutter all the same. A test that needed its second try is reported as flaky.
  retries: 1,
  forbidOnly: true,
  // The limits only catch hangs, even on a busy machine.
  timeout: 300_000,
  expect: { timeout: 90_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    locale: 'en-GB',
    timezoneId: 'UTC',
    actionTimeout: 90_000,
    screenshot: 'only-on-failure',
    // Filling the offline cache takes time; the tests of it turn this back on.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
});
