import { challengeOf, PLACES } from '../../../src/lessons/course';
import { PRESETS } from '../../../src/screen/presets';
import { violationsOfAnyRule } from '../support/audit';
import { boxIn, dragAcross } from '../support/lanes';
import { button, press, pressKey } from '../support/page';
import { settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

test.use({ viewport: { width: 1024, height: 768 } });

async function scrolling(page) {
  await settled(page);
  return page
    .locator('html, .pictures, .side-panel')
    .evaluateAll((all) =>
      all.filter((each) => each.scrollHeight > each.clientHeight + 1).map((each) => each.className),
    );
}

async function presentLesson(page, id) {
  await visit(page, `/#v=1&lesson=${id}`);
  await expect(page.locator('.lesson')).toHaveAttribute('data-lesson', id);
  await press(page, 'Present');
  await expect(button(page, 'Stop presenting')).toBeVisible();
}

test('the mode has no editors, outlasts presets and undo, and ends with Escape', async ({ page }) => {
  test.slow();
  await visit(page, '/#v=1&p=hotplug');
  await press(page, 'Present');
  await expect(button(page, 'Stop presenting')).toBeVisible();
  for (const name of ['Edit machine', 'Add step', 'Delete step']) await expect(button(page, name)).toBeHidden();
  await expect(page.locator('.edit-surface')).toHaveCount(0);
  await press(page, 'FLATMEM');
  await page.keyboard.press('Control+z');
  await expect(button(page, 'vmemmap').first()).toHaveAttribute('aria-pressed', 'true');
  for (const { id } of PRESETS) {
    await page.getByLabel('Machine', { exact: true }).selectOption(id);
    await expect(page).toHaveURL(new RegExp(`p=${id}&mode=present`));
    await expect.poll(() => scrolling(page)).toEqual([]);
  }
  expect(await violationsOfAnyRule(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(button(page, 'Present')).toBeFocused();
});

test('a clicker moves the timeline by one, wherever the focus is', async ({ page }) => {
  await visit(page, '/#v=1&p=hotplug&step=0&mode=present');
  const caption = page.locator('.step-caption');
  await pressKey(page.getByLabel('Machine', { exact: true }), 'ArrowDown');
  await expect(caption).toContainText('Step 1.');
  await pressKey(page.locator('.track'), 'ArrowRight');
  await expect(caption).toContainText('Step 2.');
  await pressKey(page.locator('.track'), 'Delete');
  await pressKey(page.locator('.lanes-surface'), 'PageUp');
  await expect(caption).toContainText('Step 1.');
  await expect(page).toHaveURL(/p=hotplug&step=1&mode=present/);
  const marks = await Promise.all((await page.locator('.track .track-mark').all()).map((each) => each.boundingBox()));
  const mark = marks.sort((a, b) => a.x - b.x)[2];
  await page.mouse.click(mark.x + mark.width / 2, mark.y + mark.height / 2);
  await expect(caption).toContainText('Boot stage 3.');
});

test('Page Down walks the whole course, and no step scrolls', async ({ page }) => {
  test.slow();
  await presentLesson(page, PLACES[0].id);
  for (const { id, step } of PLACES) {
    await expect(page.locator('.lesson')).toHaveAttribute('data-lesson', id);
    await expect.poll(() => scrolling(page), { message: id }).toEqual([]);
    await page.keyboard.press('PageDown');
    if (!challengeOf(step)) continue;
    await expect(page.getByTestId('reveal')).toBeVisible();
    await expect.poll(() => scrolling(page), { message: id }).toEqual([]);
    await page.keyboard.press('PageDown');
  }
});

test('a lesson’s task can still be done by hand', async ({ page }) => {
  await presentLesson(page, 'flat-drag');
  await expect(page.locator('.pictures')).toHaveAttribute('style', /--zoom/);
  await page.locator('.lanes-surface').hover();
  const bank = await boxIn(page, 'physical', /0xa00–0x1200/);
  await dragAcross(page, bank, bank.left + bank.width * 5);
  await page.mouse.up();
  await expect(page.getByTestId('reveal')).toBeVisible();
});

test('panels can be chosen, and Share shows a QR code', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await visit(page, '/#v=1&p=laptop&mode=present');
  await press(page, 'Panels');
  await page.getByRole('checkbox', { name: 'Trace', exact: true }).check();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('region', { name: 'Trace' })).toBeVisible();
  await press(page, 'Share');
  const code = page.getByRole('img', { name: 'QR code of the link' });
  await expect(code).toBeInViewport({ ratio: 1 });
  await expect(code.locator('path')).toHaveCSS('fill', 'rgb(0, 0, 0)');
  await press(page, 'Link and files');
  await expect(page.getByRole('textbox', { name: 'Link' })).not.toHaveValue(/mode=/);
});

test('the ordinary header is one row at 1440 px', async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await visit(page, '/');
  expect((await page.getByRole('banner').boundingBox()).height).toBeLessThan(60);
});
