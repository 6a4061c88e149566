import { expectAccessible } from '../support/audit';
import { choose, clipboard, enter, pressFirst, region } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

const card = (page, id) => page.locator(`[data-problem="${id}"]`);
const bar = (page) => region(page, 'Exercise');

async function openSet(page) {
  await visit(page, './');
  await expect(page).toHaveURL(/#v=1/);
  await visit(page, `${page.url()}&page=exercises&seed=1`);
  await expect(page.getByText('0 of 16 solved')).toBeVisible();
}

test('a mistake is named, and answers outlast the explorer and a reload', async ({ page }) => {
  await openSet(page);
  const problem = card(page, 'offset-page');
  // mem_map is 0xcfe00000, ARCH_PFN_OFFSET 0x60000, the PFN 0x60e30, and a struct page 32 bytes.
  await enter(problem.getByRole('textbox'), 'd0a1c600');
  await expect(problem.getByRole('status')).toContainText('You forgot ARCH_PFN_OFFSET');
  await enter(problem.getByRole('textbox'), '0xCFE1_C600');
  await expect(problem.getByRole('status')).toHaveText('Right.');
  await pressFirst(problem, 'Worked answer');
  await expect(problem.locator('[data-step="toPage"]')).toContainText('= 0xcfe1c600');

  await card(page, 'flat-cost').getByRole('textbox').fill('half done');
  await pressFirst(problem, 'Open in the explorer');
  await expect(bar(page)).toContainText('0xcfe1c600');
  await pressFirst(bar(page), 'Back to the exercises');
  await expect(problem.getByRole('textbox')).toBeFocused();
  await expect(card(page, 'flat-cost').getByRole('textbox')).toHaveValue('half done');

  await reload(page);
  await expect(problem).toContainText('✓ solved');
  await pressFirst(page, 'New problems');
  await expect(page.getByText('0 of 16 solved')).toBeVisible();
});

test('a warm-up leads back to the same set, and a worked answer plays in Lookup', async ({ page }) => {
  await openSet(page);
  await pressFirst(card(page, 'offset-pfn'), 'Warm up on the toy');
  await pressFirst(page, 'Show me');
  await pressFirst(page, 'On to the problems');
  await expect(page.getByRole('dialog')).toContainText('Set 1:');
  await expect(card(page, 'offset-pfn')).toContainText('Warm up on the toy ✓');
  await pressFirst(card(page, 'offset-pfn'), 'Worked answer');
  await pressFirst(card(page, 'offset-pfn'), 'Play it in Lookup');
  await expect(bar(page)).toContainText('page_to_pfn(page)');
  await expect(bar(page).getByRole('button', { name: 'Pause' })).toBeVisible();
});

test('the link for the class gives the same problems', async ({ page, context, friend }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await visit(page, './');
  await choose(page, 'Learn', 'Exercises');
  await pressFirst(page, 'Copy link for the class');
  await expect(page.getByRole('dialog')).toContainText('Copied');
  await visit(friend, await clipboard(page));
  await expect(friend.locator('.exercise')).toHaveCount(16);
  await expect(friend.locator('.exercise')).toHaveText(await page.locator('.exercise').allTextContents());
});

test('goals are reached in the explorer, and not by deleting RAM', async ({ page }) => {
  await openSet(page);
  await pressFirst(page, 'Fit the map under 1 MiB');
  await expect(bar(page)).toContainText('now: 16.25 MiB');
  await choose(page, 'Machine', 'Edit');
  await pressFirst(page, 'Delete bank 2');
  await expect(bar(page)).toContainText('✕ The banks stay as they are');
  await pressFirst(page, 'Reset the machine');
  await pressFirst(page.getByRole('banner'), 'Classic sparse');
  await expect(bar(page)).toContainText('now: 1 MiB');
  await enter(page.getByRole('textbox', { name: 'SECTION_SIZE_BITS' }), '25');
  await expect(bar(page)).toContainText('Goal reached');

  await pressFirst(page, 'Back to the exercises');
  await expect(page.getByRole('button', { name: 'under 1 MiB ✓ reached' })).toBeVisible();
  await pressFirst(page, 'Make this hotplug succeed');
  await pressFirst(page, /^Fix: /);
  await expect(bar(page)).toContainText('✓ No step is refused');
  await expect(bar(page)).toContainText('now: 0 B');

  await pressFirst(page, 'Back to the exercises');
  await pressFirst(page, 'Give the RAM back');
  await pressFirst(page.getByRole('main'), /map=dev/);
  await expect(bar(page)).toContainText('Goal reached');
});

test('the sheet prints alone and without answers, and the key apart', async ({ page }) => {
  await openSet(page);
  await page.evaluate(() => Object.assign(window, { print() {} }));
  const printed = async (button) => {
    await page.emulateMedia({ media: 'screen' });
    await pressFirst(page, button);
    await page.emulateMedia({ media: 'print' });
    return page.locator('body').innerText();
  };
  const sheet = await printed('Print the sheet');
  expect(sheet).toContain('15. How much');
  expect(sheet).not.toMatch(/0xcfe1c600|Edit machine|Worked answer/);
  expect(await printed('Print the answer key')).toContain('Answer: 0xcfe1c600');
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 390],
] as const) {
  test(`accessible in ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    const audit = async (selector) => {
      await expectAccessible(page, selector);
      expect(await page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    };
    await openSet(page);
    await pressFirst(card(page, 'classic-pfn'), 'Worked answer');
    await enter(card(page, 'classic-pfn').getByRole('textbox'), '1');
    await audit('dialog');
    await pressFirst(page, 'Waste no struct page');
    await expect(bar(page)).toContainText('conditions hold');
    await audit('.exercise-bar');
  });
}
