import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const MAC_PATHS = ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

/** Keeps the browser off the network, and off a graphics card that a server lacks. */
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The path of Chromium or Chrome, if there is one. `EARSHOT_CHROMIUM` overrules the search. */
export function findChromium() {
  const { EARSHOT_CHROMIUM, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (EARSHOT_CHROMIUM) {
    if (!existsSync(EARSHOT_CHROMIUM))
      throw new Error(`EARSHOT_CHROMIUM names ${EARSHOT_CHROMIUM}, which does not exist.`);
    return EARSHOT_CHROMIUM;
  }
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const onWindows = [PROGRAMFILES, LOCALAPPDATA].flatMap((folder) =>
    folder ? join(folder, 'Google/Chrome/Application/chrome.exe') : [],
  );
  return [...onPath, ...MAC_PATHS, ...onWindows, chromium.executablePath()].find(existsSync);
}
