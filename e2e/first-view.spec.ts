import { test } from './support/fixtures.ts';
import { checkLooks } from './support/page.ts';

test('the first view', async ({ page }) => {
  await page.goto('./');
  await checkLooks(page, 'first-view');
});
