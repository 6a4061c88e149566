// Editing by hand, on the strip. The arithmetic of a drag is tested in Vitest.

import { expectAccessible } from '../support/audit';
import { add, banks, boxIn, details, dragAcross, dragRightUntil, ghostLabel } from '../support/lanes';
import { button, choose, click, field, modelButton, press, pressKey } from '../support/page';
import { settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

const HIGH_BANK = /6 GiB of RAM/;
const laptop = (page) => visit(page, './#v=1&p=laptop');
const onStrip = (page, text) => details(page, 'physical').filter({ hasText: text }).first();
const controls = (page) => page.getByRole('group', { name: /^Change / });

async function clickOn(page, detail) {
  const { x, y } = await boxIn(page, 'physical', detail);
  await page.mouse.click(x, y);
  await settled(page);
}

test('the picture follows a held bank, Escape abandons the drag, and undo takes one back', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&pic=layout');
  const bank = await boxIn(page, 'physical', HIGH_BANK);
  await dragAcross(page, { ...bank, x: bank.left + 20 }, bank.left + 20 + bank.width / 5.875);
  await expect(details(page, 'sections').last()).toContainText('sections 40–87');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(details(page, 'sections').last()).toContainText('sections 32–79');

  await dragRightUntil(page, bank, '6 GiB at 8G');
  await page.mouse.up();
  await expect(onStrip(page, '0x200000000–0x380000000')).toBeAttached();
  await expect(controls(page)).toHaveCount(0);
  await page.keyboard.press('Control+Z');
  await expect(onStrip(page, '0x100000000–0x280000000')).toBeAttached();
});

test('a bank that is clicked can be split, holed, given a node and deleted', async ({ page }) => {
  await laptop(page);
  await expect(controls(page)).toHaveCount(0);
  await clickOn(page, HIGH_BANK);
  await expectAccessible(page, '.strip-editing');
  await press(controls(page), 'Split');
  await expect(onStrip(page, '0x100000000–0x1a0000000')).toBeAttached();
  await clickOn(page, /3.5 GiB of RAM/);
  await press(controls(page), 'Punch a hole');
  await expect(onStrip(page, 'A hole of 256 MiB')).toBeAttached();
  await controls(page).getByLabel('Node').selectOption('1');
  await expect(onStrip(page, /on node 1, 0x1a0000000/)).toBeAttached();
  await press(controls(page), 'Delete');
  await expect(banks(page).filter({ hasText: 'node 1' })).toHaveCount(0);
});

test('a step that is dragged from the palette says where it would be refused, and can be dragged again', async ({
  page,
}) => {
  await laptop(page);
  const [bank, hole] = [await boxIn(page, 'physical', HIGH_BANK), await boxIn(page, 'physical', /hole of 2 GiB/)];
  await press(page, 'Add memory or a device');
  await page.getByRole('button', { name: /^Hot-added RAM/ }).hover();
  await page.mouse.down();
  await page.mouse.move(bank.x, bank.y, { steps: 4 });
  await expect(ghostLabel(page)).toContainText('EEXIST: already RAM');
  await expect(page.locator('.strip-ghost')).toContainText('refused: already RAM');
  await page.mouse.up();
  await dragAcross(page, await boxIn(page, 'refused', ''), hole.x);
  await page.mouse.up();
  await expect(onStrip(page, '0x80000000–0x100000000, offline')).toBeAttached();
  await expect(page.locator('.track')).toHaveAttribute('aria-valuemax', '1');
});

test('keys alone add, move, resize and delete, and step a field', async ({ page }) => {
  await laptop(page);
  await pressKey(button(page, 'Add memory or a device'), 'Enter');
  await pressKey(page.locator(':focus'), 'Enter');
  await pressKey(page.locator(':focus'), 'Tab');
  const handle = page.locator(':focus');
  await expect(handle).toHaveAccessibleName('Edit 2 GiB of RAM, 0x300000000–0x380000000');
  await pressKey(handle, 'Shift+ArrowRight');
  await pressKey(handle, 'Shift+ArrowUp');
  await expect(handle).toHaveAccessibleName('Edit 2.5 GiB of RAM, 0x320000000–0x3c0000000');
  await pressKey(handle, 'ArrowLeft');
  await pressKey(handle, 'Delete');
  await expect(banks(page).filter({ hasText: HIGH_BANK })).toHaveCount(0);

  await choose(page, 'Machine', 'Edit machine');
  await pressKey(field(page, 'Bank 3’s size'), 'ArrowUp');
  await expect(onStrip(page, '2.75 GiB of RAM')).toBeAttached();
});

