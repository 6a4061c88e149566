import { expectAccessible } from '../support/audit';
import { button, choose, click, clipboard, press } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the selection has commands for both debuggers, beside what to expect', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&pfn=1a3c00');
  await choose(page, 'More', 'Check on a real kernel');
  await expect(page).toHaveURL(/side=verify$/);
  // 0xffffea0000000000 + 0x1a3c00 × 64
  const check = page.getByRole('listitem').filter({ hasText: 'pfn_to_page(prog, 0x1a3c00)' });
  await expect(check).toContainText('Expect 0xffffea00068f0000');
  await expectAccessible(page, '.verify');
  await press(page, 'crash');
  await click(page.getByRole('button', { name: 'Copy all' }));
  await expect
    .poll(() => clipboard(page))
    .toMatch(/^px mem_section\[0\]\[52\]\.section_mem_map\n.*_refcount\.counter$/s);
  await press(page, 'Close');
  await expect(page.getByRole('region', { name: 'About Lookup' })).toBeVisible();
  await expect(button(page, 'More')).toBeFocused();
});

test('the machine has a QEMU command, or a reason', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await visit(page, './#v=1&p=cxl&side=verify');
  await click(page.getByRole('button', { name: 'Boot it in QEMU' }));
  await click(page.getByRole('button', { name: 'Copy: the QEMU command' }));
  await expect.poll(() => clipboard(page)).toMatch(/^qemu-system-x86_64 .* -m 16G,slots=1,.*nokaslr/s);
  await expect(page.locator('.verify')).toContainText('device_add pc-dimm');
  await click(page.getByText('Kernel options'));
  await expectAccessible(page, '.verify');
  await visit(page, './#v=1&p=64tib&side=verify');
  await click(page.getByRole('button', { name: 'Boot it in QEMU' }));
  await expect(page.locator('.verify')).toContainText('QEMU cannot build this machine. It is too large.');
});
