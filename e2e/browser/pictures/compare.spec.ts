import fs from 'node:fs';
import { expectAccessible } from '../support/audit';
import { button, click, enter, field, press, region } from '../support/page';
import { reload, settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

const sides = (page) => page.locator('[data-name="side"]');
const figures = (page, name) => page.locator('.compare-table tbody', { hasText: name }).locator('td');
const unfold = (page, title) => click(page.locator('summary', { hasText: title }));

test('a suggestion is compared, swapped, reloaded and closed, on the picture that was open', async ({ page }) => {
  await visit(page, './#v=1&p=far-banks&pic=table');
  await press(page, 'More');
  await press(page, 'Compare two kernels');
  await page.getByRole('combobox', { name: 'Compare with' }).selectOption('FLATMEM');
  // 1,026 GiB of addresses at 64 bytes for each 4 KiB.
  await expect(figures(page, 'Cost at boot').last()).toHaveText('16.03 GiB');
  await expect(page.locator('[data-name="tag"]')).toHaveText('what-if');
  await press(page, 'Swap sides');
  await expect(page).toHaveURL(/m=flatmem.*vs=vmemmap/);
  await reload(page);
  await expect(sides(page)).toHaveText(['A: FLATMEM', 'B: vmemmap']);
  await press(page, 'Stop comparing');
  await expect(region(page, 'About Section table')).toBeVisible();
  await expect(button(page, 'More')).toBeFocused();
});

test('the selection is tied by address when page sizes differ', async ({ page }) => {
  await visit(page, './#v=1&p=64k-pages&vs=page_4096&pic=lookup');
  await expect(figures(page, 'Selected PFN')).toHaveText(['0x1a3c0', '0x1a3c00']);
  await unfold(page, 'Look up a PFN');
  await press(page, '4 KiB pages');
  await enter(field(page, 'PFN or address to look up'), '0x50007');
  await expect(figures(page, 'Selected PFN')).toHaveText(['0x5000', '0x50007']);
  await expect(page).toHaveURL(/vspfn=50007/);
  await press(page, 'Swap sides');
  await expect(figures(page, 'Selected PFN')).toHaveText(['0x50007', '0x5000']);
});

test('the timeline speaks for each side', async ({ page }) => {
  await visit(page, './#v=1&p=hotplug&vs=section_30&step=1');
  await expect(page.locator('.step-note')).toContainText(
    /With 128 MiB sections:.*With 1 GiB sections:\s+refused: EINVAL/,
  );
  await expect(page.getByRole('slider')).toHaveAttribute('aria-valuetext', /EINVAL, but not on every side/);
  // 512 MiB more at 64 bytes for each 4 KiB, on side A only.
  await expect(figures(page, 'at this step')).toHaveText(['72 MiB', '64 MiB']);
});

test('a refused second side says why, and can be mended', async ({ page }) => {
  await visit(page, './#v=1&p=far-banks&vs=physmem_36');
  await expect(region(page, 'Compare')).toContainText('beyond the 64 GiB that this kernel can address');
  await unfold(page, 'All options');
  await enter(page.getByLabel('MAX_PHYSMEM_BITS, side B'), '41');
  await expect(figures(page, 'Allocated roots')).toHaveText(['2 out of 2,048', '2 out of 64']);
  await expectAccessible(page, 'main');
});

test('three lookups fit a projector, follow a drag, and are saved as one file', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await visit(page, './#v=1&p=toy52&vs=all&pic=lookup&mode=present');
  await expect(sides(page)).toHaveText(['FLATMEM', 'Classic sparse', 'vmemmap']);
  expect(await page.locator('.stage').evaluate((stage) => stage.scrollHeight - stage.clientHeight)).toBeLessThan(2);

  const bank = await page.locator('.stage rect', { hasText: 'of RAM on node 0, frames 32–51' }).boundingBox();
  const [x, y] = [bank.x + bank.width / 2, bank.y + bank.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - (8 * bank.width) / 20, y, { steps: 4 });
  await page.mouse.up();
  await settled(page);
  // RAM now ends at frame 44, and a frame holds 4 struct pages.
  await expect(page.locator('[data-name="stored"]')).toContainText(['11 frames', '7 frames', '7 frames']);

  await press(page, 'More');
  const saved = page.waitForEvent('download');
  await press(page, 'Save as SVG');
  const svg = fs.readFileSync(await (await saved).path(), 'utf8');
  expect(svg).toMatch(/mem_map \+ pfn.*section_mem_map.*vmemmap \+ pfn/s);
});

test('on a phone it is accessible, and has a text equivalent for each side', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await visit(page, './#v=1&p=hotplug&vs=all');
  await press(page, 'What differs');
  await expectAccessible(page, 'main');
  await press(page, 'More');
  await press(page, 'Lookup as text');
  await expect(page.getByRole('dialog')).toContainText(/With FLATMEM.*With Classic sparse.*With vmemmap/);
});
