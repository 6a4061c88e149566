import fs from 'node:fs';
import { PUZZLES } from '../../../src/lessons/puzzles';
import { encodeLink } from '../../../src/screen/link';
import { sidewaysScroll, violations, violationsOfColour } from '../support/audit';
import { banks, boxIn } from '../support/lanes';
import { button, click, enter, pressKey } from '../support/page';
import { settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

const focused = (page) => page.locator(':focus');

async function open(page, link) {
  await page.goto('about:blank');
  await visit(page, `./#v=1&${link}`);
}

async function pasteLog(page) {
  await click(button(page, 'Paste your dmesg'));
  const log = fs.readFileSync('e2e/kernel/captures/x86_64-laptop/dmesg.txt', 'utf8');
  await page.getByRole('dialog').getByRole('textbox').fill(log);
}

async function explainLog(page) {
  await pasteLog(page);
  await click(button(page, 'Replace the open machine'));
  await click(button(page, 'Explain'));
  await page.locator('.predicted').first().waitFor({ state: 'attached' });
  for (const closed of (await page.locator('.explain details:not([open]) > summary').all()).reverse())
    await click(closed);
}

async function openQemu(page) {
  await click(button(page, 'Boot it in QEMU'));
  await click(page.getByText('Kernel options'));
}

/** On a phone the timeline sticks to the bottom, where axe takes it to cover whatever has not yet scrolled past. */
const scrollToEnd = (page) => page.evaluate(() => window.scrollTo(0, document.documentElement.scrollHeight));

const questionLink = (id) => encodeLink(PUZZLES.find((puzzle) => puzzle.id === id)).replace('v=1&', '');

/** A link, what shows that it has loaded, and what to do first: a button's name, a key or a function. */
const SCREENS = [
  ['p=toy&m=flatmem', '.grid-picker'],
  ['p=64tib&m=classic&pfn=100000', '.grid-detail'],
  ['p=hotplug&step=2', '.step-verdict'],
  ['p=pmem&tab=page', '.device-tab'],
  ['p=pmem&tab=namespace', '.device-picture'],
  ['p=gpu&tab=use', '.scene'],
  ['p=laptop', '.editor', 'Edit machine'],
  ['p=laptop', 'dialog', 'Paste your dmesg'],
  ['p=laptop', 'dialog', 'Share'],
  ['p=laptop', 'dialog', '?'],
  ['p=laptop', 'dialog', 'Lanes as text'],
  ['lesson=flat-drag', '.lesson-challenge'],
  ['p=laptop&vs=classic', '.lanes-picture'],
  ['p=hotplug&mode=present', '.app-header'],
  ['p=laptop&mode=embed', '.app-header'],
  ['p=laptop', 'dialog', 'Tour'],
  ['p=laptop&page=exercises&seed=1', 'text=0 of 15 solved'],
  ['p=toy&page=lessons', 'dialog'],
  ['p=toy&page=glossary', 'dialog'],
  ['p=toy', 'dialog >> text=Page size: 4 KiB', pasteLog],
  ['p=toy', '.ram-logged, .ram-available', explainLog],
  [questionLink('cxl'), '.finding'],
  ['p=laptop&pfn=1a3c00&side=verify', '.commands'],
  ['p=cxl&side=verify', '.commands', openQemu],
];

for (const [width, height] of [
  [1440, 900],
  [1024, 768],
  [390, 844],
]) {
  test(`every screen meets WCAG 2.2 AA in both themes at ${width}×${height}`, async ({ page }) => {
    test.setTimeout(300_000);
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ reducedMotion: 'reduce' });
    for (const [link, ready, press] of SCREENS) {
      await open(page, link);
      if (press === '?') await page.keyboard.press(press);
      else if (typeof press === 'function') await press(page);
      else if (press) await click(button(page, press));
      await page.locator(ready).first().waitFor();
      await settled(page);
      await scrollToEnd(page);
      const name = `${link} ${press?.name ?? press ?? ''}`;
      await page.emulateMedia({ colorScheme: 'light' });
      expect.soft(await violations(page), `${name}, light`).toEqual([]);
      await page.emulateMedia({ colorScheme: 'dark' });
      expect.soft(await violationsOfColour(page), `${name}, dark`).toEqual([]);
      expect.soft(await sidewaysScroll(page), name).toBe(0);
    }
  });
}

test('? lists the keys, except while typing or when turned off', async ({ page }) => {
  await open(page, 'p=laptop');
  const field = page.locator('.trace input');
  await field.fill('');
  await pressKey(field, '?');
  await expect(field).toHaveValue('?');
  await pressKey(page.getByRole('application'), '?');
  const dialog = page.getByRole('dialog', { name: 'Keys' });
  await expect(dialog).toContainText('Zoom to the selected page');
  await dialog.getByRole('checkbox').uncheck();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('application')).toBeFocused();
  await pressKey(page.getByRole('application'), '?');
  await expect(dialog).toBeHidden();
});

