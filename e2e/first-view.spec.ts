import { expect, test } from './support/fixtures.ts';
import { button, checkLooks, dropFiles, listen } from './support/page.ts';
import { scene, signal, wavFile } from './support/signals.ts';

test('tmp', async ({ microphone }) => {
  const s = scene(1, signal('pocsag', { address: '12', text: 'Hello' }), 1);
  const page = await microphone(s);
  await checkLooks(page, 'first-view');
  await listen(page);
  await expect(page.getByText('Listening;')).toBeVisible();
  await dropFiles(page, wavFile('a.wav', s), wavFile('b.wav', s));
  await checkLooks(page, 'live');
  await button(page, 'Stop').click();
  await button(page, 'Other sources').click();
  await button(page, 'Try a demo').click();
  await expect(page.getByText('A demo made')).toBeVisible();
});
