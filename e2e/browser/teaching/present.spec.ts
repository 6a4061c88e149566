import { COURSE } from '../../../src/lessons/course';
import { violationsOfAnyRule } from '../support/audit';
import { banks, boxIn, dragAcross } from '../support/lanes';
import { button, choose, openedPicture, press, pressKey, traceInput } from '../support/page';
import { settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

test.use({ viewport: { width: 1280, height: 720 } });

async function type(page, key) {
  await page.keyboard.press(key);
  await settled(page);
}

/** The texts on screen that are under 15 px once they are magnified. */
const smallTexts = (page) =>
  page.locator('body *').evaluateAll((all) =>
    all
      .filter((each) => each.matches('input, select') || [...each.childNodes].some((node) => node.nodeValue?.trim()))
      .filter((each) => each.checkVisibility() && each.getClientRects().length > 0)
      .filter((each) => Number.parseFloat(getComputedStyle(each).fontSize) * each.currentCSSZoom < 15)
      .map((each) => each.outerHTML.slice(0, 120)),
  );

test('the picture outlasts a change of machine, and leaving gives the whole explorer back', async ({ page }) => {
  await visit(page, '/#v=1&p=laptop&show=physical-map');
  await press(page, 'Present');
  await press(page, 'Stop presenting');
  await expect(page).toHaveURL(/#v=1&p=laptop&pic=layout$/);
  await press(page, 'Present');
  await type(page, '3');
  await choose(page, 'Machine', 'A GPU');
  await expect(openedPicture(page)).toHaveText('Section table');
  await type(page, 'Control+z');
  await expect(page).toHaveURL(/p=laptop&pic=table&mode=present/);
  expect(await violationsOfAnyRule(page)).toEqual([]);
  await press(page, 'More');
  await type(page, 'Escape');
  await expect(button(page, 'Stop presenting')).toBeVisible();
  await type(page, 'Escape');
  await expect(page).toHaveURL(/#v=1&p=laptop&pic=table$/);
});

test('keys 1 to 5 choose the picture, and no text is under 15 px', async ({ page }) => {
  for (const link of ['p=toy52&m=classic', 'p=pmem&step=1']) {
    await visit(page, `/#v=1&${link}&mode=present`);
    for (const [index, title] of ['Lookup', 'Layout', 'Section table', 'Cost', 'Devices'].entries()) {
      await type(page, `${index + 1}`);
      await expect(openedPicture(page)).toHaveText(title);
      expect.soft(await smallTexts(page), `${link}, ${title}`).toEqual([]);
    }
  }
  await visit(page, '/#v=1&p=laptop&mode=present&show=headline-map-table-cost-trace-owner-bits-flags-reads');
  expect(await smallTexts(page)).toEqual([]);
  await choose(page, 'Machine', 'Edit machine');
  expect(await smallTexts(page)).toEqual([]);
});

test('a clicker steps through the lookup, and in other pictures through the timeline', async ({ page }) => {
  await visit(page, '/#v=1&p=hotplug&step=0&pfn=100000&pic=lookup&mode=present');
  const line = page.locator('.walk [aria-current="step"]');
  await type(page, 'PageDown');
  await type(page, 'PageDown');
  await expect(line).toContainText('vmemmap + pfn');
  await pressKey(traceInput(page), 'PageDown');
  await expect(line).toContainText('PMD');

  const note = page.locator('.step-note');
  await press(page, 'Layout');
  await pressKey(page.locator('.machine-button'), 'ArrowDown');
  await expect(note).toContainText('Step 1.');
  await pressKey(page.locator('.track'), 'ArrowRight');
  await expect(note).toContainText('Step 2.');
  await pressKey(page.getByRole('application'), 'PageUp');
  await expect(note).toContainText('Step 1.');
  const mark = await page.locator('.track .track-mark').nth(2).boundingBox();
  await page.mouse.click(mark.x + mark.width / 2, mark.y + mark.height / 2);
  await expect(note).toContainText('Boot stage 3.');
});

test('Page Down walks the whole course, in large type', async ({ page }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await visit(page, `/#v=1&lesson=${COURSE[0].id}&mode=present`);
  for (const { id, ask } of COURSE.flatMap(({ steps }) => steps)) {
    await expect(page.locator('.lesson')).toHaveAttribute('data-lesson', id);
    expect.soft(await smallTexts(page), id).toEqual([]);
    await page.keyboard.press('PageDown');
    if (!ask) continue;
    await expect(page.getByTestId('reveal')).toBeVisible();
    await page.keyboard.press('PageDown');
  }
});

test('a magnified bank goes where the pointer drags it', async ({ page }) => {
  await visit(page, '/#v=1&p=toy52&pic=lookup&mode=present');
  // The first bank is eight frames, so a drag by its own width moves it to frames 8 to 15.
  const bank = await boxIn(page, 'physical', /0x0–0x800|frames 0\D+7\b/);
  await dragAcross(page, bank, bank.x + bank.width);
  await page.mouse.up();
  await expect(banks(page).first()).toHaveText(/0x800–0x1000|frames 8\D+15\b/);
});

test('the theme can be chosen, and Share shows a QR code', async ({ page }) => {
  await visit(page, '/#v=1&p=laptop&mode=present');
  await press(page, 'Dark theme');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(page.locator('body')).not.toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await press(page, 'Share');
  const code = page.getByRole('img', { name: 'QR code of the link' });
  await expect(code).toBeInViewport({ ratio: 1 });
  await expect(code.locator('path')).toHaveCSS('fill', 'rgb(0, 0, 0)');
  await press(page, 'Link and files');
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/#v=1&p=laptop&pic=layout$/);
});
