import path from 'node:path';
import { chromium } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { serve } from '../../src/cli/serve';
import { encodeLink } from '../../src/screen/link';
import { chromiumOnPath } from '../browsers.js';

/** The production build in Chromium. Each page has a process of its own. */
export async function openSite({ networkEnabled = false, args = [] } = {}) {
  const url = await serve(path.resolve('dist'), 0);
  const browser = await puppeteer.launch({
    executablePath: chromiumOnPath() ?? chromium.executablePath(),
    // As Playwright starts it for the tests.
    args: ['--no-sandbox', ...args],
    // The debugger's record of requests lies in the page's heap, and grows with every entry in the history.
    networkEnabled,
    defaultViewport: { width: 1440, height: 900 },
  });
  async function open(screen, prepare = (_page) => {}) {
    const page = await (await browser.createBrowserContext()).newPage();
    prepare(page);
    await page.goto(screen ? `${url}#${encodeLink(screen)}` : url);
    await page.waitForSelector('.edit-surface');
    // A gesture measures where things are, so presenter mode and a comparison must have finished laying themselves out.
    await page.waitForFunction(() => !document.querySelector('[data-loading]'));
    await page.evaluate(async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    });
    return page;
  }
  return { browser, open };
}
