import { expect, test } from '@playwright/test';
import { defaultKernel } from '../../../src/core/kernel/arch';
import { encodeLink } from '../../../src/screen/link';
import { traceInput } from '../support/page';

const panel = (page) => page.getByRole('region', { name: 'Section table' });
const slider = (page, name) => panel(page).getByRole('slider', { name, exact: true });

test('a click and the arrow keys pick sections and subsections', async ({ page }) => {
  await page.goto('./#v=1&p=laptop');
  await panel(page)
    .locator('[data-block="0"]')
    .click({ position: { x: 28, y: 8 } });
  await expect(traceInput(page)).toHaveValue('0x8000');
  await expect(panel(page)).toContainText('section_mem_map = 0xffffea000000000f');
  await page.keyboard.press('ArrowRight');
  await expect(traceInput(page)).toHaveValue('0x10000');
  await slider(page, 'Subsection').press('End');
  await expect(traceInput(page)).toHaveValue('0x17e00');
  await panel(page).getByText('[2047] NULL').click();
  await expect(panel(page)).toContainText('Section 256 would be in mem_section[1]');
});

test('64 TiB is drawn a page at a time', async ({ page }) => {
  const memory = [{ start: 0n, end: 1n << 46n, node: 0 }];
  const scenario = { kernel: defaultKernel('x86_64'), memory, steps: [], watch: [] };
  await page.goto(`./#${encodeLink({ scenario, view: {} })}`);
  await slider(page, 'Section').press('Home');
  await expect(panel(page).locator('[data-block="0"]')).toBeVisible();
  await page.getByRole('button', { name: 'Later rows' }).click();
  await expect(panel(page).locator('[data-block="0"]')).toHaveCount(0);
  expect(await panel(page).locator('svg *').count()).toBeLessThan(100);
});

test('FLATMEM shows its array instead', async ({ page }) => {
  await page.goto('./#v=1&p=laptop');
  await page.getByRole('banner').getByRole('button', { name: 'FLATMEM' }).click();
  await expect(panel(page)).toContainText('has no section table');
  await slider(page, 'Entry of mem_map').press('Home');
  await expect(panel(page)).toContainText('= index 0x0');
});
