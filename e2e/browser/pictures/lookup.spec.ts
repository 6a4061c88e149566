import fs from 'node:fs';
import { decodeLink } from '../../../src/screen/link';
import { expectAccessible } from '../support/audit';
import { button, click, enter, modelButton, press, traceInput } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const side = (page) => page.locator('.lookup-side');
const line = (page, number) => side(page).locator(`.walk li:nth-child(${number})`);
const badge = (page, number) => page.locator(`[data-name="badge"][data-step="${number}"]`);
const working = (page, id) => side(page).locator(`[data-step="${id}"]`);
const structPage = (page, pfn) => page.locator('rect.pick').filter({ hasText: new RegExp(`of frame ${pfn}$`) });

test('an arrow and its line of C light up together', async ({ page }) => {
  await visit(page, './#v=1&p=toy52&m=classic');
  await page.locator('text[data-step="3"]', { hasText: /^3$/ }).hover();
  await expect(side(page).locator('[aria-current="step"]')).toContainText('section_mem_map');
  await line(page, 1).hover();
  await expect(badge(page, 3)).toHaveAttribute('opacity', '0.3');
  await expect(badge(page, 1)).not.toHaveAttribute('opacity');
});

test('the lookup plays a step at a time, and can be stepped by hand', async ({ page }) => {
  await page.clock.install();
  await visit(page, './#v=1&p=toy52&m=vmemmap');
  await press(page, 'Previous line');
  await expect(badge(page, 3)).toHaveAttribute('opacity', '0');
  await expect(badge(page, 2)).not.toHaveAttribute('opacity');
  await press(page, 'Next line');
  await expect(badge(page, 3)).not.toHaveAttribute('opacity');

  await page.clock.pauseAt(Date.now() + 3_600_000);
  await button(side(page), 'Play').click();
  for (const number of [1, 2, 3]) {
    await expect(line(page, number)).toHaveAttribute('data-reached', 'false');
    await page.clock.runFor(number === 1 ? 600 : 1100);
    await expect(line(page, number)).toHaveAttribute('data-reached', 'true');
  }
  await expect(button(side(page), 'Play')).toBeVisible();
});

test('a click on a struct page goes back to its frame, and the link holds that', async ({ page }) => {
  await visit(page, './#v=1&p=toy52&m=classic');
  await click(structPage(page, 45));
  await expect(line(page, 1)).toContainText('page->flags holds section 11');
  await expect(line(page, 6)).toContainText('frame 45');
  await expect(page).toHaveURL(/back=1.*pfn=2d/);
  await click(page.getByRole('button', { name: 'Forwards' }));
  await expect(side(page).getByRole('heading')).toHaveText('pfn_to_page(45)');
});

test('on a change of model a struct page slides from where it was, unless motion is reduced', async ({ page }) => {
  await page.addInitScript(() => {
    const { animate } = Element.prototype;
    window.starts = [];
    Element.prototype.animate = function (frames, timing) {
      const animation = animate.call(this, frames, timing);
      if (this.textContent === 'The struct page of frame 3') window.starts.push(this.getBoundingClientRect().x);
      return animation;
    };
  });
  await visit(page, './#v=1&p=toy52');
  const before = await structPage(page, 3).boundingBox();
  await click(modelButton(page, 'Classic'));
  expect((await structPage(page, 3).boundingBox()).x).toBeGreaterThan(before.x + 200);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await click(modelButton(page, 'FLATMEM'));
  const starts = await page.evaluate(() => window.starts);
  expect(starts).toHaveLength(1);
  expect(Math.abs(starts[0] - before.x)).toBeLessThan(2);
});

test('takes a pasted pointer, a physical address and a bad value, and shows the full working', async ({ page }) => {
  await visit(page, './#v=1&p=laptop');
  await click(page.getByText('Full working'));
  await enter(traceInput(page), 'ffffea0004000008');
  await expect(side(page)).toContainText('Read as a struct page pointer: PFN 0x100000, 8 bytes into its struct page');
  await expect(side(page).getByRole('heading').first()).toHaveText('page_to_pfn(page)');
  await expect(working(page, 'owner')).toContainText('ZONE_NORMAL');
  await expectAccessible(page, '.lookup-side');

  await enter(traceInput(page), 'banana');
  await expect(side(page)).toContainText('"banana" holds no PFN or address');
  await expect(working(page, 'toPfn')).toContainText('= 0x100000');
  await enter(traceInput(page), '1T');
  await expect(line(page, 2)).toContainText('the root is NULL');

  await enter(traceInput(page), '');
  await press(page, 'A hole with a struct page');
  await expect(page.getByText('is in a hole, but it has a struct page')).toBeVisible();
});

test('offers another reading, and another layout, each with one click', async ({ page }) => {
  await visit(page, './#v=1&p=laptop');
  await enter(traceInput(page), '14256');
  await press(page, 'As a PFN in hex: PFN 0x14256');
  await expect(side(page).getByRole('heading')).toHaveText('pfn_to_page(0x14256)');

  await enter(traceInput(page), 'ff11000100000010');
  await expect(side(page)).toContainText('fits another layout');
  await expectAccessible(page, '.lookup-side');
  await press(page, 'As a direct-map address with 57-bit addresses: PFN 0x100000');
  await expect(side(page).getByRole('heading')).toHaveText('virt_to_page(addr)');
  await expect(line(page, 2)).toContainText('0xffd4000004000000');
});

test('a message gives the KASLR base, which a picture and a link hold only when asked', async ({ page }) => {
  await visit(page, './#v=1&p=laptop');
  await enter(traceInput(page), 'page:fffff8c604000000 refcount:1 mapcount:0 pfn:0x100000');
  await expect(line(page, 1)).toContainText('0xfffff8c604000000');
  await press(page, 'Share');
  const savedPicture = async () => {
    const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as SVG')]);
    return fs.readFileSync(await file.path(), 'utf8');
  };
  const linked = async () => decodeLink(new URL(await page.getByLabel('Link', { exact: true }).inputValue()).hash);
  expect(await savedPicture()).toContain('0xffffea0004000000');
  expect((await linked()).scenario.bases).toBeUndefined();

  await page.getByLabel('Include this kernel’s KASLR bases').check();
  expect((await linked()).scenario.bases?.vmemmap).toBe(0xfffff8c600000000n);
  await expect.poll(savedPicture).toContain('0xfffff8c604000000');
});
