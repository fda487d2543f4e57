import { frameMessages, writeMessage } from '@earshot/protocols/p25/messages/write.ts';
import { c4fm, cqpsk } from '@earshot/protocols/p25/radio/modulator.ts';
import { fmLink } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, dropFiles, listen, logRows, openView } from './support/page.ts';
import { RATE_HZ, scene, signal, wavFile } from './support/signals.ts';

const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const rowsOf = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');

const HERE = { wacn: 0xbee00, system: 0x164, rfss: 2, site: 7, networked: 1, channel: 0x1001, serviceClass: 0x70 };
const BAND = writeMessage('IDEN_UP', { identifier: 1, bandwidth: 100, offset: 180, spacing: 50, base: 170_201_250 });
const BROADCASTS = [
  writeMessage('NET_STS_BCST', HERE),
  writeMessage('RFSS_STS_BCST', HERE, 'single'),
  writeMessage('SYS_SRV_BCST', { available: 0x0c0c01, supported: 0x0c4c01 }),
  writeMessage('SCCB', { ...HERE, channel: 0x1051, channel2: 0x10a1, serviceClass2: 0x04 }),
  writeMessage('ADJ_STS_BCST', { ...HERE, site: 8, current: 1, channel: 0x1029 }),
  writeMessage('ADJ_STS_BCST', { ...HERE, site: 9, failed: 1, channel: 0x1079 }),
];
const idle = (seconds: number) => Array.from({ length: 40 * seconds }, (_, i) => BROADCASTS[i % BROADCASTS.length]);

test('the site view fills, and a grant heard before its identifier gets its frequency', async ({ page }) => {
  const dibits = frameMessages(0x167, [
    writeMessage('GRP_V_CH_GRANT', { channel: 0x1002, group: 100, source: 7001 }),
    ...idle(5),
    BAND,
    writeMessage('U_REG_RSP', { source: 7002, sourceId: 7002 }),
    writeMessage('GRP_AFF_RSP', { group: 201, target: 7002 }),
    writeMessage('U_REG_RSP', { result: 2, source: 7666, sourceId: 7666 }),
    writeMessage('DENY_RSP', { service: 0, denyReason: 0x31, target: 7003 }),
    writeMessage('MOT_PATCH_ADD', { supergroup: 3202, member1: 201, member2: 202, member3: 201 }),
    writeMessage('GRP_V_CH_GRANT', { serviceOptions: 0x84, channel: 0x10d5, group: 201, source: 7002 }),
    writeMessage('GRP_V_CH_GRANT', { serviceOptions: 0x44, channel: 0x1101, group: 305, source: 7004 }),
    ...idle(1),
  ]);
  const heard = fmLink(new Random(1), [c4fm(dibits, RATE_HZ)], { cnrDb: 18, deviationHz: 3600, gapSeconds: 0.1 });
  await page.goto('./');
  await dropFiles(page, wavFile('control.wav', heard));
  await expect(logRows(page, '7001')).toContainText('851.01875 MHz');

  await openView(page, 'P25 site');
  await expect(card(page, 'Site')).toContainText('WACN0xBEE00System0x164RFSS2Site7NAC0x167');
  await expect(card(page, 'Site')).toContainText('851.0125 MHz uplink 806.0125 MHz');
  await expect(card(page, 'Site')).toContainText('851.5125 MHz, 852.0125 MHz');
  await expect(card(page, 'Site')).toContainText('not at present: group data');
  await expect(rowsOf(page, 'Calls under way')).toHaveText([
    /305.*7004.*852.6125 MHz.*Encrypted/,
    /201.*7002.*852.3375 MHz.*Emergency/,
  ]);
  await expect(rowsOf(page, 'Earlier calls')).toHaveText([/100.*7001.*851.01875 MHz/]);
  await expect(rowsOf(page, 'Registrations')).toHaveText([/7666denied/, /7002accepted201/]);
  await expect(rowsOf(page, 'Denied and queued')).toHaveText([
    /7003group call requestdenied target group not authorised/,
  ]);
  await expect(rowsOf(page, 'Patches')).toHaveText([/3202201, 202/]);
  await expect(rowsOf(page, 'Neighbours')).toHaveText([/8851.2625 MHzconnected/, /9851.7625 MHzfailed/]);
  await expect(rowsOf(page, 'Band plan')).toHaveText([/851.00625 MHz6.25 kHz−45 MHz1the site/]);
  await expect(card(page, 'Reception')).toContainText('Block errors0.0 %');
  await expect(page.getByLabel('Symbol plot of 900 symbols')).toBeVisible();
  await checkLooks(page, 'p25-site');
  await card(page, 'Band plan').scrollIntoViewIfNeeded();
  await checkLooks(page, 'p25-site-foot');
});

