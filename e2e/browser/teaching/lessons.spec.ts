import { analysisOf, LESSONS } from '../../../src/lessons/course';
import { expectAccessible } from '../support/audit';
import { boxIn, dragAcross } from '../support/lanes';
import { press, pressFirst, region } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

const bar = (page) => region(page, 'Lesson');

/** The x of a PFN, from a box in the physical lane that starts at `first` and has `count` frames. */
const xOf = (box, first, count, pfn) => box.left + (box.width * (pfn - first)) / count;

const act = (page, name) => pressFirst(page.locator('[data-part="actions"]'), name);
const use = (page, name) => page.getByRole('main').locator('.button', { hasText: name }).click();

/** Each task, done in the explorer as its instruction says. */
const TASKS = {
  async 'frames-ram'(page) {
    const ram = await boxIn(page, 'physical', /4 KiB of RAM/);
    await page.mouse.click(xOf(ram, 0, 16, 10.5), ram.y);
  },
  async 'flat-drag'(page) {
    const bank = await boxIn(page, 'physical', /0xa00–0x1200/);
    await dragAcross(page, bank, xOf(bank, 10, 8, 50));
    await page.mouse.up();
  },
  async 'flat-trace'(page) {
    const hole = await boxIn(page, 'physical', /hole of 10 KiB/);
    await page.mouse.click(xOf(hole, 8, 40, 60.5), hole.y);
  },
  async 'sections-valid'(page) {
    const bank = await boxIn(page, 'physical', /2\.25 KiB of RAM/);
    await page.mouse.click(xOf(bank, 0, 9, 10.5), bank.y);
  },
  async 'vmemmap-cost'(page) {
    const bank = await boxIn(page, 'physical', /0x3000–0x3800|12K–14K/);
    await dragAcross(page, bank, xOf(bank, 48, 8, 12));
    await page.mouse.up();
  },
  'sections-switch': (page) => pressFirst(page, 'Classic sparse'),
  async 'table-extreme'(page) {
    const hole = await boxIn(page, 'physical', /hole of 10 KiB/);
    await dragAcross(page, hole, hole.x + 60);
    await page.mouse.up();
  },
  'vmemmap-switch': (page) => page.getByRole('banner').getByRole('button', { name: 'vmemmap' }).click(),
  'real-choice': (page) => page.getByRole('banner').getByRole('button', { name: 'FLATMEM' }).click(),
  'boot-memblock': (page) => pressFirst(page, 'Next step'),
  'boot-free': (page) => pressFirst(page, 'Next step'),
  'boot-flat': (page) => pressFirst(page, 'Next step'),
  'hotplug-online': (page) => act(page, /movable/i),
  async 'hotplug-remove'(page) {
    await act(page, /^offline/i);
    await act(page, /^remove/i);
  },
  'devices-altmap': (page) => pressFirst(page.getByRole('main'), /map=dev/),
  'users-pin': (page) => use(page, /^Pin$/),
  'users-pmem': (page) => use(page, /DAX/),
  'users-gpu': (page) => use(page, 'Migrate to the GPU'),
};

for (const [index, lesson] of LESSONS.entries()) {
  test(`a student walks "${lesson.title}" to its end`, async ({ page }) => {
    await visit(page, `./#v=1&lesson=${lesson.id}`);
    for (const step of lesson.steps) {
      const id = `${lesson.id}-${step.id}`;
      await expect(bar(page)).toHaveAttribute('data-lesson', id);
      await expect(page.locator('[data-pointed], .lane-callout.pointer')).toHaveCount(1);
      await expect(page.getByTestId('reveal')).toHaveCount(0);
      if (step.predict) {
        const { right } = step.predict.choices(analysisOf(step, false), analysisOf(step, true));
        await press(page.getByRole('group', { name: 'Your prediction' }), right);
        await expect(bar(page)).toContainText('Right.');
      }
      if (step.task) await TASKS[id](page);
      await expect(page.getByTestId('reveal')).toHaveCount(step.predict || step.task ? 1 : 0);
      await pressFirst(bar(page), /^(Next|Finish)/);
    }
    if (LESSONS[index + 1]) await pressFirst(page, /^Lessons$/);
    await expect(page.getByRole('dialog').getByRole('button', { name: lesson.summary })).toContainText('done');
  });
}

test('a first visit offers a lesson, and a student who wanders off finds the way back after a reload', async ({
  page,
}) => {
  await visit(page, './');
  await expect(page.getByRole('region', { name: 'Trace' })).toBeVisible();
  await pressFirst(page, 'Start the first lesson');
  await pressFirst(page, 'Show me');
  await pressFirst(page, /^Next$/);
  await expect(page.getByRole('region', { name: 'Trace' })).toHaveCount(0);
  await page.getByRole('combobox', { name: 'Machine' }).selectOption('64tib');
  await reload(page);
  await pressFirst(page, 'Back to the lesson');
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
  await pressFirst(page, '0xe0030');
  await expect(page.getByRole('region', { name: 'Trace' })).toContainText('And back');
  await expect(page.getByRole('region', { name: 'Trace' })).not.toContainText('ZONE_');
  await expectAccessible(page);
});

test('a link to a step brings what it points at into view', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await visit(page, './#v=1&lesson=table-back');
  await expect(page.locator('[data-pointed]')).toBeInViewport({ ratio: 0.9 });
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
