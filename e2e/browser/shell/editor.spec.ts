import { GiB } from '../../../src/core/base/units';
import { defaultKernel } from '../../../src/core/kernel/arch';
import { encodeLink } from '../../../src/screen/link';
import { expectAccessible } from '../support/audit';
import { button, choose, click, enter, field, press, pressKey } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

/** Banks of 1 GiB, at 0, 4 GiB, 8 GiB and so on. */
async function openEditor(page, count = 3) {
  const starts = Array.from({ length: count }, (_, index) => BigInt(index) * 4n * GiB);
  const memory = starts.map((start) => ({ start, end: start + GiB, node: 0 }));
  const scenario = { kernel: defaultKernel('x86_64'), memory, steps: [], watch: [] };
  await visit(page, `./#${encodeLink({ scenario, view: {} })}`);
  await choose(page, 'Machine', 'Edit machine');
}

const cell = (page, bank, column) => field(page, `Bank ${bank}’s ${column}`);

test('fields take sizes in any spelling, and the edit survives a reload', async ({ page }) => {
  await openEditor(page);
  await enter(cell(page, 1, 'size'), '512m');
  await expect(cell(page, 1, 'end')).toHaveValue('0x20000000');
  await enter(cell(page, 1, 'end'), '0x1_0000_0000', 'Tab');
  await expect(cell(page, 1, 'size')).toHaveValue('4 GiB');
  await enter(field(page, 'Title'), '<b>Mine</b>');
  await reload(page);
  await expect(page).toHaveTitle('<b>Mine</b> · Pageframe');
  await choose(page, 'Machine', 'Edit machine');
  await expect(cell(page, 1, 'size')).toHaveValue('4 GiB');
});

test('a refusal is in words, keeps the text and the machine, and Escape reverts', async ({ page }) => {
  await openEditor(page);
  const url = page.url();
  const end = cell(page, 3, 'end');
  await enter(end, '1G');
  await expect(end).toHaveAccessibleDescription('Bank 3’s end 0x40000000 is not after its start, 0x200000000.');
  await expect(end).toHaveValue('1G');
  await pressKey(end, 'Escape');
  await expect(end).toHaveValue('0x240000000');
  await enter(cell(page, 1, 'end'), '5G');
  await expect(page.getByRole('alert')).toContainText('overlaps');
  expect(page.url()).toBe(url);
  await expectAccessible(page, '.editor');
});

test('the focus stays with a bank that changes place', async ({ page }) => {
  await openEditor(page);
  await enter(cell(page, 1, 'start'), '16G');
  await expect(cell(page, 3, 'start')).toBeFocused();
  await enter(cell(page, 3, 'start'), '0', 'Tab');
  await expect(cell(page, 1, 'end')).toBeFocused();
  await enter(cell(page, 1, 'start'), '32G', 'Tab');
  await expect(cell(page, 3, 'end')).toBeFocused();
  await expect(cell(page, 3, 'end')).toHaveValue('0x840000000');
});

test('banks are split, deleted, added and holed by keyboard', async ({ page }) => {
  await openEditor(page);
  await pressKey(button(page, 'Split bank 1'), 'Enter');
  await expect(cell(page, 2, 'start')).toHaveValue('0x20000000');
  await pressKey(button(page, 'Delete bank 4'), 'Enter');
  await expect(button(page, 'Delete bank 3')).toBeFocused();
  await pressKey(button(page, 'Add a bank'), 'Enter');
  await expect(cell(page, 4, 'start')).toBeFocused();
  await field(page, 'Hole at').fill('16M');
  await enter(field(page, 'of size'), '1M');
  await expect(cell(page, 2, 'start')).toHaveValue('0x1100000');
});

test('RAM is fitted to another architecture in one click', async ({ page }) => {
  await openEditor(page);
  for (const [label, end] of [
    ['Toy', '0x400'],
    ['arm64', '0x8000000'],
  ]) {
    await page.getByRole('combobox', { name: 'Architecture' }).selectOption({ label });
    await press(page, 'Fit the RAM and switch');
    await expect(cell(page, 1, 'end')).toHaveValue(end);
  }
  await page.getByRole('combobox', { name: 'Page size' }).selectOption('64 KiB');
  await expect(field(page, 'SECTION_SIZE_BITS')).toHaveValue('29');
});

test('an override resets to the architecture’s value', async ({ page }) => {
  await openEditor(page);
  const url = page.url();
  await enter(field(page, 'SECTION_SIZE_BITS'), '30');
  await expect(page).not.toHaveURL(url);
  await click(page.getByRole('button', { name: 'Reset to 27' }));
  await expect(page).toHaveURL(url);
});

test('4,096 banks are shown a page at a time, and the page follows a moved bank', async ({ page }) => {
  await openEditor(page, 4096);
  await expect(page.locator('[data-bank]')).toHaveCount(16);
  await enter(cell(page, 1, 'start'), '32T');
  await expect(cell(page, 4096, 'start')).toBeFocused();
  await press(page, 'Add a bank');
  await expect(page.getByRole('alert')).toContainText('the limit is 4096');
});

test('long lists turn by pages, in the editor and as text', async ({ page }) => {
  await openEditor(page, 40);
  const place = (within) => within.getByRole('status').filter({ hasText: ' of ' }).first();
  const editor = page.locator('.editor');
  await expect(place(editor)).toHaveText('1–16 of 40');
  await expect(button(page, 'Previous banks')).toBeDisabled();
  await press(page, 'Last banks');
  await expect(place(editor)).toHaveText('33–40 of 40');
  await expect(cell(page, 40, 'start')).toHaveValue('0x2700000000');
  await expect(button(page, 'Next banks')).toBeDisabled();
  await press(page, 'Previous banks');
  await expect(place(editor)).toHaveText('17–32 of 40');

  // 40 banks, the 39 holes between them, and the struct pages at the top of the last bank.
  await choose(page, 'More', 'Lookup as text');
  const physical = page.getByRole('dialog').getByRole('region', { name: 'Physical memory' });
  await press(physical, 'Next rows');
  await expect(place(physical)).toHaveText('33–64 of 80');
  await expect(physical.getByRole('cell').first()).toContainText('0x1000000000–0x1040000000');
});

test('a boot option makes a zone Movable, and a bad one is refused', async ({ page }) => {
  await openEditor(page);
  await enter(field(page, 'movablecore='), '1G');
  await expect(page.getByText('Zone Movable has 1 GiB on node 0.')).toBeVisible();
  await enter(field(page, 'kernelcore='), '120%');
  await expect(page.getByText(/is not a whole percentage/)).toBeVisible();
  await page.getByRole('combobox', { name: 'Linux version' }).selectOption('6.14');
  await expect(page.getByText(/near Linux 6.14, the exact release is not established/)).toBeVisible();
  await expectAccessible(page);
});