test('a site that announces no band plan takes one from the user, in the log too', async ({ page }) => {
  await page.goto('./');
  await dropFiles(
    page,
    wavFile(
      'implicit.wav',
      scene(signal('p25', { calls: '201:4660@852.3375', base: '851.00625', implicit: 'true', seconds: '1' })),
    ),
  );
  await expect(logRows(page, 'Group call')).toContainText('channel 0-213');

  await openView(page, 'P25 site');
  await button(page, 'Enter a band').click();
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('Identifier is missing');
  await button(page, '800 MHz').click();
  await checkLooks(page, 'p25-band');
  await button(page, 'Save').click();
  await expect(rowsOf(page, 'Calls under way')).toHaveText([/852.3375 MHz/]);
  await page.goBack();
  await expect(logRows(page, 'Group call')).toContainText('852.3375 MHz');

  await page.reload();
  await openView(page, 'P25 site');
  await expect(rowsOf(page, 'Band plan')).toHaveText([/851.00625 MHz.*you/]);
  await button(page, 'Remove band 0').click();
  await expect(card(page, 'Band plan')).toContainText('None announced');
});

test('the direction switch reads a file again as sent by radios', async ({ page }) => {
  const request = writeMessage('GRP_AFF_REQ', { system: 0x164, group: 201, source: 4660 });
  await page.goto('./');
  await dropFiles(page, wavFile('uplink.wav', scene(0.2, c4fm(frameMessages(0x293, [request]), RATE_HZ), 0.2)));
  await openView(page, 'P25 site');
  await expect(card(page, 'Site')).toContainText('0x293');
  await page.getByLabel('Direction').selectOption('From the radios');
  await expect(rowsOf(page, 'Registrations')).toHaveText([/4660.*201 requested/]);
});

test('a click on the spectrum chooses a channel of an IQ recording', async ({ page }) => {
  const [rateHz, offsetHz] = [240_000, 61_300];
  const { i, q } = cqpsk(frameMessages(0x167, [BAND, ...idle(1)]), rateHz);
  const noise = new Random(2).noise(2 * i.length, 0.05);
  const bytes = Uint8Array.from(noise, (sample, at) => {
    const n = at >> 1;
    const angle = (2 * Math.PI * offsetHz * n) / rateHz - ((at % 2) * Math.PI) / 2;
    return 128 + 127 * (sample + 0.3 * (i[n] * Math.cos(angle) - q[n] * Math.sin(angle)));
  });
  await page.goto('./');
  await dropFiles(page, { name: 'capture.cu8', mimeType: '', buffer: Buffer.from(bytes) });
  await page.getByLabel('Sample rate').fill('240000');
  const spectrum = page.getByRole('slider', { name: 'Channel' });
  const box = await spectrum.boundingBox();
  await spectrum.click({ position: { x: 0.765 * (box?.width ?? 0), y: 80 } });
  await expect(page.getByLabel('Offset from the centre')).toHaveValue(/^61\.?\d?$/);
  await spectrum.press('Home');
  await expect(page.getByLabel('Offset from the centre')).toHaveValue('0');
  await spectrum.press('ArrowRight');
  await checkLooks(page, 'iq-chooser');
  await button(page, 'Decode').click();
  await openView(page, 'P25 site');
  await expect(card(page, 'Site')).toContainText('WACN0xBEE00');
});

test('live, the site view follows the line input', async ({ microphone }) => {
  const page = await microphone(scene(signal('p25', { calls: '201:4660@852.3375' })));
  await listen(page);
  await openView(page, 'P25 site');
  await expect(rowsOf(page, 'Calls under way')).toHaveText([/201.*852.3375 MHz/]);
});
