import { meanSquare } from '@earshot/dsp/levels.ts';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, dropFiles, listen, logRows, openView } from './support/page.ts';
import { addRule, card, downloaded, notePlayed, overhear, readWav, recordsIn, syllables } from './support/pager.ts';
import { scene, signal, textFile, wavFile } from './support/signals.ts';

const selcall = (code: string) => signal('selcall', { toneset: 'CCIR', code });
const state = (page: Page) => page.getByLabel('Pager state');
const calls = (page: Page) => card(page, 'Call memory').getByRole('listitem');

async function set(page: Page, label: string, value: string) {
  await page.getByLabel(label).fill(value);
  await page.getByLabel(label).press('Enter');
}

async function load(page: Page, text: string) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Load configuration').click()]);
  await chooser.setFiles(textFile('pager.json', text));
}

const configure = (page: Page, fields: object) =>
  load(page, JSON.stringify({ earshot: 'pager', version: 1, ...fields }));

test('a call beeps and unmutes, its later voice is kept, and a remote reset mutes again', async ({ microphone }) => {
  const before = [1.5, selcall('67890'), 0.5, syllables(1), 1];
  const page = await microphone(scene(...before, selcall('12334'), 6, syllables(3), 3, selcall('12334C'), 3));
  await page.context().grantPermissions(['notifications']);
  const notified = await page.evaluateHandle(() => {
    const titles: string[] = [];
    window.Notification = new Proxy(Notification, {
      construct: (Real, [title]: [string]) => (titles.push(title), new Real(title)),
    });
    return titles;
  });
  const heard = await overhear(page);
  await openView(page, 'Pager');
  await addRule(page, 'Selcall', '123E4', 'Station 4');
  await listen(page);
  await expect(state(page)).toHaveText('Quiet');
  await expect(page.getByText('a microphone would feed back')).toBeVisible();
  await page.getByLabel("Play the radio's audio while Open").check();
  await expect(page.getByText('Feedback:')).toBeVisible();

  await expect(state(page)).toHaveText('Open');
  await expect(calls(page).first()).toContainText(/Station 4.*12334/);
  await expect(state(page)).toHaveText('Quiet');
  await button(page, 'Stop').click();
  const { passed, alertSeconds } = await heard();
  expect(passed.Quiet).toBeLessThan(1e-4);
  expect(passed.Open).toBeGreaterThan(0.1);
  expect(alertSeconds.slice(0, 2)).toEqual([4.5, 0.3]);
  expect(await notified.jsonValue()).toContain('Call: Station 4');

  // The microphone heard the beeps too.
  await openView(page, 'Monitor');
  await expect(logRows(page, 'suffix C').first()).toBeVisible();
  await expect(logRows(page, /Alert tone|CTCSS/i)).toHaveCount(0);
  await expect(page.getByRole('button', { name: /Play the kept voice/ }).first()).toBeVisible();

  await page.reload();
  await openView(page, 'Pager');
  const { samples, rateHz } = readWav(await downloaded(page, button(calls(page).last(), 'Save the kept voice')));
  expect(samples.length / rateHz).toBeGreaterThan(6);
  expect(samples.length / rateHz).toBeLessThan(8);
  expect(meanSquare(samples.subarray(2 * rateHz, 5 * rateHz))).toBeGreaterThan(0.005);
  await page
    .getByRole('button', { name: /Play the kept voice/ })
    .last()
    .click();
  await expect(page.getByRole('button', { name: /Stop the kept voice/ })).toBeVisible();
  await checkLooks(page, 'pager');
  await button(page, 'Clear all').click();
  await expect(calls(page)).toHaveCount(0);
});

