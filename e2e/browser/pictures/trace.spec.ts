import { expectAccessible } from '../support/audit';
import { click, enter, traceInput } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const panel = (page) => page.getByRole('region', { name: 'Trace' });
const step = (page, id) => panel(page).locator(`[data-step="${id}"]`);

test.beforeEach(({ page }) => visit(page, './#v=1&p=laptop'));

test('traces one PFN under each model', async ({ page }) => {
  await enter(traceInput(page), '0x100000');
  await expect(step(page, 'toPage')).toContainText('= 0xffffea0004000000');
  await expect(step(page, 'owner')).toContainText('ZONE_NORMAL');
  await click(page.getByRole('banner').getByRole('button', { name: 'Classic sparse' }));
  await expect(step(page, 'toPage')).toContainText('mem_section[0][32]');
  await expect(step(page, 'toPage')).toContainText('example');
  await expect(step(page, 'toPfn')).toContainText('>> 45 = 32');
  await click(page.getByRole('banner').getByRole('button', { name: 'FLATMEM' }));
  await expect(step(page, 'backing')).toContainText('mem_map[0x100000]');
});

test('takes a pasted pointer and a physical address', async ({ page }) => {
  await enter(traceInput(page), 'ffffea0004000008');
  await expect(panel(page)).toContainText('8 bytes into the struct page');
  await expect(step(page, 'toPfn')).toContainText('= 0x100000');
  await page.getByLabel('Kind of value').selectOption('physical');
  await expect(traceInput(page)).toHaveValue('0x100000000');
  await enter(traceInput(page), '1T');
  await expect(step(page, 'valid')).toContainText('mem_section[32], and that root is NULL');
});

test('a bad value keeps the trace, and an empty one offers a start', async ({ page }) => {
  await enter(traceInput(page), '0x100000');
  await enter(traceInput(page), 'banana');
  await expect(panel(page)).toContainText('PFN: "banana" is not a number');
  await expect(step(page, 'toPfn')).toContainText('= 0x100000');
  await enter(traceInput(page), '');
  await click(page.getByRole('button', { name: 'A hole with a struct page' }));
  await expect(step(page, 'valid')).toContainText('Valid does not mean RAM');
});

test('the trace and the grid meet WCAG 2.2 AA', async ({ page }) => {
  await enter(traceInput(page), '0x100000');
  for (const model of ['FLATMEM', 'Classic sparse', 'vmemmap']) {
    await click(page.getByRole('banner').getByRole('button', { name: model, exact: true }));
    await expect(panel(page).locator('[aria-current="true"]')).toContainText(model);
    await expectAccessible(page, '.trace', '.section-grid');
  }
});
