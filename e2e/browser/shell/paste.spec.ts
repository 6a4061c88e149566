import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { decodeLink } from '../../../src/screen/link';
import { treeBlob } from '../../fuzz/seeds';
import { expectAccessible } from '../support/audit';
import { choose, click, openedPicture, traceInput } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const captured = (file) => fs.readFileSync(`e2e/kernel/captures/arm64-64k/${file}`, 'utf8');

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop a boot log')).toBeVisible();
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

const undo = (page) => page.getByRole('button', { name: 'Undo' });

test.beforeEach(({ page }) => visit(page, './#v=1&p=laptop'));

test('a pasted log is refused or previewed, corrected and opened', async ({ page }) => {
  await click(page.getByRole('button', { name: 'Paste your dmesg' }));
  const dialog = page.getByRole('dialog');
  const show = dialog.getByRole('button', { name: 'Replace the open machine' });
  await dialog.getByRole('textbox').fill('Early memory node ranges');
  await expect(dialog.getByRole('alert')).toContainText('cut short');
  await expect(show).toBeDisabled();
  await dialog.getByRole('textbox').fill(captured('dmesg.txt'));
  await expect(dialog).toContainText('Page size: 64 KiB');
  await dialog.getByLabel('Node bits').selectOption('3');
  await expect(dialog).toContainText('Node bits: 3 (your choice)');
  await click(dialog.getByRole('listitem').filter({ hasText: 'Page size: 64' }).getByRole('button'));
  await expect(dialog.locator('pre')).toContainText('percpu: Embedded');
  await expectAccessible(page, 'dialog');
  const headline = page.locator('.headline');
  const before = await headline.innerText();
  await click(show);
  await expect(openedPicture(page)).toHaveText('Cost');
  await expect(headline).not.toHaveText(before);
  await click(undo(page));
  await expect(headline).toHaveText(before);
});

test('a bad file is named, and a good scenario opens at once', async ({ page }) => {
  await drop(page, 'bad.json', '{"version": 99}');
  await expect(page.getByText('bad.json: version: 99 is from a newer')).toBeVisible();
  await expect(undo(page)).toHaveCount(0);
  await drop(page, 'scenario.json', captured('scenario.json'));
  await expect(undo(page)).toBeEnabled();
});

test('a dropped log goes to the preview', async ({ page }) => {
  await drop(page, 'boot.txt', captured('dmesg.txt'));
  await expect(page.getByRole('dialog')).toContainText('Architecture: arm64');
});

async function openBox(page) {
  await click(page.getByRole('button', { name: 'Paste your dmesg' }));
  return page.getByRole('dialog');
}

test('reading a log makes no request, and the link holds none of its text', async ({ page, context, baseURL }) => {
  const dialog = await openBox(page);
  await click(dialog.getByRole('button', { name: 'Try an example' }));
  await expect(dialog).toContainText('Recognised: Boot log');
  const requests = [];
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  await dialog
    .getByRole('textbox')
    .fill(captured('dmesg.txt').replace(/Linux version \S+|command line:/gi, '$&-secret'));
  await expect(dialog).toContainText('Page size: 64 KiB');
  expect(requests).toEqual([]);

  await click(dialog.getByRole('button', { name: 'Replace the open machine' }));
  await expect(page).toHaveURL(/explain/);
  // The panel that opens loads its own code, and nothing else.
  expect(requests.filter((request) => !request.startsWith(`GET ${baseURL}`) || /\?|secret/.test(request))).toEqual([]);
  const link = JSON.stringify(decodeLink(new URL(page.url()).hash.slice(1)), (_, value) =>
    typeof value === 'bigint' ? `${value}` : value,
  );
  expect(link).toContain('arm64');
  expect(link).not.toMatch(/secret|percpu|\[mem/);
});

test('pieces add to the open machine, and a dump_page opens in Lookup', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await choose(page, 'More', 'Paste your dmesg');
  const dialog = page.getByRole('dialog');
  await expectAccessible(page, 'dialog');
  const buffer = gzipSync('CONFIG_NODES_SHIFT=10\n');
  await dialog.locator('input[type=file]').setInputFiles({ name: 'config.gz', mimeType: 'application/gzip', buffer });
  await expect(dialog).toContainText('Node bits: 10');
  await dialog.getByRole('textbox').fill(`{"dev":"namespace0.0","mode":"fsdax","map":"dev","size":262144000}
    page: refcount:1 mapcount:0 mapping:0000000000000000 index:0x0 pfn:0x2345`);
  await dialog.getByLabel('Start of persistent memory').fill('64G');
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText('0x1000000000 (your choice)');
  await expectAccessible(page, 'dialog');
  await click(dialog.getByRole('button', { name: 'Add to the open machine' }));
  await expect(traceInput(page)).toHaveValue('0x2345');
});

test('a huge paste is read without being put in the box', async ({ page }) => {
  const dialog = await openBox(page);
  await dialog.getByRole('textbox').evaluate((box, log) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', log + 'usb 1-1: nothing about memory\n'.repeat(40_000));
    const event = new Event('paste', { bubbles: true, cancelable: true });
    box.dispatchEvent(Object.assign(event, { clipboardData }));
  }, captured('dmesg.txt'));
  await expect(dialog).toContainText('Page size: 64 KiB', { timeout: 30_000 });
  await expect(dialog.locator('textarea')).toHaveCount(0);
  await click(dialog.getByRole('button', { name: 'Clear' }));
  await expect(dialog.getByRole('textbox')).toHaveValue('');
});

test('a pasted line stays text, and a dropped device-tree blob is read', async ({ page }) => {
  const dialog = await openBox(page);
  await dialog.getByRole('textbox').fill(`/dts-v1/; / { model = "<i id=x>&amp;"; #address-cells = <1>;
    #size-cells = <1>; memory@0 { device_type = "memory"; reg = <0 0x4000000>; }; }; // </title><i id=x>"'$(id)\`&amp;`);
  await click(dialog.locator('.primary'));
  await expect(page).toHaveTitle('<i id=x>&amp; · Pageframe');
  await expect(page.locator('#x')).toHaveCount(0);

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'board.dtb'));
      return transfer;
    },
    [...treeBlob()],
  );
  await page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await click(dialog.locator('.primary'));
  await expect(page.locator('.headline')).toContainText('128 MiB');
});

test('an excerpt opens with a warning, which stays with the machine', async ({ page }) => {
  await click(page.getByRole('button', { name: 'Paste your dmesg' }));
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox').fill(`DMA [mem 0x0000000040000000-0x00000000ffffffff]
Normal [mem 0x0000000100000000-0x00000001ffffffff]
Early memory node ranges
node 0: [mem 0x0000000040000000-0x000000017fffffff]`);
  await expect(dialog.getByRole('region', { name: 'Warning' })).toContainText('stops inside the range list');
  await expectAccessible(page);
  await click(dialog.getByRole('button', { name: 'Replace the open machine' }));
  await expect(page.locator('.headline')).toContainText('In doubt: ');
  await click(page.getByRole('button', { name: /Doubt ?: this is an excerpt/ }));
  await expect(page.getByText('It may have more RAM than is shown')).toBeVisible();
});