test('transponds an individual call but no group call, and goes Quiet on its timer', async ({ microphone }) => {
  const page = await microphone(scene(1.5, selcall('123AA'), 4, selcall('12334'), 6));
  const played = await notePlayed(page);
  await openView(page, 'Pager');
  await addRule(page, 'Selcall', '12334');
  await set(page, 'Timed mute reset', '2');
  await page.getByLabel('Answer with').selectOption('address');
  await set(page, 'Transpond address', '55018');
  await listen(page);
  await expect(calls(page).filter({ hasText: 'Group call' }).first()).toBeVisible();
  await expect(calls(page).first()).not.toContainText('Group call');
  await expect(state(page)).toHaveText('Quiet');
  await button(page, 'Stop').click();

  const answers = await played();
  expect(answers).toHaveLength(await calls(page).filter({ hasNotText: 'Group call' }).count());
  expect(recordsIn(answers[0].wav)).toMatchObject([{ toneset: 'CCIR', address: '55018' }]);
});

test('an XTCSS call is Open from its opening code to its closing code', async ({ microphone }) => {
  const page = await microphone(scene(1.5, signal('xtcss', { address: '7' }, syllables(3)), 4));
  await openView(page, 'Pager');
  await addRule(page, 'XTCSS', '7');
  await listen(page);
  await expect(state(page)).toHaveText('Open');
  await expect(state(page)).toHaveText('Quiet');
  await expect(page.getByRole('button', { name: /Play the kept voice/ }).first()).toBeVisible();
});

test("the user's own codes stun and release it, and show as one exchange", async ({ microphone }) => {
  const page = await microphone(scene(1.5, selcall('12345B91'), 1, selcall('01234B57'), 2, selcall('12345B92'), 3));
  await openView(page, 'Pager');
  await configure(page, {
    rules: [{ kind: 'selcall', value: '12345' }],
    dataCodes: [{ data: '92', action: 'release' }],
  });
  await expect(card(page, 'Data codes')).toContainText('not published');
  await button(page, 'Add a code').click();
  await page.getByRole('dialog').getByLabel('Data').fill('91');
  await page.getByRole('dialog').getByLabel('Name').fill('Stolen radio');
  await page.getByRole('dialog').getByLabel('Action').selectOption('stun');
  await button(page, 'Save').click();
  await listen(page);
  await expect(state(page)).toHaveText('Stunned');
  await expect(state(page)).toHaveText('Quiet');
  await expect(calls(page)).toHaveCount(0);
  const exchange = card(page, 'Over-air exchanges').getByRole('listitem').last();
  await expect(exchange).toContainText(/12345 data 91 Stolen radio.*01234 data 57.*12345 data 92 release/);
  await checkLooks(page, 'pager-exchange');
});

test('a log row makes a rule, and the configuration goes to a file and back', async ({ page }) => {
  await page.goto('./');
  await dropFiles(page, wavFile('page.wav', scene(1, signal('pocsag', { address: '1234567', text: 'Hello' }), 1)));
  await logRows(page, 'Hello').hover();
  await button(logRows(page, 'Hello'), 'Watch').click();
  await button(page, 'Open the pager').click();
  const rules = card(page, 'Watch rules').getByRole('listitem');
  await expect(rules).toHaveText([/Pager 1234567/]);

  await addRule(page, 'Selcall', 'E1234');
  await expect(page.getByRole('dialog')).toContainText('cannot start with E');
  await checkLooks(page, 'pager-rule');
  await page.keyboard.press('Escape');
  await set(page, 'Number of alerts', '16');
  await expect(page.getByText('from 0 to 15')).toBeVisible();
  await set(page, 'Number of alerts', '4');

  const saved = await downloaded(page, button(page, 'Save configuration'));
  await configure(page, { version: 99 });
  await expect(page.getByText('newer release')).toBeVisible();
  await expect(rules).toHaveCount(1);
  await configure(page, {});
  await expect(rules).toHaveCount(0);
  await load(page, saved.toString());
  await expect(rules).toHaveCount(1);
  await page.reload();
  await expect(rules).toHaveText([/Pager 1234567/]);
  await expect(page.getByLabel('Number of alerts')).toHaveValue('4');
});
