import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { violationsOfAnyRule } from '../support/audit';
import { button, choose, enter, openedPicture, press } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

const FILE = 'src/screen/fixtures/tour-v1.json';
const { link } = JSON.parse(readFileSync('src/screen/fixtures/tour-link-v1.json', 'utf8'));

const bar = (page) => page.getByRole('region', { name: 'Tour' });
const expectCaptions = (page, captions) =>
  expect
    .poll(() => page.locator('.tour-stops textarea').evaluateAll((all) => all.map(({ value }) => value)))
    .toEqual(captions);

const openTour = (page) => choose(page, 'More', 'Tour');

async function addStop(page, caption) {
  await openTour(page);
  await page.getByLabel('Caption for the view on screen').fill(caption);
  await press(page, 'Add this view');
  await press(page, 'Close');
}

test('a tour is written, kept, changed and handed out', async ({ page, friend }) => {
  await visit(page, '/');
  await addStop(page, 'first');
  await press(page, 'vmemmap');
  await addStop(page, 'second');
  await addStop(page, 'third');
  await reload(page);
  await press(page, 'Classic sparse');
  await openTour(page);
  await press(page, 'Move stop 2 up');
  await press(page, 'Delete stop 1');
  await expectCaptions(page, ['first', 'third']);
  await press(page, 'Bring back stop 1');
  await page.getByLabel('Caption of stop 1').fill('renamed');
  await press(page, 'Update stop 2 to the view on screen');
  await expectCaptions(page, ['renamed', 'first', 'third']);
  expect(await violationsOfAnyRule(page)).toEqual([]);
  const saving = page.waitForEvent('download');
  await press(page, 'Save tour.json');
  const saved = JSON.parse(readFileSync(await (await saving).path(), 'utf8'));
  expect(saved.stops.map(({ model }) => model)).toEqual(['vmemmap', 'classic', 'vmemmap']);

  await visit(friend, await page.getByLabel('Link to the tour').inputValue());
  await expect(bar(friend)).toContainText('renamed');
  await press(friend, 'Next');
  await reload(friend);
  await expect(bar(friend)).toContainText('stop 2 of 3');
  await expect(friend.getByRole('button', { name: 'Classic sparse', pressed: true })).toBeVisible();
});

test('somebody’s tour plays, captions as text, and leaves the user’s own alone', async ({ page }) => {
  await visit(page, '/');
  await addStop(page, 'mine');
  await visit(page, `/#mode=present&${link}`);
  await expect(page.getByRole('button', { name: 'Stop presenting' })).toBeVisible();
  await page.keyboard.press('PageUp');
  await expect(page.locator('.tour-caption')).toHaveText('One array, `hole` and [[all]] <b>too</b>.');
  await press(page, 'Stop presenting');
  await openTour(page);
  await expectCaptions(page, ['mine']);
  await press(page, 'Add its stops to mine');
  await expect(page.locator('.tour-stops li')).toHaveCount(4);
});

test('a file opens by dropping, and a bad one names the field', async ({ page }) => {
  const text = readFileSync(FILE, 'utf8');
  await visit(page, '/');
  await openTour(page);
  const buffer = Buffer.from(text.replace('"9f"', '"nine"'));
  await page
    .locator('dialog input[type=file]')
    .setInputFiles({ name: 'tour.json', mimeType: 'application/json', buffer });
  await expect(page.getByRole('alert')).toContainText('tour.json: stops[1].view.pfn:');
  await press(page, 'Close');
  await page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'tour.json'));
    window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, text);
  await expect(bar(page)).toContainText('Why sections stop 1 of 3');
});

test('a double click adds one stop or deletes one, and what was deleted comes back after other changes', async ({
  page,
}) => {
  await visit(page, '/');
  for (const caption of ['a', 'b']) await addStop(page, caption);
  await openTour(page);
  const place = await button(page, 'Add this view').boundingBox();
  await button(page, 'Add this view').dblclick();
  await expectCaptions(page, ['a', 'b', '']);
  expect(await button(page, 'Add this view').boundingBox()).toEqual(place);
  await button(page, 'Delete stop 1').dblclick();
  await expectCaptions(page, ['b', '']);
  await press(page, 'Start a new tour');
  await enter(page.getByLabel('Caption for the view on screen'), 'new');
  await press(page, 'Bring back the old tour');
  await press(page, 'Bring back stop 1');
  await expectCaptions(page, ['a', 'b', '', 'new']);
});

test('links point at the hosted copy that is named, and it is remembered', async ({ page }) => {
  await visit(page, '/');
  await addStop(page, 'a');
  await openTour(page);
  const address = page.getByLabel('Address of a hosted copy');
  await enter(address, 'file:///pageframe.html');
  await expect(page.getByRole('alert')).toContainText('that others can open');
  await enter(address, 'https://example.org/pageframe/#old');
  await expect(page.getByLabel('Link to the tour')).toHaveValue(/^https:\/\/example\.org\/pageframe\/#v=1/);
  await reload(page);
  await press(page, 'Share');
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/^https:\/\/example\.org\/pageframe\/#v=1/);
});

test('a tour saved as one file opens offline on what was on screen, and can be saved again', async ({
  page,
  friend,
}, info) => {
  const caption = '</script><b>bold</b> & "quoted"';
  async function saveAndOpen(from, name) {
    const saving = from.waitForEvent('download');
    await press(from, 'Save as one HTML file');
    await (await saving).saveAs(info.outputPath(name));
    await visit(friend, pathToFileURL(info.outputPath(name)).href);
    await expect(friend.locator('.tour-caption')).toHaveText(caption);
    await expect(openedPicture(friend)).toHaveText('Layout');
    expect(readFileSync(info.outputPath(name), 'utf8')).toContain('The licences of the fonts');
  }
  // With no picture named, presenter mode opens Layout, and the explorer would open Lookup.
  await visit(page, '/#v=1&p=laptop&mode=present');
  await addStop(page, caption);
  await openTour(page);
  await friend.context().setOffline(true);
  await saveAndOpen(page, 'first.html');
  await openTour(friend);
  await press(friend, 'Add its stops to mine');
  await saveAndOpen(friend, 'second.html');
});
