import { expect, test } from '@playwright/test';
import { expectAccessible } from '../support/audit';
import { traceInput } from '../support/page';

const panel = (page) => page.getByRole('region', { name: 'Trace' });
const step = (page, id) => panel(page).locator(`[data-step="${id}"]`);
async function enter(page, text) {
  await traceInput(page).fill(text);
  await traceInput(page).press('Enter');
}

test.beforeEach(({ page }) => page.goto('./#v=1&p=laptop'));

test('traces one PFN under each model', async ({ page }) => {
  await enter(page, '0x100000');
  await expect(step(page, 'toPage')).toContainText('= 0xffffea0004000000');
  await expect(step(page, 'owner')).toContainText('ZONE_NORMAL');
  await page.getByRole('banner').getByRole('button', { name: 'Classic sparse' }).click();
  await expect(step(page, 'toPage')).toContainText('mem_section[0][32]');
  await expect(step(page, 'toPage')).toContainText('example');
  await expect(step(page, 'toPfn')).toContainText('>> 45 = 32');
  await page.getByRole('banner').getByRole('button', { name: 'FLATMEM' }).click();
  await expect(step(page, 'backing')).toContainText('mem_map[0x100000]');
});

test('takes a pasted pointer and a physical address', async ({ page }) => {
  await enter(page, 'ffffea0004000008');
  await expect(panel(page)).toContainText('8 bytes into the struct page');
  await expect(step(page, 'toPfn')).toContainText('= 0x100000');
  await page.getByLabel('Kind of value').selectOption('physical');
  await expect(traceInput(page)).toHaveValue('0x100000000');
  await enter(page, '1T');
  await expect(step(page, 'valid')).toContainText('mem_section[32], and that root is NULL');
});

test('a bad value keeps the trace, and an empty one offers a start', async ({ page }) => {
  await enter(page, '0x100000');
  await enter(page, 'banana');
  await expect(panel(page)).toContainText('PFN: "banana" is not a number');
  await expect(step(page, 'toPfn')).toContainText('= 0x100000');
  await enter(page, '');
  await page.getByRole('button', { name: 'A hole with a struct page' }).click();
  await expect(step(page, 'valid')).toContainText('Valid does not mean RAM');
});

test('the trace and the grid meet WCAG 2.2 AA', async ({ page }) => {
  await enter(page, '0x100000');
  for (const model of ['FLATMEM', 'Classic sparse', 'vmemmap']) {
    await page.getByRole('banner').getByRole('button', { name: model, exact: true }).click();
    await expect(panel(page).locator('[aria-current="true"]')).toContainText(model);
    await expectAccessible(page, '.trace', '.section-grid');
  }
});
