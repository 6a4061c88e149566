import fs from 'node:fs';
import { choose, click, clipboard, modelButton, openedPicture, openPicture, press, pressKey } from '../support/page';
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
  await click(modelButton(page, 'vmemmap'));
  await click(modelButton(page, 'Classic sparse'));
  await expect(page).toHaveURL(/&m=classic$/);
  await page.goBack();
  await expect(modelButton(page, 'vmemmap')).toHaveAttribute('aria-pressed', 'true');
  await page.goForward();
  await expect(modelButton(page, 'Classic sparse')).toHaveAttribute('aria-pressed', 'true');
  await reload(page);
  await expect(modelButton(page, 'Classic sparse')).toHaveAttribute('aria-pressed', 'true');
});

test('zooming adds no history, and a reload straight after keeps it', async ({ page }) => {
  await visit(page, './');
  const entries = await historyLength(page);
  const picture = page.getByRole('application');
  // The timer that writes the address bar never fires, so the address is sure to be out of date.
  await page.evaluate(() => {
    const real = window.setTimeout;
    window.setTimeout = (run, delay) => (delay >= 300 ? 1 : real(run, delay));
  });
  await pressKey(picture, '+');
  await pressKey(picture, '+');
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
  await expect(page.getByRole('application')).toBeVisible();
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

test('a link whose parts belong to several pictures shows them all, and a tab gives one whole', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&show=physical-map-trace');
  await expect(openedPicture(page)).toHaveText(['Lookup', 'Layout']);
  await expect(page.getByRole('region', { name: 'About Lookup' })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Timeline' })).toBeHidden();
  await openPicture(page, 'Section table');
  await expect(page).toHaveURL(/#v=1&p=laptop&pic=table$/);
  await expect(page.getByRole('region', { name: 'Timeline' })).toBeVisible();
});

test('another machine keeps the picture, unless it is about a device', async ({ page }) => {
  await visit(page, './#v=1&p=toy&pic=table');
  await choose(page, 'Machine', 'A laptop');
  await expect(page).toHaveURL(/#v=1&p=laptop&pic=table$/);
  await choose(page, 'Machine', 'A GPU');
  await expect(openedPicture(page)).toHaveText('Devices');
});

test('the machine menu opens a file, and says why a bad one cannot be opened', async ({ page }) => {
  await visit(page, './');
  async function open(text) {
    const choosing = page.waitForEvent('filechooser');
    await choose(page, 'Machine', 'Open a file');
    await (await choosing).setFiles({ name: 'mine.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  }
  await open(JSON.stringify(ragged.scenario));
  await expect(page).toHaveTitle(`${ragged.scenario.title} · Pageframe`);
  await open('{"stops": 3}');
  await expect(page.getByRole('alert')).toContainText('mine.json: ');
});
