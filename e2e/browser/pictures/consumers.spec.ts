import { expectAccessible } from '../support/audit';
import { click, press, region } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

async function use(page, preset, tab = 'use') {
  await visit(page, `./#v=1&p=${preset}&step=1&tab=${tab}`);
  return [region(page, 'Picture'), page.locator('.devices-side')];
}

test('a page goes to the GPU, holds up its unmap, and comes back through both callbacks', async ({ page }) => {
  const [picture, side] = await use(page, 'gpu');
  await press(side, 'Migrate to the GPU');
  await expect(picture).toContainText('not present');
  await expect(side).toContainText('Pagemap references 2');
  await expectAccessible(page, '.devices-side');
  await press(side, 'Touch from the CPU');
  await expect(picture).toContainText(/do_swap_page.*migrate_to_ram.*put_page.*page_free/);
  await press(side, 'Migrate to the GPU');
  await press(side, 'Unmap the device');
  await expect(side).toContainText('an unmap waits');
  await press(side, 'Touch from the CPU');
  await expect(side).toContainText('No device is mapped');
});

test('direct I/O pins a DAX page for as long as it takes', async ({ page }) => {
  const [picture, side] = await use(page, 'pmem');
  await press(side, 'Read through the page cache');
  await expect(picture).toContainText('copied twice');
  await press(side, 'Direct I/O into a DAX mapping');
  await expect(picture).toContainText('1 → 1,025 → 1');
});

test('ACS sends a transfer to the host bridge, which must be a known one', async ({ page }) => {
  const [picture, side] = await use(page, 'p2pdma');
  await expect(picture).toContainText('would go from device to device');
  await click(side.getByLabel('ACS redirect'));
  await expect(picture).toContainText('The kernel refuses');
  await click(side.getByLabel('Known host bridge'));
  await expect(picture).toContainText('goes up through the host bridge');
  await expectAccessible(page, '.devices-side');
});

test('a BAR page is pinned only with its flag', async ({ page }) => {
  const [picture, side] = await use(page, 'p2pdma', 'page');
  await press(side, 'Pin');
  await expect(picture).toContainText('EREMOTEIO');
  await side.getByRole('checkbox', { name: 'FOLL_PCI_P2PDMA' }).check();
  await press(side, 'Pin');
  await expect(picture).toContainText('1,025, with 1 pin');
  await expectAccessible(page, '.devices-side');
  await press(side, 'Unpin');
  await expect(side).toContainText('0 pins');
});