test('skip links and F6 reach the panels, and a panel’s terms are one tab stop', async ({ page }) => {
  await open(page, 'p=laptop&pfn=100000');
  await page.keyboard.press('Tab');
  await expect(button(page, 'Skip to the content')).toBeInViewport();
  await pressKey(page.getByRole('navigation', { name: 'Skip' }).getByRole('button', { name: 'Cost' }), 'Enter');
  await expect(page.getByRole('region', { name: 'Cost' })).toBeFocused();
  await button(page, 'Cost as text').focus();
  const figures = page.locator('.cost .hinted');
  await page.keyboard.press('Tab');
  await expect(figures.first()).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await expect(figures.nth(1)).toBeFocused();
  await page.keyboard.press('Tab');
  await expect(page.locator('.cost .hinted:focus')).toHaveCount(0);
  await pressKey(page.locator('.trace input'), 'F6');
  await expect(page.getByRole('region', { name: 'Timeline' })).toBeFocused();
});

test('the focus stays in a panel when its button goes away, and the selection is announced', async ({ page }) => {
  await open(page, 'p=toy');
  await enter(page.locator('.trace input'), '');
  await pressKey(button(page, 'A hole with a struct page'), 'Enter');
  await expect(page.locator('.selection-words')).toHaveText(/^Selected PFN 0x\w+: a hole, /);
  await expect(page.locator('.trace:focus-within')).toBeVisible();
});

test('a tooltip can be hovered, and Escape closes it wherever the focus is', async ({ page }) => {
  await open(page, 'p=laptop');
  await page.locator('.cost .hinted').first().hover();
  await page.getByRole('tooltip').hover();
  await expect(page.getByRole('tooltip')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toBeHidden();
});

test('a notice shows over an open dialog', async ({ page }) => {
  await open(page, 'p=laptop&pfn=100000');
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error('refused'));
  });
  await click(page.locator('.trace .address').first());
  await click(button(page, 'Keys'));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('did not allow copying');
  await click(button(page, 'Dismiss'));
  await expect(page.getByRole('alert')).toBeHidden();
});

test('each picture opens as text', async ({ page }) => {
  for (const [link, name, words] of [
    ['p=toy&m=flatmem', 'Lanes', /A hole of/],
    ['p=toy&m=flatmem', 'mem_map', /RAM on node 0.*a hole/],
    // 4 GiB is section 32, with 128 MiB in each.
    ['p=laptop&m=classic', 'Section table', /32–\d+0x100000–/],
    ['p=laptop', 'Cost', /128 MiB \(this kernel\)/],
    ['p=pmem&tab=namespace', 'Namespace', /info block8 KiB/],
    ['p=gpu&tab=use', 'Diagram', /The page table entry leads to/],
    ['p=hotplug&step=2', 'Timeline', /memblock.*2 \(in view\)/],
  ] as const) {
    await open(page, link);
    await click(button(page, `${name} as text`));
    await expect(page.getByRole('dialog', { name: `${name} as text` })).toContainText(words);
  }
});

test('nothing moves when motion is reduced', async ({ page }) => {
  await open(page, 'p=laptop');
  const row = page.locator('.lane-row').first();
  await expect(row).not.toHaveCSS('animation-name', 'none');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(row).toHaveCSS('animation-name', 'none');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  /** Each finger goes from one x to another, at one height. */
  async function swipe(page, y, ...fingers) {
    const session = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    const at = (part) => fingers.map(([from, to], id) => ({ id, x: from + (to - from) * part, y }));
    await touch('touchStart', at(0));
    for (const part of [0.2, 0.4, 0.6, 0.8, 1]) await touch('touchMove', at(part));
    // The fingers rest before they lift. Otherwise they would start a fling, and the next tap would only stop that.
    await page.waitForTimeout(300);
    await touch('touchEnd', []);
    await settled(page);
  }

  test('fingers select, drag a bank, pinch and close a tooltip', async ({ page }) => {
    await open(page, 'p=toy');
    const bank = await boxIn(page, 'physical', 'of RAM');
    await page.touchscreen.tap(bank.x, bank.y);
    await expect(page.locator('.selection-words')).toContainText('RAM on node 0');

    await page.locator('.lane-title .hinted').first().tap();
    await expect(page.getByRole('tooltip')).toBeVisible();
    await page.locator('.headline').tap({ position: { x: 2, y: 2 } });
    await expect(page.getByRole('tooltip')).toBeHidden();

    const before = await banks(page).last().textContent();
    const last = await boxIn(page, 'physical', before);
    await swipe(page, last.y, [last.x, last.x - 40]);
    await expect(banks(page).last()).not.toHaveText(before);

    await swipe(page, last.y + 70, [150, 60], [200, 300]);
    await expect(page.locator('.lanes-help')).toContainText('in view');
  });

  test('the timeline stays in view, small, scrubs, and never covers the focus', async ({ page }) => {
    await open(page, 'p=hotplug&step=3');
    const bar = await page.locator('.timeline').boundingBox();
    expect(bar.y + bar.height).toBeCloseTo(844, 0);
    expect(bar.height).toBeLessThan(120);
    for (let stop = 0; stop < 40; stop++) {
      await page.keyboard.press('Tab');
      if (await page.locator('.timeline:focus-within').count()) break;
      expect((await focused(page).boundingBox()).y).toBeLessThan(bar.y - 12);
    }
    const track = page.getByRole('slider', { name: 'Position on the timeline' });
    const { x, y, width } = await track.boundingBox();
    await swipe(page, y + 12, [x + width / 2, x + 2]);
    await expect(track).toHaveAttribute('aria-valuetext', /^Boot stage 1 /);
    await page.locator('.timeline').getByRole('button', { name: 'More' }).tap();
    await expect(button(page, 'Add step')).toBeInViewport();
  });
});
