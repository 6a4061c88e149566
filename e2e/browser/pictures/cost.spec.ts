import { click } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

test('FLATMEM on far-apart banks is a what-if that pays for the hole', async ({ page }) => {
  await visit(page, './');
  await page.getByLabel('Machine', { exact: true }).selectOption('far-banks');
  // 1,026 GiB of addresses at 64 bytes for each 4 KiB.
  await expect(page.getByRole('region', { name: 'Cost' })).toContainText('16.03 GiB');
  await expect(page.getByText('What-if: Linux')).toHaveCount(0);
  await click(page.getByText('FLATMEM', { exact: true }).first());
  await expect(page.getByText('What-if: Linux would not build this.')).toBeVisible();
  await click(page.getByText('1 more reason'));
  await expect(page.getByText('Boot must find 16.03 GiB')).toBeVisible();
});
