import { LESSONS } from '../../../src/lessons/course';
import { expectAccessible } from '../support/audit';
import { choose, press, pressFirst, region } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

const bar = (page) => region(page, 'Lesson');

for (const lesson of [LESSONS[0], LESSONS.at(-1)]) {
  test(`a student walks "${lesson.title}" to its end`, async ({ page }) => {
    await visit(page, `./#v=1&lesson=${lesson.id}`);
    for (const step of lesson.steps) {
      await expect(bar(page)).toHaveAttribute('data-lesson', `${lesson.id}-${step.id}`);
      await expect(page.locator('[data-name="pointed"]').first()).toBeVisible();
      if (step.predict || step.task) await press(page, 'Show me');
      await pressFirst(bar(page), /^(Next|Finish)/);
    }
  });
}

test('a first visit offers a lesson, and a student who wanders off finds the way back after a reload', async ({
  page,
}) => {
  await visit(page, './');
  await choose(page, 'Learn', 'Start the first lesson');
  await pressFirst(page, 'Show me');
  await pressFirst(page, /^Next$/);
  await choose(page, 'Machine', 'A 64 TiB');
  await reload(page);
  await choose(page, 'Learn', 'Back to the lesson');
  await expect(bar(page)).toHaveAttribute('data-lesson', 'frames-record');
});

test('a wrong prediction is told so, and the answer survives a reload', async ({ page }) => {
  await visit(page, './#v=1&lesson=frames-price');
  await pressFirst(page, /^4 KiB$/);
  await expect(bar(page)).toContainText('Not quite.');
  await expect(page).toHaveURL(/revealed=1/);
  await reload(page);
  await expect(page.getByTestId('reveal')).toContainText('16 × 64 bytes = 1 KiB');
});

test('an answered step passes axe in the dark, and fits a phone', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 390, height: 844 });
  await visit(page, './#v=1&lesson=vmemmap-add');
  await press(bar(page), '8');
  await expectAccessible(page);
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

test('a short link opens a lesson on the projector', async ({ page }) => {
  await visit(page, './#v=1&lesson=flat&mode=present');
  await expect(page.locator('.app[data-mode="present"] [data-lesson]')).toHaveAttribute('data-lesson', /^flat-/);
});
