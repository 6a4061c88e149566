import { choose, click, modelButton, openPicture } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

test.use({ viewport: { width: 1366, height: 768 } });

const CONTROLS = 'button, a[href], input, select, textarea, summary, [role="slider"]';

/** The words that can be seen, those in the picture included. A word has a letter, so a frame's number is not one. */
const wordsOn = (page) =>
  page.evaluate(() => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) {
      const { parentElement, nodeValue } = walker.currentNode;
      const hidden = !parentElement.checkVisibility() || parentElement.closest('title, .visually-hidden, .skip-links');
      if (!hidden) texts.push(nodeValue);
    }
    return texts.flatMap((text) => text.split(/\s+/)).filter((word) => /\p{L}/u.test(word));
  });

test('a first visit is calm, does not scroll, and says that it is about Linux', async ({ page }) => {
  await visit(page, './');
  await expect(page.getByRole('application', { name: /^Lookup/ })).toBeVisible();
  const controls = await page
    .locator(CONTROLS)
    .evaluateAll((all) => all.filter((each) => each.checkVisibility() && !each.closest('.stage, .skip-links')).length);
  expect(controls).toBeLessThanOrEqual(30);
  const words = await wordsOn(page);
  expect(words.length, words.join(' ')).toBeLessThanOrEqual(200);
  expect(words).toContain('Linux');
  const scrolling = await page
    .locator('html, .stage, .side-scroll')
    .evaluateAll((all) => all.filter((each) => each.scrollHeight > each.clientHeight).map((each) => each.className));
  expect(scrolling).toEqual([]);
});

test('neither the strip nor the model switch moves for a picture, a warning or a step', async ({ page }) => {
  await visit(page, './#v=1&p=laptop');
  const places = () =>
    Promise.all(
      [page.locator('[data-name="physical"]').last(), modelButton(page, 'FLATMEM')].map((each) => each.boundingBox()),
    );
  const before = await places();
  await click(modelButton(page, 'FLATMEM'));
  await click(page.getByRole('button', { name: 'Previous step' }));
  for (const title of ['Layout', 'Section table', 'Cost', 'Devices', 'Lookup']) {
    await openPicture(page, title);
    await expect(page.getByRole('button', { name: /What-if\s?: Linux would not build this/ })).toBeInViewport();
    expect(await places(), title).toEqual(before);
  }
  await click(page.getByRole('button', { name: /^What-if/ }));
  await expect(page.getByRole('group', { name: 'Why not' })).toContainText('32-bit kernels only');
});

test('the header shows the whole name of the machine at every width', async ({ page }) => {
  await visit(page, './');
  await choose(page, 'Machine', 'Two pmem namespaces');
  for (const width of [1366, 1280, 1152, 1024, 390]) {
    await page.setViewportSize({ width, height: 768 });
    const lacking = await page
      .locator('.app-header, .machine-button > span')
      .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
    expect.soft(lacking, `${width} px`).toEqual([0, 0]);
  }
});
