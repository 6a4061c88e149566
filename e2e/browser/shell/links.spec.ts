import fs from 'node:fs';
import { click, clipboard, modelButton, press } from '../support/page';
import { reload, settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

const fixtures = JSON.parse(fs.readFileSync('src/screen/fixtures/links-v1.json', 'utf8'));
const ragged = fixtures.find(({ name }) => name.startsWith('ten ragged banks'));
const paste = (page, link) => page.evaluate((hash) => location.assign(`#${hash}`), link);
const historyLength = (page) => page.evaluate(() => history.length);

async function sharedLink(page) {
  await press(page, 'Share');
  return page.getByRole('textbox', { name: 'Link' }).inputValue();
}

test('Back, Forward and reload step through edits', async ({ page }) => {
  await visit(page, './');
  await expect(page).toHaveURL(/#v=1&p=[\w-]+$/);
  await click(modelButton(page, 'FLATMEM'));
  await click(modelButton(page, 'Classic sparse'));
  await expect(page).toHaveURL(/&m=classic$/);
  await page.goBack();
  await expect(modelButton(page, 'FLATMEM')).toHaveAttribute('aria-pressed', 'true');
  await page.goForward();
  await expect(modelButton(page, 'Classic sparse')).toHaveAttribute('aria-pressed', 'true');
  await reload(page);
  await expect(modelButton(page, 'Classic sparse')).toHaveAttribute('aria-pressed', 'true');
});

test('zooming adds no history, and a reload straight after keeps it', async ({ page }) => {
  await visit(page, './');
  const entries = await historyLength(page);
  const zoomIn = page.getByRole('button', { name: 'Zoom in' });
  // The timer that writes the address bar never fires, so the address is sure to be out of date.
  await page.evaluate(() => {
    const real = window.setTimeout;
    window.setTimeout = (run, delay) => (delay >= 300 ? 1 : real(run, delay));
  });
  await click(zoomIn);
  await click(zoomIn);
  const link = await sharedLink(page);
  expect(link).toContain('zoom=');
  expect(page.url()).not.toBe(link);
  await reload(page);
  await expect(page).toHaveURL(link);
  expect(await historyLength(page)).toBe(entries);
});

test('a link pasted into the same tab opens, and a bad one leaves the machine', async ({ page }) => {
  await visit(page, './');
  await paste(page, ragged.link);
  await expect(page).toHaveTitle(`${ragged.scenario.title} · Pageframe`);
  await settled(page);
  const good = await page.evaluate(() => location.href);
  for (const [link, cause] of [
    [ragged.link.slice(0, -20), 'cut short'],
    ['v=7&p=laptop', 'newer Pageframe'],
    ['v=1&p=mainframe', 'no preset "mainframe"'],
  ]) {
    await paste(page, link);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(page).toHaveURL(good);
  }
});

test('a bad link in a new tab says why', async ({ page }) => {
  await visit(page, `./#${ragged.link.slice(0, 100)}`);
  await expect(page.getByRole('alert')).toContainText('cut short');
  await expect(page.getByRole('region', { name: 'Memory map' }).first()).toBeVisible();
});

test('Share copies the link and saves the file', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await visit(page, `./#${ragged.link}`);
  await sharedLink(page);
  await click(page.getByRole('button', { name: 'Copy link' }));
  await expect(page.getByText('Copied.')).toBeVisible();
  expect(await clipboard(page)).toBe(page.url());
  const saving = page.waitForEvent('download');
  await click(page.getByRole('button', { name: 'Save scenario.json' }));
  expect(JSON.parse(fs.readFileSync(await (await saving).path(), 'utf8'))).toEqual(ragged.scenario);
});

test('Share opens a saved file', async ({ page }) => {
  await visit(page, './');
  await sharedLink(page);
  const file = {
    name: 'scenario.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(ragged.scenario)),
  };
  await page.getByRole('dialog').locator('input[type=file]').setInputFiles(file);
  await expect(page).toHaveTitle(`${ragged.scenario.title} · Pageframe`);
  await expect(page.getByRole('dialog')).toBeHidden();
});
