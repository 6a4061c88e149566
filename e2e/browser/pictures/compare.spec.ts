import { expectAccessible } from '../support/audit';
import { button, click, press, pressKey, region } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

const lanes = (page, side) => region(page, `Side ${side}`).getByRole('application');
const row = (page, name) => region(page, 'Differences').getByRole('row', { name });

test('a suggestion is compared, swapped, reloaded and closed', async ({ page }) => {
  await visit(page, './#v=1&p=far-banks');
  await press(page, 'Compare');
  await click(region(page, 'What to compare').getByRole('button', { name: 'FLATMEM' }));
  // 1,026 GiB of addresses at 64 bytes for each 4 KiB.
  await expect(row(page, 'Cost at boot').getByRole('cell').last()).toHaveText('16.03 GiB');
  await expect(region(page, 'Side B')).toContainText('What-if');
  await press(page, 'Swap sides');
  await expect(page).toHaveURL(/m=flatmem&vs=vmemmap$/);
  await reload(page);
  await expect(row(page, 'Cost at boot').getByRole('cell').first()).toHaveText('16.03 GiB');
  await press(page, 'Close the comparison');
  await expect(region(page, 'Memory map')).toBeVisible();
  await expect(button(page, 'Compare')).toBeFocused();
});

test('zoom and selection are tied by address when page sizes differ', async ({ page }) => {
  await visit(page, './#v=1&p=64k-pages&vs=page_4096');
  await expect(row(page, 'Selected PFN').getByRole('cell')).toHaveText(['0x1a3c0', '0x1a3c00']);
  const input = region(page, 'Trace B').getByRole('textbox');
  await input.fill('0x50007');
  await pressKey(input, 'Enter');
  await expect(row(page, 'Selected PFN').getByRole('cell')).toHaveText(['0x5000', '0x50007']);
  await press(page, 'Swap sides');
  await expect(row(page, 'Selected PFN').getByRole('cell')).toHaveText(['0x50007', '0x5000']);
  const before = await lanes(page, 'A').textContent();
  await pressKey(lanes(page, 'B'), '+');
  await expect(lanes(page, 'A')).not.toHaveText(before);
});

test('a bank dragged on side B moves on both, and A keeps its kernel', async ({ page }) => {
  await visit(page, './#v=1&p=far-banks&vs=classic');
  const label = await lanes(page, 'B').getByText('2 GiB RAM').last().boundingBox();
  const before = await lanes(page, 'A').textContent();
  await page.mouse.move(label.x + 5, label.y + 5);
  await page.mouse.down();
  await page.mouse.move(label.x + 45, label.y + 5, { steps: 4 });
  await expect(lanes(page, 'A')).not.toHaveText(before);
  await page.mouse.up();
  await expect(page).toHaveURL(/vs=classic&s=/);
  await expect(region(page, 'Side A').getByRole('heading')).toHaveText('A vmemmap');
});

test('both sides follow the timeline', async ({ page }) => {
  await visit(page, './#v=1&p=hotplug&vs=section_30&step=1');
  await expect(row(page, 'Step 1,').getByRole('cell')).toHaveText(['succeeds', 'refused: EINVAL']);
  // 512 MiB more at 64 bytes for each 4 KiB, on side A only.
  await expect(row(page, 'at this step').getByRole('cell')).toHaveText(['72 MiB', '64 MiB']);
});

test('a refused second side says why, and can be mended', async ({ page }) => {
  await visit(page, './#v=1&p=far-banks&vs=physmem_36');
  await expect(region(page, 'Side B')).toContainText('beyond the 64 GiB that this kernel can address');
  await expect(lanes(page, 'A')).toBeVisible();
  await press(page, 'All options…');
  await page.getByLabel('MAX_PHYSMEM_BITS, side B').fill('41');
  await page.keyboard.press('Enter');
  await expect(row(page, 'Allocated roots').getByRole('cell')).toHaveText(['2 out of 2,048', '2 out of 64']);
});

test('presenter mode has no editors', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&vs=classic&mode=present');
  await expect(lanes(page, 'B')).toBeVisible();
  await expect(region(page, 'What to compare')).toHaveCount(0);
  await expect(page.getByText('3 reads with Classic sparse')).toBeVisible();
  await expect(button(page, 'Punch hole')).toHaveCount(0);
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 1024],
  ['dark', 390],
] as const) {
  test(`it is accessible in ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    await visit(page, './#v=1&p=hotplug&vs=flatmem');
    await press(page, 'All options…');
    await expect(region(page, 'Trace B')).toBeVisible();
    await expectAccessible(page, 'main');
  });
}
