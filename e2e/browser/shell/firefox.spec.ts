// The main path in a stock Firefox, driven over WebDriver BiDi. Playwright's own Firefox is a patched download.
import { expect, test } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { firefoxOnPath } from '../../browsers.js';
import { capture } from '../../kernel/captures';
import { watchForWork } from '../support/settled';

test('in Firefox, a log is pasted, a bank dragged, a PFN looked up in each model, and the link opened', async ({
  baseURL,
}) => {
  test.skip(!firefoxOnPath(), 'Firefox is not installed');
  test.slow();
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: firefoxOnPath(), timeout: 90_000 });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1440, height: 900 });
    await page.evaluateOnNewDocument(watchForWork);
    const settle = () => page.evaluate(() => window.untilSettled());
    const textOf =
      (selector, on = page) =>
      () =>
        on.evaluate((found) => document.querySelector(found)?.textContent ?? '', selector);
    async function press(name) {
      await page.locator(`::-p-xpath(//header//button[normalize-space()="${name}"])`).click();
      await settle();
    }
    await page.goto(`${baseURL}#v=1&p=toy`);
    await settle();

    await press('Paste your dmesg');
    await page.waitForSelector('textarea');
    await page.focus('textarea');
    await page.evaluate(
      (log) => document.execCommand('insertText', false, log),
      capture('x86_64-laptop').text('dmesg.txt'),
    );
    await page.locator('dialog .primary:enabled').click();
    await expect.poll(textOf('.stage')).toContain('6 GiB of RAM');
    await page.locator('::-p-xpath(//button[.="Lookup"])').click();
    await settle();

    const bank = await page.evaluate(() =>
      [...document.querySelectorAll('.stage rect')]
        .find((box) => box.textContent.startsWith('6 GiB of RAM'))
        .getBoundingClientRect()
        .toJSON(),
    );
    const [x, y] = [Math.round(bank.x + bank.width / 2), Math.round(bank.y + bank.height / 2)];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(Math.round(x + bank.width / 6), y, { steps: 4 });
    await page.mouse.up();
    // The bank began at 4 GiB, and snaps to a round address about 1 GiB further up.
    await expect.poll(textOf('.stage')).toMatch(/6 GiB of RAM on node 0, 0x1[34][08]000000–/);

    await page.locator('.trace-input input').fill('0x100000');
    await page.keyboard.press('Enter');
    for (const [model, verdict] of [
      ['FLATMEM', 'has a struct page all the same'],
      ['Classic sparse', 'has no struct page'],
      ['vmemmap', 'has no struct page'],
    ]) {
      await press(model);
      await expect.poll(textOf('.headline')).toContain(verdict);
    }
    await expect.poll(() => page.evaluate(() => location.hash)).toContain('pfn=100000');

    const friend = await browser.newPage();
    await friend.setViewport({ width: 1440, height: 900 });
    await friend.goto(await page.evaluate(() => location.href));
    await expect.poll(textOf('main', friend)).toBe(await textOf('main')());
  } finally {
    await browser.close();
  }
});
