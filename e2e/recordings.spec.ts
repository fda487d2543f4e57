import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';
import { dropFiles, logRows } from './support/page.ts';

// Each codec is loaded on demand in a worker, under the content security policy. M4A can be tested nowhere else.
for (const name of ['keys.m4a', 'keys.flac', 'keys.mp3', 'keys.ogg', 'keys.opus', 'keys-ima.wav']) {
  test(`${name} is decoded, whatever it is called`, async ({ page }) => {
    const buffer = readFileSync(new URL(`../packages/receiver/src/recordings/fixtures/${name}`, import.meta.url));
    await page.goto('./');
    await dropFiles(page, { name: 'recording.dat', mimeType: '', buffer });
    await expect(logRows(page, /DTMF.*159/)).toHaveCount(1);
  });
}
