import { toneSequence } from '@earshot/dsp/synthesis.ts';
import { modulate, transmissionWords } from '@earshot/protocols/pocsag/encoder.ts';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, dropFiles, logRows } from './support/page.ts';
import { RATE_HZ, scene, signal, wavFile } from './support/signals.ts';
import { inspector } from './support/timeline.ts';

async function inspect(page: Page, samples: Float32Array, words: string | RegExp): Promise<void> {
  await page.goto('./');
  await dropFiles(page, wavFile('signal.wav', scene(1, samples, 1)));
  await logRows(page, words).first().click();
  await expect(inspector(page)).toBeVisible();
}

test('each Selcall tone is judged against its standard', async ({ page }) => {
  // CCIR 12345, with the 3 sent 15 Hz high and the 4 for 125 ms.
  const steps = [1124, 1197, 1290, 1358, 1446].map((frequencyHz, i) => ({
    frequencyHz,
    seconds: i === 3 ? 0.125 : 0.1,
  }));
  await inspect(page, toneSequence(steps, RATE_HZ), '12345');
  await expect(inspector(page)).toContainText('Outside the CCIR limits');
  await expect(inspector(page)).toContainText('±8 Hz, 90 to 110 ms');
  await expect(inspector(page).locator('tbody tr')).toHaveText([
    /Pass/,
    /Pass/,
    /\+1\.1\d %.*−6\.\d.*Fail: high/,
    /Fail: long/,
    /Pass/,
  ]);
  await checkLooks(page, 'inspector-selcall');
});

test('a page shows its corrected bits, and reads another way with one click', async ({ page }) => {
  const words = transmissionWords([{ address: 8, function: 3, kind: 'alpha', text: 'Gr}n <b>Stra~e</b>' }]);
  words[2] ^= 0x00100200;
  await inspect(page, modulate(words, 1200, RATE_HZ), 'Stra');
  const codewords = inspector(page).getByRole('list', { name: 'Codewords' });
  await expect(codewords.getByRole('listitem').filter({ hasText: '2 fixed' })).toHaveCount(1);
  await expect(codewords.locator('mark')).toHaveCount(2);
  await checkLooks(page, 'inspector-pocsag');

  const reading = inspector(page).locator('[aria-live]');
  await inspector(page).getByRole('radio', { name: 'German' }).check();
  await expect(reading).toHaveText('Grün <b>Straße</b>');
  await inspector(page).getByRole('radio', { name: 'Numeric' }).check();
  // The four lowest bits of "G", 0x47.
  await expect(reading).toHaveText(/^7[\d.U \-[\]]+$/);
});

test('a P25 message shows its octets and fields', async ({ page }) => {
  await inspect(page, signal('p25', { calls: '201:4660@852.3375', seconds: '2' }), /4660.*Group call/);
  const octets = inspector(page).getByRole('list', { name: 'Octets' });
  await expect(octets.getByRole('listitem')).toHaveCount(12);
  const source = inspector(page).getByRole('row').filter({ hasText: '4660' });
  await expect(source).toContainText('7–9');
  await source.hover();
  await expect.poll(async () => parseInt((await octets.locator('mark').allTextContents()).join(''), 2)).toBe(4660);
  await checkLooks(page, 'inspector-p25');
});

test('a record shows the CTCSS tone of its transmission', async ({ page }) => {
  await inspect(page, signal('ctcss', { hz: '114.8' }, signal('two-tone', { a: '600.9', b: '832.5' })), /Two-tone/);
  await expect(inspector(page)).toContainText('with CTCSS 114.8');
});

test('a record from an earlier visit says that it has no audio', async ({ page }) => {
  await inspect(page, signal('pocsag', { address: '8', text: 'Kept' }), 'Kept');
  await expect(inspector(page)).not.toContainText('No audio');
  await page.reload();
  await logRows(page, 'Kept').click();
  await expect(inspector(page)).toContainText('No audio: this record is from an earlier visit');
  await expect(button(page, 'Play this record')).toBeHidden();
});
