import { GiB, MiB } from '../../../src/core/base/units';
import { defaultKernel } from '../../../src/core/kernel/arch';
import { encodeLink } from '../../../src/screen/link';
import { expectAccessible } from '../support/audit';
import { button, openStepCard, press, pressKey } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

const add = (start, size = GiB) => ({ op: 'add', start, size, node: 0, memmapOnMemory: false });
const online = { op: 'online', start: 8n * GiB, size: GiB, zone: 'movable' };

async function open(page, steps, view = {}, build = {}) {
  const kernel = { ...defaultKernel('x86_64'), ...build };
  const scenario = { kernel, memory: [{ start: 0n, end: 2n * GiB, node: 0 }], steps, watch: [] };
  await visit(page, `./#${encodeLink({ scenario, view })}`);
}

const bar = (page) => page.getByRole('region', { name: 'Timeline' });
const note = (page) => page.locator('.step-note');
const ADD = 'Hotplug or map a device';
const slider = (page) => bar(page).getByRole('slider');
const field = (page, name) => page.getByRole('dialog').getByRole('textbox', { name, exact: true });
const expectAt = (page, text) => expect(slider(page)).toHaveAttribute('aria-valuetext', text);

test('buttons, keys and dragging move along the timeline, and the link holds the place', async ({ page }) => {
  await open(page, [add(8n * GiB), online]);
  await openStepCard(page);
  await expect(bar(page)).toContainText('chmem --enable --zone Movable -b 64-71');
  expect((await bar(page).boundingBox()).height).toBeLessThanOrEqual(48);
  await press(page, 'Previous step');
  await expectAt(page, 'Step 1 of 2: add 1 GiB');
  await pressKey(slider(page), 'Home');
  await pressKey(slider(page), 'ArrowRight');
  // The card stays open while the timeline is used, and Escape closes it.
  await expect(bar(page)).toContainText('memblocks_present');
  await page.keyboard.press('Escape');
  await expect(bar(page)).not.toContainText('memblocks_present');
  await expect(note(page)).toContainText('RAM makes 16 sections present');
  await reload(page);
  await expectAt(page, 'Boot stage 2 of 5: sparse_init');
  const { x, y, width } = await slider(page).boundingBox();
  await page.mouse.move(x + 5, y + 10);
  await page.mouse.down();
  await expectAt(page, 'Boot stage 1 of 5: memblock');
  await page.mouse.move(x + width + 20, y - 50);
  await expectAt(page, 'Step 2 of 2: online movable');
});

test('playing stops at either end', async ({ page }) => {
  await open(page, [add(8n * GiB)], { step: 0 });
  await openStepCard(page);
  await button(page, 'Play forwards').click();
  await expectAt(page, /^Step 1/);
  await expect(button(page, 'Pause')).toBeHidden();
  await pressKey(slider(page), 'Home');
  await press(page, 'Next step');
  await button(page, 'Play backwards').click();
  await expectAt(page, /^Boot stage 1/);
  await expect(button(page, 'Pause')).toBeHidden();
});

test('one click mends a refused step, and undo brings it back', async ({ page }) => {
  await open(page, [add(0x1_0020_0000n)]);
  await expect(bar(page)).toContainText('refused: EINVAL');
  await press(page, 'Fix: Add 1 GiB at 0x108000000');
  await expectAt(page, 'Step 1 of 1: add 1 GiB');
  await page.keyboard.press('Control+z');
  await expectAt(page, 'Step 1 of 1: add 1 GiB, refused: EINVAL');
});

test('the form keeps bad input, takes any node, and inserts after the position in view', async ({ page }) => {
  await open(page, [add(8n * GiB)], { step: -2 }, { nodesShift: 0 });
  await press(page, ADD);
  await field(page, 'Size').fill('lots');
  await pressKey(field(page, 'Size'), 'Enter');
  await expect(page.getByRole('alert')).toContainText('Size "lots" is not a number');
  await field(page, 'Size').fill('2g');
  await field(page, 'Node').fill('5');
  await pressKey(field(page, 'Node'), 'Enter');
  await expectAt(page, 'Step 1 of 2: add 2 GiB');
  await expect(note(page)).toContainText('joins node 5');
  await openStepCard(page);
  await press(page, 'Edit step');
  await field(page, 'Size').fill('100m');
  await press(page, 'Save step');
  await expectAt(page, 'Step 1 of 2: add 100 MiB, refused: EINVAL');
});

test('moving and deleting a step replays the rest', async ({ page }) => {
  await open(page, [add(8n * GiB), online]);
  await openStepCard(page);
  await press(page, 'Move step earlier');
  await expectAt(page, 'Step 1 of 2: online movable, refused: ENOENT');
  await pressKey(slider(page), 'Shift+ArrowRight');
  await expectAt(page, 'Step 2 of 2: online movable');
  await pressKey(slider(page), 'ArrowLeft');
  await press(page, 'Delete step');
  await pressKey(slider(page), 'End');
  await expectAt(page, 'Step 1 of 1: online movable, refused: ENOENT');
});

test('1,024 steps draw no more than fits, and one more is refused', async ({ page }) => {
  await open(
    page,
    Array.from({ length: 1024 }, (_, index) => add(BigInt(index + 4) * GiB, 128n * MiB)),
  );
  await expectAt(page, /^Step 1024 of 1024/);
  expect(await slider(page).locator('path').count()).toBeLessThan(100);
  await press(page, ADD);
  await press(page, 'Add to timeline');
  await expect(page.getByRole('alert')).toContainText('the limit is 1024');
});

for (const [width, colorScheme] of [
  [1440, 'light'],
  [390, 'dark'],
]) {
  test(`the bar and its form are accessible at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await open(page, [add(8n * GiB), online, online], { selection: 0x200123n });
    await openStepCard(page);
    await expect(button(page, ADD)).toBeInViewport();
    await expectAccessible(page, '.timeline');
    await press(page, ADD);
    await page.getByLabel('Action').selectOption('mapDevice');
    await expectAccessible(page, 'dialog');
  });
}
