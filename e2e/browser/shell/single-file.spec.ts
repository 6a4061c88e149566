import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { click } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

test.use({ offline: true });

let file: string;
let strays: string[];

// The file is copied to an empty folder, so that it cannot use anything else in dist.
test.beforeEach(async ({ context }, info) => {
  fs.copyFileSync('dist/pageframe.html', info.outputPath('pageframe.html'));
  file = pathToFileURL(info.outputPath('pageframe.html')).href;
  strays = [];
  context.on('request', (request) => {
    if (!request.url().startsWith(file) && !/^(blob|data):/.test(request.url())) strays.push(request.url());
  });
});

test.afterEach(() => expect(strays).toEqual([]));

test('from disk, a worker traces a PFN, and the link survives a reload', async ({ page }) => {
  await visit(page, `${file}#v=1&p=laptop&pic=lookup`);
  await page.locator('.trace-input input').fill('0x12345');
  await page.keyboard.press('Enter');
  // 0xffffea0000000000 + 0x12345 × 64
  await expect(page.locator('.walk')).toContainText('0xffffea000048d140');
  expect([...new Set(page.workers().map((worker) => new URL(worker.url()).protocol))]).toEqual(['blob:']);
  await expect(page).toHaveURL(/pfn=12345/);
  await reload(page);
  await expect(page.locator('.walk')).toContainText('0xffffea000048d140');
});

test('from disk, the fonts show, and the file holds their licences', async ({ page }) => {
  await visit(page, file);
  const states = () => page.evaluate(() => [...document.fonts].map(({ status }) => status));
  await expect.poll(states).toEqual(['loaded', 'loaded', 'loaded']);
  expect(fs.readFileSync('dist/pageframe.html', 'utf8').split('</html>').at(-1)).toMatch(
    /The Inter Project Authors.*The JetBrains Mono Project Authors.*OPEN FONT LICENSE/s,
  );
});

test('from disk, a lesson opens by its short link', async ({ page }) => {
  await visit(page, `${file}#v=1&page=lessons&p=toy`);
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.goto('about:blank');
  await visit(page, `${file}#v=1&lesson=flat-drag`);
  await expect(page.getByRole('region', { name: 'Lesson', exact: true })).toBeVisible();
  await expect(page).toHaveURL(/pageframe\.html#.+&lesson=/);
});

test('from disk, a log is pasted, Back undoes it, and a PNG is saved', async ({ page }) => {
  await visit(page, `${file}#v=1&p=laptop&pic=layout`);
  const headline = page.locator('.headline');
  const before = await headline.innerText();
  await click(page.getByRole('button', { name: 'Paste your dmesg' }));
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox').fill(fs.readFileSync('e2e/kernel/captures/arm64-64k/dmesg.txt', 'utf8'));
  await expect(dialog).toContainText('Page size: 64 KiB');
  await click(dialog.getByRole('button', { name: 'Replace the open machine' }));
  await expect(headline).not.toHaveText(before);
  await page.goBack();
  await expect(headline).toHaveText(before);

  await click(page.getByRole('button', { name: /^Share/ }));
  const download = page.waitForEvent('download');
  await click(page.getByRole('button', { name: 'Save as PNG' }));
  expect(fs.readFileSync(await (await download).path(), 'latin1').slice(1, 4)).toBe('PNG');
});
