// Runs the browser tests on the built page, and gets a browser first if there is none. Arguments go to Playwright.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { findChromium } from './chromium.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');

const NO_BROWSER = `The browser tests need Chromium or Chrome, and none could be found or fetched. Install one:
  Debian, Ubuntu   sudo apt-get install chromium
  Fedora           sudo dnf install chromium
  macOS, Windows   https://www.google.com/chrome/
or set EARSHOT_CHROMIUM to the path of one that is installed.`;

function run(command, ...words) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, words, { cwd: root, env, stdio: 'inherit' }).status === 0;
}

function fetchBrowser() {
  const mayUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  console.log("Found no Chromium or Chrome. Trying Playwright's download.");
  if (run(process.execPath, playwright, 'install', '--no-shell', 'chromium')) {
    // A bare server lacks the libraries that the download is linked against.
    if (mayUseApt) run(process.execPath, playwright, 'install-deps', 'chromium');
  } else if (mayUseApt) {
    console.log("The download failed. Installing Debian's chromium package.");
    run('apt-get', 'update');
    run('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium');
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (!existsSync(`${root}dist/web/index.html`)) fail('The page is not built. Run `npm run build` first.');
if (!findChromium()) fetchBrowser();
if (!findChromium()) fail(NO_BROWSER);
if (!run(process.execPath, playwright, 'test', '--config', 'e2e/playwright.config.ts', ...process.argv.slice(2)))
  process.exit(1);
