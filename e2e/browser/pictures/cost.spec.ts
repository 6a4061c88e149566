import { click, modelButton } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

test('FLATMEM on far-apart banks is a what-if that pays for the hole', async ({ page }) => {
  await visit(page, './#v=1&p=far-banks&m=vmemmap&pic=cost');
  // 1,026 GiB of addresses at 64 bytes for each 4 KiB.
  await expect(page.locator('.stage [data-name="total"]').first()).toHaveText('16.03 GiB');
  await expect(page.getByText('What-if: Linux')).toHaveCount(0);
  await click(modelButton(page, 'FLATMEM'));
  await expect(page.getByText('What-if: Linux would not build this').first()).toBeVisible();
  await expect(page.locator('.stage')).toContainText('which does not fit');
  await click(page.getByText('The arithmetic of each model'));
  await expect(page.locator('.explain')).toContainText('2,048 root pointers × 8 B');
});
