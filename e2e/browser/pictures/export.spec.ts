import fs from 'node:fs';
import { expectAccessible } from '../support/audit';
import { press } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

// A saved file has the light theme even when the screen has the dark one.
test.use({ colorScheme: 'dark' });

async function save(page, format) {
  const saved = page.waitForEvent('download');
  await press(page, `Save as ${format}`);
  const download = await saved;
  return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
}

/** Opens a file by itself, and asks the browser about it. */
async function inspect(page, bytes) {
  const viewer = await page.context().newPage();
  await viewer.goto(`data:image/svg+xml;base64,${bytes.toString('base64')}`);
  const found = await viewer.evaluate(async () => ({
    errors: document.querySelectorAll('parsererror').length,
    paper: document.querySelector('svg > rect').getAttribute('fill'),
    fonts: await Promise.all([...document.fonts].map(async (font) => (await font.load()).status)),
    words: [...document.querySelectorAll('text')].map((text) => text.textContent).join(' '),
  }));
  await viewer.close();
  return found;
}

test('the menu saves the open picture as an SVG that stands alone', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&pic=lookup&pfn=12345');
  await press(page, 'More');
  const { name, bytes } = await save(page, 'SVG');
  expect(name).toBe('a-laptop-vmemmap-lookup.svg');
  const file = await inspect(page, bytes);
  expect(file).toMatchObject({ errors: 0, paper: '#ffffff', fonts: ['loaded', 'loaded', 'loaded'] });
  expect(file.words).toContain(await page.locator('.headline').textContent());
  // 0xffffea0000000000 + 0x12345 × 64
  expect(file.words).toContain('page = vmemmap + pfn; 0xffffea000048d140');
});

test('Share saves for dark slides, and a PNG is twice the size of the SVG', async ({ page }) => {
  await visit(page, './#v=1&p=hotplug&pic=layout&step=1');
  await press(page, 'Share');
  await page.getByLabel('For dark slides').check();
  const [svg, png] = [await save(page, 'SVG'), await save(page, 'PNG')];
  expect(png.name).toMatch(/-vmemmap-step-1-layout\.png$/);
  expect((await inspect(page, svg.bytes)).paper).toBe('#14171d');
  const [, width, height] = /width="(\d+)" height="(\d+)"/.exec(`${svg.bytes}`);
  expect([png.bytes.readUInt32BE(16), png.bytes.readUInt32BE(20)]).toEqual([2 * +width, 2 * +height]);
  await expectAccessible(page, 'dialog');
});
