import fs from 'node:fs';
import { defaultKernel } from '../../../src/core/kernel/arch';
import { encodeLink } from '../../../src/screen/link';
import { expectAccessible } from '../support/audit';
import { click } from '../support/page';
import { expect, test } from '../support/test';

// A saved file has the light theme even when the screen has the dark one.
test.use({ colorScheme: 'dark' });

/** It does not wait for the page to settle, because the list must also find a panel that arrives after it. */
async function share(page, fragment) {
  await page.goto(`./#v=1&${fragment}`);
  await click(page.getByRole('button', { name: /^Share/ }));
}

async function save(page, name) {
  const saved = page.waitForEvent('download');
  await click(page.getByRole('button', { name }));
  const download = await saved;
  return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
}

/** Opens a file by itself, and measures it there. */
async function inspect(page, bytes) {
  const viewer = await page.context().newPage();
  await viewer.goto(`data:image/svg+xml;base64,${bytes.toString('base64')}`);
  const found = await viewer.evaluate(() => {
    const paper = document.querySelector('svg > rect');
    const { right, bottom } = paper.getBoundingClientRect();
    const texts = [...document.querySelectorAll('text')];
    const isCut = (box) => box.left < 0 || box.top < 0 || box.right > right || box.bottom > bottom;
    return {
      errors: document.querySelectorAll('parsererror').length,
      paper: paper.getAttribute('fill'),
      words: texts.map((text) => text.textContent).join(' '),
      cut: texts.filter((text) => isCut(text.getBoundingClientRect())).map((text) => text.textContent),
    };
  });
  await viewer.close();
  return { ...found, words: found.words.replace(/\s+/g, ' ') };
}

const PICTURES = [
  ['Lanes', 'p=two-sockets', /Physical memory.*RAM on node 1/],
  ['Section table', 'p=laptop&m=classic&pfn=12345', /Section 2 .*example.*selected/],
  ['mem_map index', 'p=laptop&m=flatmem', /What-if.*ARCH_PFN_OFFSET.*node 0 hole .*selected$/],
  ['Cost bars', 'p=laptop', /for holes.*Classic sparse.*estimate/],
  ['Cost plot', 'p=laptop', /by section size.*this kernel/],
  // 0xffffea0000000000 + 0x12345 × 64
  ['Trace', 'p=laptop&pfn=12345', /0xffffea000048d140/],
  ['struct page', 'p=gpu&tab=page', /pgmap.*device memory/],
  ['Namespace', 'p=pmem&tab=namespace', /map=dev.*struct pages on the device/],
  ['Device in use', 'p=gpu&tab=use', /example pages.*migrate_vma_setup/],
] as const;

test('the cost bars’ legend leaves out a part that no model has', async ({ page }) => {
  const memory = [{ start: 0n, end: 2n ** 31n, node: 0 }];
  const scenario = { title: 'One bank', kernel: defaultKernel('x86_64'), memory, steps: [], watch: [] };
  await share(page, encodeLink({ scenario, view: {} }).replace('v=1&', ''));
  await expect(page.locator('.cost-legend')).toContainText('for holes');
  const { words } = await inspect(page, (await save(page, 'Cost bars as SVG')).bytes);
  expect(words).toContain('page tables');
  expect(words).not.toContain('for holes');
});

for (const [name, fragment, words] of PICTURES) {
  test(`${name} stands alone as an SVG`, async ({ page }) => {
    await share(page, fragment);
    const { bytes } = await save(page, `${name} as SVG`);
    expect(`${bytes}`).not.toMatch(/var\(|class=|style=|href|foreignObject|color\(|rgb|NaN|undefined/);
    const file = await inspect(page, bytes);
    expect(file).toMatchObject({ errors: 0, paper: '#ffffff', cut: [] });
    expect(file.words).toMatch(words);
    expect(file.words).toContain((await page.locator('.headline').innerText()).replace(/\s+/g, ' '));
    // This is the colour of text in the dark theme.
    expect(`${bytes}`).not.toContain('#e8ebf1');
  });
}

test('the lanes’ file has the colours that the browser gives the screen', async ({ page }) => {
  await share(page, 'p=pmem');
  await page.getByLabel('For dark slides').check();
  const { bytes } = await save(page, 'Lanes as SVG');
  const fills = await page.locator('.lanes-picture [class^="box-"]:not(.box-absent)').evaluateAll((boxes) => {
    const pen = document.createElement('canvas').getContext('2d');
    return boxes.map((box) => {
      pen.fillStyle = getComputedStyle(box).fill;
      pen.fillRect(0, 0, 1, 1);
      return [...pen.getImageData(0, 0, 1, 1).data.slice(0, 3)].map((c) => c.toString(16).padStart(2, '0')).join('');
    });
  });
  expect(new Set(fills).size).toBeGreaterThan(6);
  for (const fill of new Set(fills)) expect(`${bytes}`).toContain(`fill="#${fill}"`);
});

test('a PNG is twice the size of the SVG, and both are named after the machine', async ({ page }) => {
  await share(page, 'p=laptop');
  const [svg, png] = [await save(page, 'Lanes as SVG'), await save(page, 'Lanes as PNG')];
  expect([svg.name, png.name]).toEqual(['a-laptop-vmemmap-lanes.svg', 'a-laptop-vmemmap-lanes.png']);
  const [, width, height] = /width="(\d+)" height="(\d+)"/.exec(`${svg.bytes}`);
  expect([png.bytes.readUInt32BE(16), png.bytes.readUInt32BE(20)]).toEqual([2 * +width, 2 * +height]);
});

test('the list holds only what is on screen, and is accessible on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await share(page, 'p=toy');
  const list = page.getByRole('list', { name: 'Pictures to save' });
  await expect(list).toContainText('Lanes');
  await expect(list).not.toContainText('Namespace');
  await expectAccessible(page, 'dialog');
  expect((await inspect(page, (await save(page, 'Cost bars as SVG')).bytes)).cut).toEqual([]);
});

test('each side of a comparison is saved with its own kernel', async ({ page }) => {
  await share(page, 'p=laptop&vs=classic-section_30');
  const [a, b] = [await save(page, 'Lanes, side A as SVG'), await save(page, 'Lanes, side B as SVG')];
  expect([a.name, b.name]).toEqual(['a-laptop-vmemmap-lanes-a.svg', 'a-laptop-classic-lanes-b.svg']);
  expect((await inspect(page, a.bytes)).words).toContain('Sections 128 MiB each');
  expect((await inspect(page, b.bytes)).words).toMatch(/A laptop · Classic sparse.*1 GiB.*Sections 1 GiB each/);
});
