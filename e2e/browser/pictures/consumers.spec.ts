import { expectAccessible } from '../support/audit';
import { press } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

async function use(page, preset, tab = 'Use it') {
  await visit(page, `./#v=1&p=${preset}&step=1`);
  await press(page.getByRole('group', { name: 'Detail' }), tab);
  return page.locator('.consumers');
}

test('a page goes to the GPU, holds up its unmap, and comes back through both callbacks', async ({ page }) => {
  const diagram = await use(page, 'gpu');
  await press(diagram, 'Migrate to the GPU');
  await expect(diagram.getByRole('img')).toHaveAccessibleName(/GPU page \(count 1\).*not present/);
  await expect(diagram).toContainText('Pagemap references 2');
  await press(diagram, 'Touch from the CPU');
  await expect(diagram.getByRole('listitem')).toHaveText([/do_swap_page/, /migrate_to_ram/, /put_page/, /page_free/]);
  await press(diagram, 'Migrate to the GPU');
  await expect(diagram).toContainText('Pagemap references 2');
  await press(diagram, 'Unmap the device');
  await expect(diagram).toContainText('an unmap waits');
  await press(diagram, 'Touch from the CPU');
  await expect(page.getByText('the waiting unmap goes on').first()).toBeVisible();
});

test('direct I/O pins a DAX page for as long as it takes', async ({ page }) => {
  const diagram = await use(page, 'pmem');
  await press(diagram, 'Read through the page cache');
  await expect(diagram.getByRole('img')).toContainText('example');
  await press(diagram, 'Direct I/O into a DAX mapping');
  await expect(diagram.getByRole('img')).toContainText('1 → 1,025 → 1');
});

test('ACS sends a transfer to the host bridge, which must be a known one', async ({ page }) => {
  const diagram = await use(page, 'p2pdma');
  await expect(diagram.getByRole('img')).toHaveAccessibleName(/Direct/);
  await diagram.getByLabel('ACS redirect').check();
  await press(diagram, 'Transfer');
  await expect(page.getByText('so the kernel refuses').first()).toBeVisible();
  await diagram.getByLabel('Known host bridge').check();
  await expect(diagram.getByRole('img')).toHaveAccessibleName(/Through the host bridge/);
});

test('a BAR page is pinned only with its flag', async ({ page }) => {
  const pins = await use(page, 'p2pdma', 'struct page');
  await press(pins, 'Pin');
  await expect(page.getByText('EREMOTEIO').first()).toBeVisible();
  await pins.getByRole('checkbox', { name: 'FOLL_PCI_P2PDMA' }).check();
  await press(pins, 'Pin');
  await expect(pins).toContainText('Page count 1,025');
  await press(pins, 'Unpin');
  await expect(pins).toContainText('0 pins');
});

for (const [preset, tab, button, colorScheme] of [
  ['pmem', 'Use it', 'Direct I/O into a DAX mapping', 'light'],
  ['gpu', 'Use it', 'Migrate to the GPU', 'dark'],
  ['p2pdma', 'Use it', 'Transfer', 'light'],
  ['p2pdma', 'struct page', 'Pin', 'dark'],
] as const) {
  test(`${preset}'s ${tab} tab fits a phone and passes axe`, async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await press(await use(page, preset, tab), button);
    await expectAccessible(page, '.consumers');
  });
}
