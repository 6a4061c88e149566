import { banks, boxIn, details, dragAcross } from '../support/lanes';
import { click } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

const HIGH_BANK = /6 GiB of RAM/;

test.beforeEach(({ page }) => visit(page, './#v=1&p=laptop'));

test('the views follow a bank while it is dragged, and undo brings it back', async ({ page }) => {
  const bank = await boxIn(page, 'physical', HIGH_BANK);
  await dragAcross(page, bank, bank.x + bank.width / 6);
  await expect(details(page, 'sections').last()).toContainText('sections 40–87');
  await page.mouse.up();
  await expect(banks(page).filter({ hasText: '0x140000000–0x2c0000000' })).toHaveCount(1);
  await click(page.getByRole('button', { name: 'Undo' }));
  await expect(banks(page).filter({ hasText: '0x100000000–0x280000000' })).toHaveCount(1);
  await page.keyboard.press('Control+Shift+Z');
  await expect(banks(page).filter({ hasText: '0x140000000–0x2c0000000' })).toHaveCount(1);
});

test('Escape abandons a drag', async ({ page }) => {
  const bank = await boxIn(page, 'physical', HIGH_BANK);
  await dragAcross(page, { ...bank, x: bank.right - 2 }, bank.x);
  await expect(banks(page).filter({ hasText: '3 GiB of RAM' })).toHaveCount(1);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(banks(page).filter({ hasText: HIGH_BANK })).toHaveCount(1);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('banks are created, split, holed and deleted on the picture', async ({ page }) => {
  const tool = (name) => page.getByRole('group', { name: 'Dragging tool' }).getByRole('button', { name }).click();
  const hole = await boxIn(page, 'physical', /hole of 2 GiB/);
  await dragAcross(page, hole, hole.x + hole.width / 4);
  await page.mouse.up();
  await expect(banks(page).filter({ hasText: '0xc0000000–0xe0000000' })).toHaveCount(1);

  await tool('Split');
  const whole = await boxIn(page, 'physical', HIGH_BANK);
  await page.mouse.click(whole.x, whole.y);
  await expect(banks(page).filter({ hasText: '3 GiB of RAM' })).toHaveCount(2);

  await tool('Punch hole');
  await dragAcross(page, { ...whole, x: whole.left + whole.width / 6 }, whole.left + whole.width / 3);
  await page.mouse.up();
  await expect(details(page, 'physical').filter({ hasText: 'hole of 1 GiB, 0x140000000' })).toHaveCount(1);

  await tool('Delete');
  const half = await boxIn(page, 'physical', /3 GiB of RAM/);
  await page.mouse.click(half.x, half.y);
  await expect(banks(page).filter({ hasText: '3 GiB of RAM' })).toHaveCount(0);
});

test('the wheel zooms to single struct pages, and a key shows all again', async ({ page }) => {
  const map = await boxIn(page, 'map', /1,572,864 struct pages/);
  await page.mouse.move(map.x, map.y);
  for (let turn = 0; turn < 12; turn++) await page.mouse.wheel(0, -500);
  const cells = page.locator('[data-labels="map"] .cell');
  await expect(cells.first()).toHaveText(/^0xffffea000[67]/);
  await page.mouse.click(map.x, map.y);
  await page.keyboard.press('0');
  await expect(cells).toHaveCount(0);
});

test('two fingers zoom', async ({ page, context }) => {
  const touch = await context.newCDPSession(page);
  await touch.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  await reload(page);
  const { x, y } = await boxIn(page, 'map', /1,572,864 struct pages/);
  const fingers = (type, apart) =>
    touch.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: [
        { x: x - apart, y },
        { x: x + apart, y },
      ],
    });
  await fingers('touchStart', 20);
  await fingers('touchMove', 160);
  await expect(page.getByText(/^1\.\d+ GiB in view/)).toBeVisible();
});
