import { defaultKernel } from '../../../src/core/kernel/arch';
import { encodeLink } from '../../../src/screen/link';
import { click, pressKey, traceInput } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const panel = (page) => page.getByRole('region', { name: 'Section table' });
const slider = (page, name) => panel(page).getByRole('slider', { name, exact: true });

test('a click and the arrow keys pick sections and subsections', async ({ page }) => {
  await visit(page, './#v=1&p=laptop');
  await panel(page)
    .locator('[data-block="0"]')
    .click({ position: { x: 28, y: 8 } });
  await expect(traceInput(page)).toHaveValue('0x8000');
  await expect(panel(page)).toContainText('section_mem_map = 0xffffea000000000f');
  await page.keyboard.press('ArrowRight');
  await expect(traceInput(page)).toHaveValue('0x10000');
  await pressKey(slider(page, 'Subsection'), 'End');
  await expect(traceInput(page)).toHaveValue('0x17e00');
  await click(panel(page).getByText('[2047] NULL'));
  await expect(panel(page)).toContainText('Section 256 would be in mem_section[1]');
});

test('64 TiB is drawn a page at a time', async ({ page }) => {
  const memory = [{ start: 0n, end: 1n << 46n, node: 0 }];
  const scenario = { kernel: defaultKernel('x86_64'), memory, steps: [], watch: [] };
  await visit(page, `./#${encodeLink({ scenario, view: {} })}`);
  await pressKey(slider(page, 'Section'), 'Home');
  await expect(panel(page).locator('[data-block="0"]')).toBeVisible();
  await click(page.getByRole('button', { name: 'Later rows' }));
  await expect(panel(page).locator('[data-block="0"]')).toHaveCount(0);
  expect(await panel(page).locator('svg *').count()).toBeLessThan(100);
});

test('FLATMEM shows its array instead', async ({ page }) => {
  await visit(page, './#v=1&p=laptop');
  await click(page.getByRole('banner').getByRole('button', { name: 'FLATMEM' }));
  await expect(panel(page)).toContainText('has no section table');
  await pressKey(slider(page, 'Entry of mem_map'), 'Home');
  await expect(panel(page)).toContainText('= index 0x0');
});
