import { expectAccessible } from '../support/audit';
import { click, press, region } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

test('flipping a namespace moves its struct pages into RAM', async ({ page }) => {
  await visit(page, './#v=1&p=pmem&pfn=1010000&tab=namespace');
  const panel = region(page, 'Namespace');
  await expect(panel.locator('[data-into=device]')).toBeVisible();
  await click(panel.getByRole('button', { name: 'map=mem' }));
  // 4 GiB at 64 bytes for each 4 KiB, and with the other namespace twice that.
  await expect(panel.locator('[data-into=ram]')).toHaveText('64 MiB');
  await expect(panel.locator('[data-into=device]')).toHaveCount(0);
  await expect(region(page, 'Cost').getByRole('row', { name: 'Devices' })).toContainText('128 MiB');
});

test('before its step, a device is one click away', async ({ page }) => {
  await visit(page, './#v=1&p=pmem&step=-4&tab=namespace');
  await expect(region(page, 'Trace')).toContainText('not yet');
  await click(region(page, 'Namespace').getByRole('button', { name: 'Go to step 1' }));
  await press(region(page, 'Namespace'), 'struct page');
  await expect(region(page, 'struct page').getByRole('row', { name: '+8' })).toContainText(/lru\.next.*pgmap/);
  await expect(page).toHaveURL(/tab=page/);
});

test('the section table outlines what a step changed', async ({ page }) => {
  await visit(page, './#v=1&p=pmem&step=1&tab=sections');
  await expect(region(page, 'Section table').locator('.grid-legend')).toContainText(/device.*changed/);
});

for (const tab of ['page', 'namespace', 'use']) {
  test(`the ${tab} tab is accessible and fits a phone`, async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 800 });
    await visit(page, `./#v=1&p=pmem&tab=${tab}`);
    await expect(page.locator('.device-tab')).toBeVisible();
    await expectAccessible(page, '.lower');
  });
}
