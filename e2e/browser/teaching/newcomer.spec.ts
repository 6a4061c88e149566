import { expect, test } from '@playwright/test';
import { capture } from '../../kernel/captures';
import { banks, boxIn, dragAcross } from '../support/lanes';

test('a newcomer pastes a boot log, drags a bank, traces a PFN in each model, and sends the link', async ({
  page,
  browser,
}) => {
  await page.goto('./#v=1&p=toy');
  await page.getByRole('button', { name: 'Paste your dmesg' }).click();
  await page.getByRole('dialog').getByRole('textbox').first().fill(capture('x86_64-laptop').text('dmesg.txt'));
  await page.getByRole('button', { name: 'Replace the open machine' }).click();

  const bank = await boxIn(page, 'physical', /6 GiB of RAM/);
  await dragAcross(page, bank, bank.x + bank.width / 6);
  await page.mouse.up();
  await expect(banks(page).filter({ hasText: '0x140000000–0x2c0000000' })).toHaveCount(1);

  await page.getByRole('group', { name: 'Side panel' }).getByRole('button', { name: 'Trace' }).click();
  const trace = page.getByRole('region', { name: 'Trace' });
  await trace.getByRole('textbox').fill('0x100000');
  await page.keyboard.press('Enter');
  for (const [model, valid] of [
    ['FLATMEM', 'yes'],
    ['Classic sparse', 'no'],
    ['vmemmap', 'no'],
  ]) {
    await page.getByRole('group', { name: 'Memory model' }).getByRole('button', { name: model }).click();
    await expect(trace).toContainText(`pfn_valid: ${valid}`);
  }
  await trace.getByRole('textbox').fill('0x140000');
  await page.keyboard.press('Enter');
  await expect(trace).toContainText('0xffffea0005000000');
  await expect(page).toHaveURL(/pfn=140000/);

  const friend = await browser.newPage({ viewport: page.viewportSize() });
  await friend.goto(page.url());
  await expect(friend.getByRole('main')).toHaveText(await page.getByRole('main').textContent());
});
