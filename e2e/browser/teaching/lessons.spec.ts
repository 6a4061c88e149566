import { LESSONS, placeOf } from '../../../src/lessons/course';
import { expectAccessible } from '../support/audit';
import { dragAcross } from '../support/lanes';
import { choose, click, modelButton, openPicture, press, pressFirst, region } from '../support/page';
import { reload, settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

test.use({ viewport: { width: 1366, height: 768 }, contextOptions: { reducedMotion: 'reduce' } });

const bar = (page) => region(page, 'Lesson');
const reveal = (page) => page.getByTestId('reveal');

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

const mark = (page, name) => middleOf(page.locator(`[data-name="${name}"]`).last());

/** The toy writes a number in each struct page, and lower down in each frame. */
const numbered = (page, number) => page.locator('[data-marks] > text').filter({ hasText: new RegExp(`^${number}$`) });
const frame = async (page, number) =>
  (await Promise.all((await numbered(page, number).all()).map(middleOf))).sort((a, b) => b.y - a.y)[0];

async function clickAt(page, { x, y }) {
  await page.mouse.click(x, y);
  await settled(page);
}

async function drag(page, from, to) {
  await dragAcross(page, from, to.x);
  await page.mouse.up();
  await settled(page);
}

test('a student takes the first lesson by hand', async ({ page }) => {
  await visit(page, './');
  await choose(page, 'Learn', 'Start the first lesson');
  // Nothing on the page shows that the menu is still downloading the course.
  await expect(bar(page)).toBeVisible();
  await settled(page);
  const ten = await frame(page, 10);
  await clickAt(page, ten);
  await expect(bar(page)).toContainText('That is frame 10. The struct pages are the amber row.');
  await clickAt(page, { x: ten.x, y: (await middleOf(page.locator('[data-marks] > .pick').first())).y });
  await expect(reveal(page)).toContainText('✓ Right.');
  await press(page, 'Next');

  await clickAt(page, await mark(page, '_refcount'));
  await press(page, 'Next');
  await press(bar(page), '16');
  await expect(reveal(page)).toContainText('Not quite. The answer: 4.');
  await press(page, 'Next');
  await clickAt(page, await frame(page, 13));
  await expect(page).toHaveURL(/lesson=frames-stored&revealed=1/);
  await reload(page);
  await expect(reveal(page)).toContainText('its own bytes are in frame 13');
  await press(page, 'Next');
  await press(page, 'All lessons');
  await expect(page.getByRole('button', { name: LESSONS[0].summary })).toContainText('✓ done');
});

test('tasks are done with a drag, the model switch, and by carrying struct pages', async ({ page }) => {
  await visit(page, './#v=1&lesson=flat-drag');
  const bank = await mark(page, 'pointed');
  await drag(page, bank, { x: bank.x + 350 });
  await expect(reveal(page)).toContainText('✓ Done. There are 28 frames of RAM');
  await expect(page.getByRole('button', { name: /Bring back/ })).toHaveCount(0);

  await visit(page, './#v=1&lesson=sections-switch');
  await click(modelButton(page, 'Classic sparse'));
  await expect(reveal(page)).toContainText('take 7 frames');

  await visit(page, './#v=1&lesson=devices-altmap');
  await drag(page, await mark(page, 'in ram'), await mark(page, 'data'));
  await expect(page.locator('[data-name="structPages"]')).toBeVisible();
});

test('a word and its drawn thing light up together', async ({ page }) => {
  await visit(page, './#v=1&lesson=sections-sum');
  await page.locator('[data-thing="bias"]').hover();
  const [lit, bias] = [await mark(page, 'lit'), await mark(page, 'bias')];
  expect(Math.hypot(lit.x - bias.x, lit.y - bias.y)).toBeLessThan(2);
  const bits = await mark(page, 'bits');
  await page.mouse.move(bits.x, bits.y);
  await expect(page.locator('.thing[data-lit="true"]')).toHaveText('bits');
});

test('on a phone, in the dark, a question is answered by keyboard from a list', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 390, height: 844 });
  await visit(page, './#v=1&lesson=sections-lookup');
  await page.getByText('Choose from a list instead').press('Enter');
  await page.getByLabel('Your answer').selectOption({ label: 'root 2' });
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Answer', exact: true }).press('Enter');
  await expect(reveal(page)).toContainText('✓ Right.');
  await expect(page.getByRole('button', { name: 'Next', exact: true })).toBeFocused();
});

test('the steps with the most words fit without scrolling', async ({ page }) => {
  const length = (step) => `${step.text}${step.ask?.prompt}${step.ask?.reveal}`.length;
  const longest = LESSONS.flatMap(({ steps }) => steps)
    .filter(({ ask }) => ask)
    .sort((a, b) => length(b) - length(a));
  const overflow = () =>
    page
      .locator('html, .stage, .side-scroll')
      .evaluateAll((all) => all.filter((box) => box.scrollHeight > box.clientHeight + 1).length);
  for (const { id } of longest.slice(0, 3)) {
    await visit(page, `./#v=1&lesson=${id}`);
    expect(await overflow(), id).toBe(0);
    await press(page, 'Show me');
    expect(await overflow(), id).toBe(0);
  }
});

test('a student who wanders off finds the way back', async ({ page }) => {
  await visit(page, './#v=1&lesson=flat-valid');
  await openPicture(page, 'Cost');
  await pressFirst(page, 'Bring back');
  await expect(page.locator('.headline')).toHaveText(placeOf('flat-valid').step.headline);
  await choose(page, 'Machine', 'A 64 TiB');
  await reload(page);
  await choose(page, 'Learn', 'Back to the lesson');
  await expect(bar(page)).toHaveAttribute('data-lesson', 'flat-valid');
});

test('a released link and saved progress lead to the step that now teaches the idea', async ({ page }) => {
  const progress = { version: 1, done: ['vmemmap-reads', 'vmemmap-add'], last: 'vmemmap-reads' };
  await page.addInitScript((saved) => localStorage.setItem('pageframe.progress', saved), JSON.stringify(progress));
  await visit(page, './#v=1&p=toy&m=classic&pfn=36&show=physical-sections-map-trace-flags&lesson=table-back');
  await expect(bar(page)).toHaveAttribute('data-lesson', 'sections-back');
  await expect(page.locator('[data-name="callout"]')).toHaveText('which frame?');
  await press(page, 'All lessons');
  await expect(page.getByRole('button', { name: /An array that is not all there/ })).toContainText('2 of 6');

  // The link's own machine is one Undo away.
  await page.keyboard.press('Escape');
  await press(page, 'Undo');
  await expect(page).toHaveURL(/p=toy&m=classic.*pfn=36.*show=physical/);
});

test('a link to a step that does not exist says so', async ({ page }) => {
  await page.goto('./#v=1&lesson=frames-gone');
  await expect(page.getByRole('alert')).toContainText('no lesson step "frames-gone"');
});

test('the glossary is searched by name, meaning and file', async ({ page }) => {
  await visit(page, './#v=1&p=toy&page=glossary');
  await page.getByRole('searchbox').fill('altmap');
  await expect(page.getByRole('term').first()).toHaveText('altmap');
  await expect(page.getByRole('definition').first()).toContainText('include/linux/memremap.h');
});

test('a short link opens a lesson on the projector, where a click lands where it is aimed', async ({ page }) => {
  await visit(page, './#v=1&lesson=frames-stored&mode=present');
  await expect(page.locator('.app[data-mode="present"] [data-lesson]')).toBeVisible();
  await clickAt(page, await frame(page, 13));
  await expect(reveal(page)).toContainText('✓ Right.');
});
