import { expect, test } from '@playwright/test';
import { expectAccessible } from '../support/audit';
import { clipboard, press } from '../support/page';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the selection has commands for both debuggers, beside what to expect', async ({ page }) => {
  await page.goto('./#v=1&p=laptop&pfn=1a3c00&side=verify');
  // 0xffffea0000000000 + 0x1a3c00 × 64
  const check = page.getByRole('listitem').filter({ hasText: 'pfn_to_page(prog, 0x1a3c00)' });
  await expect(check).toContainText('Expect 0xffffea00068f0000');
  await expectAccessible(page, '.verify');
  await press(page, 'crash');
  await page.getByRole('button', { name: 'Copy all' }).click();
  expect(await clipboard(page)).toMatch(/^px mem_section\[0\]\[52\]\.section_mem_map\n.*_refcount\.counter$/s);
});

test('the machine has a QEMU command, or a reason', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto('./#v=1&p=cxl&side=verify');
  await page.getByRole('button', { name: 'Boot it in QEMU' }).click();
  await page.getByRole('button', { name: 'Copy: the QEMU command' }).click();
  expect(await clipboard(page)).toMatch(/^qemu-system-x86_64 .* -m 16G,slots=1,.*nokaslr/s);
  await expect(page.locator('.verify')).toContainText('device_add pc-dimm');
  await page.getByText('Kernel options').click();
  await expectAccessible(page, '.verify');
  await page.goto('./#v=1&p=64tib&side=verify');
  await page.getByRole('button', { name: 'Boot it in QEMU' }).click();
  await expect(page.locator('.verify')).toContainText('QEMU cannot build this machine. It is too large.');
});
