import { expectAccessible } from '../support/audit';
import { press, region } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const mark = (page, name) => page.locator(`[data-marks] [data-name="${name}"]`);

test('flipping a namespace moves its struct pages into RAM', async ({ page }) => {
  await visit(page, './#v=1&p=pmem&pfn=1010000&tab=namespace');
  await expect(mark(page, 'into device')).toBeVisible();
  // 4 GiB at 64 bytes for each 4 KiB.
  await expect(page.getByRole('row', { name: 'map=mem' })).toContainText('64 MiB');
  await expectAccessible(page, '.devices-side');
  await press(page, 'map=mem');
  await expect(mark(page, 'into ram')).toBeVisible();
  await expect(mark(page, 'into device')).toHaveCount(0);
});

test('before its step, a device is one click away', async ({ page }) => {
  await visit(page, './#v=1&p=pmem&step=-4&tab=namespace');
  await press(page, 'Go to step 1');
  await press(page, 'Its struct page');
  await expect(region(page, 'Picture')).toContainText('the dev_pagemap of the device at 64G');
  await expect(page).toHaveURL(/tab=page/);
});

test('a FLATMEM toy is rebuilt and given pmem in two clicks', async ({ page }) => {
  await visit(page, './#v=1&p=toy52&pic=devices');
  await press(page, 'Switch to vmemmap with ZONE_DEVICE');
  await press(page, 'Add pmem');
  await expect(mark(page, 'data')).toBeVisible();
});

test('a laptop takes GPU memory, and then a BAR', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&pic=devices');
  await expectAccessible(page, '.devices-side');
  await press(page, 'Add GPU memory');
  await expect(mark(page, 'gpu page')).toBeVisible();
  await page.getByText('Add another device').click();
  await press(page, 'Add a p2pdma BAR');
  await expect(mark(page, 'bar page')).toBeVisible();
});
