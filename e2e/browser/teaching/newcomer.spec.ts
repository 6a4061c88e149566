import { capture } from '../../kernel/captures';
import { banks, boxIn, dragRightUntil } from '../support/lanes';
import { click, enter, modelButton, openPicture, region, traceInput } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

test('a newcomer pastes a boot log, drags a bank, traces a PFN in each model, and sends the link', async ({
  page,
  friend,
}) => {
  await visit(page, './#v=1&p=toy');
  await click(page.getByRole('button', { name: 'Paste your dmesg' }));
  await page.getByRole('dialog').getByRole('textbox').first().fill(capture('x86_64-laptop').text('dmesg.txt'));
  await click(page.getByRole('button', { name: 'Replace the open machine' }));

  const bank = await boxIn(page, 'physical', /6 GiB of RAM/);
  await dragRightUntil(page, bank, '6 GiB at 5G');
  await page.mouse.up();
  await expect(banks(page).filter({ hasText: '0x140000000–0x2c0000000' })).toHaveCount(1);

  await openPicture(page, 'Lookup');
  const lookup = region(page, 'The lookup, line by line');
  await enter(traceInput(page), '0x100000');
  for (const [model, follows] of [
    ['FLATMEM', 'pfn_to_page'],
    ['Classic sparse', 'pfn_valid'],
    ['vmemmap', 'pfn_valid'],
  ]) {
    await click(modelButton(page, model));
    await expect(lookup).toContainText(`${follows}(0x100000)`);
  }
  await enter(traceInput(page), '0x140000');
  await expect(lookup).toContainText('0xffffea0005000000');
  await expect(page).toHaveURL(/pfn=140000/);

  await visit(friend, page.url());
  // What the box says about the typed text is not part of the link.
  await expect(page.locator('.trace-input')).toContainText('Read as a PFN');
  const said = await page.locator('.trace-input').textContent();
  const shown = (await page.getByRole('main').textContent()).replace(said, 'PFN or address');
  await expect(friend.getByRole('main')).toHaveText(shown);
});
