// During a drag the panels take turns and the address bar waits. All of them must catch up afterwards.

import { TURNS } from '../../../src/store/turns';
import { boxIn, dragAcross } from '../support/lanes';
import { region } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

test.beforeEach(({ page }) => visit(page, './#v=1&p=laptop'));

async function holdTrack(page) {
  const { x, y, width } = await page.locator('.track-line').first().boundingBox();
  await page.mouse.move(x + width, y);
  await page.mouse.down();
  return (stage) => page.mouse.move(x + (width * (stage - 1)) / 4, y);
}

test('every panel catches up when a scrub rests, whoever had the last turn', async ({ page }) => {
  const toStage = await holdTrack(page);
  for (const _ of TURNS) {
    await toStage(1);
    await expect(region(page, 'Section table')).toContainText('mem_section is still NULL');
    await expect(region(page, 'Cost')).toContainText('Struct pages after memblock');
    await expect(region(page, 'Trace')).toContainText('fails here');
    await expect(region(page, 'Memory map')).toContainText('has no struct pages yet');
    await expect(region(page, 'Timeline')).toContainText('Boot stage 1.');
    await toStage(2);
    await expect(region(page, 'Section table')).toContainText('1 of 2,048 roots allocated');
    await expect(region(page, 'Cost')).toContainText('Struct pages after sparse_init');
    await expect(region(page, 'Trace')).toContainText('pfn_valid: yes');
  }
});

test('every panel follows a bank that is still held, and goes back when the drag is abandoned', async ({ page }) => {
  const bank = await boxIn(page, 'physical', /6 GiB of RAM/);
  // From 4–10 GiB to 4–6 GiB, which leaves the selected PFN, at 6.6 GiB, in no section.
  await dragAcross(page, { x: bank.right - 2, y: bank.y }, bank.left + bank.width / 3);
  await expect(region(page, 'Trace')).toContainText('fails here');
  await expect(region(page, 'Section table')).not.toContainText('section_mem_map =');
  await expect(region(page, 'Cost')).toContainText('64 MiB');
  await page.keyboard.press('Escape');
  await expect(region(page, 'Trace')).toContainText('pfn_valid: yes');
  await expect(region(page, 'Section table')).toContainText('section_mem_map =');
  await expect(region(page, 'Cost')).not.toContainText('64 MiB ·');
});

test('the address bar is written when a scrub rests, not while it moves', async ({ page }) => {
  await page.clock.install({ time: 0 });
  await reload(page);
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
