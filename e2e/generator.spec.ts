import { ENCODERS } from '@earshot/protocols/registry.ts';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, logRows, openView } from './support/page.ts';
import { card, downloaded, notePlayed, recordsIn, syllables } from './support/pager.ts';
import { wavFile } from './support/signals.ts';

const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const decoded = (page: Page) => page.getByRole('list', { name: 'Decoded' });

test('every signal decodes at once, just as its form is first filled', async ({ page }) => {
  await page.goto('./?view=generator');
  for (const { name } of ENCODERS) {
    await field(page, 'Protocol').selectOption(name);
    await expect(decoded(page)).toBeHidden();
    await button(page, 'Decode now').click();
    await expect(decoded(page), name).toContainText(new RegExp(name.replace('-', '.'), 'i'));
  }
});

test('a cap code takes the place of the tones that the form came with', async ({ page }) => {
  await page.goto('./?view=generator');
  await field(page, 'Protocol').selectOption('two-tone');
  await field(page, 'Cap code').fill('728');
  await button(page, 'Decode now').click();
  await expect(decoded(page)).toContainText('728');
});

test('saves ANI around a recording, impairs it, and refuses what cannot be sent', async ({ page }) => {
  await page.goto('./?view=generator');
  await field(page, 'Protocol').selectOption('selcall');
  await field(page, 'Code').fill('E1234');
  await button(page, 'Play').click();
  await expect(card(page, 'Send').getByRole('alert')).toContainText('"E1234" cannot be sent');

  await field(page, 'Code').fill('65432');
  await field(page, 'Tone set').selectOption('CCIR');
  await field(page, 'ANI').selectOption('both');
  const choosing = page.waitForEvent('filechooser');
  await button(page, 'Choose a voice recording').click();
  await (await choosing).setFiles(wavFile('voice.wav', syllables(3)));
  const [lead, trail] = recordsIn(await downloaded(page, button(page, 'Save as WAV')));
  expect([lead, trail]).toMatchObject([{ address: '65432' }, { address: '65432' }]);
  expect(trail.start - lead.end).toBeGreaterThan(3);

  await field(page, 'Signal over noise').fill('-30');
  await button(page, 'Decode now').click();
  await expect(page.getByText('Nothing was decoded')).toBeVisible();
  await field(page, 'Signal over noise').fill('10');
  await field(page, 'Speaker filtering').selectOption('room');
  await button(page, 'Decode now').click();
  await expect(decoded(page)).toContainText('65432');
  await checkLooks(page, 'generator-selcall');
  await button(page, 'Show in Monitor').click();
  await expect(logRows(page, '65432').first()).toBeVisible();
});

test('a kept page outlives a reload, and one press sends it on the chosen output', async ({ microphone }) => {
  const page = await microphone(new Float32Array(48_000));
  await openView(page, 'Generator');
  await field(page, 'Address').fill('2097152');
  await expect(page.getByText('from 0 to 2097151')).toBeVisible();
  await field(page, 'Address').fill('4711');
  await field(page, 'Text').fill('Table 5 €');
  await button(page, 'Keep this page').click();
  await expect(page.getByText('has no "€"')).toBeVisible();
  await field(page, 'Text').fill('Table 5');
  await button(page, 'Keep this page').click();
  await expect(button(page, 'Send Table 5 to 4711 at 1200 bit/s')).toBeVisible();

  await page.reload();
  const played = await notePlayed(page);
  const [deviceId] = await field(page, 'Output').selectOption({ label: 'Fake Audio Output 1' });
  await button(page, 'Send Table 5 to 4711 at 1200 bit/s').click();
  await expect.poll(async () => (await played()).map(({ sinkId }) => sinkId)).toEqual([deviceId]);
  expect(recordsIn((await played())[0].wav)).toMatchObject([{ address: 4711, text: 'Table 5', baud: 1200 }]);
  await checkLooks(page, 'generator');
});