test('a finger drags pmem from the palette, and moves it', async ({ page, context }) => {
  const touch = await context.newCDPSession(page);
  await touch.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  await page.setViewportSize({ width: 390, height: 844 });
  await laptop(page);
  async function swipe(from, to) {
    const finger = (type, ...touchPoints) => touch.send('Input.dispatchTouchEvent', { type, touchPoints });
    await finger('touchStart', { x: from.x, y: from.y });
    await finger('touchMove', { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    await finger('touchMove', { x: to.x, y: to.y });
    await finger('touchEnd');
  }
  const hole = await boxIn(page, 'physical', /hole of 2 GiB/);
  await press(page, 'Add memory or a device');
  const item = await page.getByRole('button', { name: /^Persistent memory/ }).boundingBox();
  await swipe({ x: item.x + 20, y: item.y + 10 }, hole);
  await expect(onStrip(page, /pmem .* 0x80000000–0x100000000/)).toBeAttached();
  await swipe(await boxIn(page, 'physical', /pmem/), { x: 380, y: hole.y });
  await expect(onStrip(page, 'A hole of 2 GiB, 0x7ffdf000')).toBeAttached();
  await expect(onStrip(page, 'pmem')).toBeAttached();
});

test('a lecturer builds a machine in under 20 gestures, with no dialog and no typing', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await visit(page, './#v=1&p=toy52&mode=present&pic=layout');
  await page.evaluate(() => {
    window.gestures = [];
    for (const type of ['pointerdown', 'keydown', 'beforeinput']) {
      window.addEventListener(type, () => window.gestures.push(type), true);
    }
    new MutationObserver(() => document.querySelector('dialog[open]') && window.gestures.push('dialog')).observe(
      document,
      { subtree: true, attributes: true, childList: true },
    );
  });

  await choose(page, 'Machine', 'New machine: x86-64');
  await expect(details(page, 'physical').filter({ hasText: 'A hole' })).toHaveCount(0);
  await add(page, 'RAM');
  await dragRightUntil(page, await boxIn(page, 'physical', /^1 GiB of RAM/), '1 GiB at 1T');
  await page.mouse.up();
  await expect(onStrip(page, '0x10000000000–0x10040000000')).toBeAttached();

  // 64 bytes for each 4 KiB: 1,025 GiB of addresses under FLATMEM, and 3 GiB of RAM in the sparse models.
  const headline = page.locator('.headline');
  await expect(headline).toContainText('3 GiB of RAM needs 16.02 GiB of struct pages');
  await click(modelButton(page, 'Classic'));
  await expect(headline).toContainText('48 MiB of struct pages, in 24 arrays');
  await click(modelButton(page, 'vmemmap'));
  await expect(headline).toContainText('48 MiB of struct pages, mapped');

  await add(page, 'Hot-added RAM');
  await expect(onStrip(page, 'offline')).toBeAttached();
  await press(controls(page), 'Online');
  await expect(onStrip(page, 'offline')).not.toBeAttached();

  await add(page, 'Persistent memory');
  await press(controls(page), 'Struct pages on the device (map=dev)');
  await expect(onStrip(page, 'in its altmap')).toBeAttached();

  await page.keyboard.press('1');
  await clickOn(page, /of pmem/);
  await expect(headline).toContainText('stored on the device');

  const gestures = await page.evaluate(() => window.gestures);
  expect(new Set(gestures)).toEqual(new Set(['pointerdown', 'keydown']));
  expect(gestures.length).toBeLessThan(20);
});

async function holdTrack(page) {
  const { x, y, width } = await page.locator('.track-line').first().boundingBox();
  await page.mouse.move(x + width, y);
  await page.mouse.down();
  return (stage) => page.mouse.move(x + (width * (stage - 1)) / 4, y);
}

test('the address bar is written when a scrub rests, not while it moves', async ({ page }) => {
  await page.clock.install({ time: 0 });
  await laptop(page);
  const toStage = await holdTrack(page);
  await page.clock.pauseAt(3_600_000);
  // Pressing the track started the address bar's timer. Once that has run out, the next change is written at once.
  await page.clock.runFor(1000);
  await toStage(4);
  await expect(page).toHaveURL(/step=-1/);
  for (const stage of [3, 2, 1]) {
    await page.clock.runFor(300);
    await toStage(stage);
    await expect(page.locator('.track')).toHaveAttribute('aria-valuenow', `${stage - 5}`);
  }
  expect(page.url()).toMatch(/step=-1/);
  await page.clock.runFor(400);
  await expect(page).toHaveURL(/step=-4/);
});
