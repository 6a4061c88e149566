import fs from 'node:fs';
import { PUZZLES } from '../../../src/lessons/puzzles';
import { encodeLink } from '../../../src/screen/link';
import { sidewaysScroll, violations, violationsOfColour } from '../support/audit';
import { banks, boxIn } from '../support/lanes';
import { button, choose, click, enter, openPicture, pressKey, traceInput } from '../support/page';
import { settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

async function open(page, link) {
  await page.goto('about:blank');
  await visit(page, `./#v=1&${link}`);
}

/** A narrow screen has the header's buttons in its last menu. */
const fromHeader = (name) =>
  async function header(page) {
    if (await button(page, name).isVisible()) await click(button(page, name));
    else await choose(page, 'More', name);
  };
const fromMenu = (menu, item) =>
  async function chosen(page) {
    await choose(page, menu, item);
  };
async function openArchitectures(page) {
  await choose(page, 'Machine', 'Edit machine');
  await click(button(page, 'Models by architecture'));
}
const opening = (selector) =>
  async function opened(page) {
    await click(page.locator(selector));
  };

async function pasteLog(page) {
  await fromHeader('Paste your dmesg')(page);
  const log = fs.readFileSync('e2e/kernel/captures/x86_64-laptop/dmesg.txt', 'utf8');
  await page.getByRole('dialog').getByRole('textbox').fill(log);
  await page.getByRole('dialog').getByText('Page size: 4 KiB').waitFor();
}

async function explainLog(page) {
  await pasteLog(page);
  await click(button(page, 'Replace the open machine'));
}

async function openQemu(page) {
  await click(button(page, 'Boot it in QEMU'));
  await click(page.getByText('Kernel options'));
}

/** Scrolls all that can scroll to its end, and returns whether anything moved. */
const scrollToEnd = (page) =>
  page.locator('html, .side-scroll, .stage, dialog').evaluateAll((all) =>
    all
      .map((box) => {
        const before = box.scrollTop;
        box.scrollTop = box.scrollHeight;
        return box.scrollTop !== before;
      })
      .includes(true),
  );

const questionLink = (id) => encodeLink(PUZZLES.find((puzzle) => puzzle.id === id)).replace('v=1&', '');

/** Each is a link, and what to do once it is open. */
const SCREENS = {
  pictures: [
    ['p=toy52'],
    ['p=64tib&m=classic&pic=table'],
    ['p=hotplug&step=2&pic=layout'],
    ['p=laptop&m=flatmem&pic=cost'],
    ['p=pmem&tab=page'],
    ['p=gpu&tab=use'],
    [questionLink('cxl')],
    ['p=toy', explainLog],
  ],
  'menus and side panels': [
    ['p=laptop', opening('.machine-button')],
    ['p=laptop', opening('#more-menu')],
    ['p=two-sockets&m=flatmem', opening('.what-if > button')],
    ['p=hotplug&step=3', opening('.place-name')],
    ['p=laptop', fromMenu('Machine', 'Edit machine')],
    ['p=laptop&pfn=1a3c00&side=verify'],
    ['p=cxl&side=verify', openQemu],
    ['lesson=flat-drag'],
  ],
  'dialogs and modes': [
    ['p=toy', pasteLog],
    ['p=laptop', fromHeader('Share')],
    ['p=laptop', fromMenu('More', 'Keys')],
    ['p=power', openArchitectures],
    ['p=laptop', fromMenu('More', 'Lookup as text')],
    ['p=laptop', fromMenu('More', 'Tour')],
    ['p=laptop&page=exercises&seed=1'],
    ['p=toy&page=lessons'],
    ['p=toy&page=glossary'],
    ['p=laptop&vs=classic'],
    ['p=hotplug&mode=present'],
    ['p=laptop&mode=embed'],
  ],
};

for (const [width, height] of [
  [1366, 768],
  [390, 844],
]) {
  for (const [group, screens] of Object.entries(SCREENS)) {
    test(`${group} meet WCAG 2.2 AA in both themes at ${width}×${height}`, async ({ page }) => {
      test.setTimeout(240_000);
      await page.setViewportSize({ width, height });
      await page.emulateMedia({ reducedMotion: 'reduce' });
      for (const [index, [link, act]] of screens.entries()) {
        await open(page, link);
        const sheet = button(page, 'Details and controls');
        if (group === 'pictures' && (await sheet.isVisible())) await click(sheet);
        await act?.(page);
        const name = `screen ${index + 1}, ${link.slice(0, 50)}`;
        await page.emulateMedia({ colorScheme: 'light' });
        expect.soft(await violations(page), `${name}, light`).toEqual([]);
        await page.emulateMedia({ colorScheme: 'dark' });
        expect.soft(await violationsOfColour(page), `${name}, dark`).toEqual([]);
        if (await scrollToEnd(page)) expect.soft(await violations(page), `${name}, scrolled`).toEqual([]);
        expect.soft(await sidewaysScroll(page), name).toBe(0);
      }
    });
  }
}

test('? lists the keys, except while typing or when turned off', async ({ page }) => {
  await open(page, 'p=laptop');
  const field = traceInput(page);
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
  await open(page, 'p=arm-board&step=-3');
  await page.keyboard.press('Tab');
  await expect(button(page, 'Skip to the content')).toBeInViewport();
  await pressKey(button(page.getByRole('navigation', { name: 'Skip' }), 'Picture'), 'Enter');
  await expect(page.getByRole('region', { name: 'Picture' })).toBeFocused();
  await pressKey(page.getByText('Full working'), 'F6');
  await expect(page.getByRole('region', { name: 'Timeline' })).toBeFocused();

  await open(page, 'p=laptop');
  await click(page.getByText('Full working'));
  const terms = page.locator('details .inline-button');
  await terms.first().waitFor();
  await page.getByText('Full working').press('Tab');
  await expect(terms.first()).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await expect(terms.nth(1)).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(page.getByText('Full working')).toBeFocused();
});

test('a menu is worked by keyboard, and gives the focus back', async ({ page }) => {
  await open(page, 'p=laptop');
  await pressKey(button(page, 'More'), 'Enter');
  await expect(button(page, 'Compare all three models')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(button(page, 'Compare two kernels')).toBeFocused();
  await page.keyboard.press('End');
  await pressKey(page.locator(':focus'), 'Enter');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(button(page, 'More')).toBeFocused();
  await pressKey(button(page, 'Learn'), 'Enter');
  await page.keyboard.press('Escape');
  await expect(button(page, 'Glossary')).toBeHidden();
  await expect(button(page, 'Learn')).toBeFocused();
});

test('the focus stays in a panel when its button goes away, and the selection is announced', async ({ page }) => {
  await open(page, 'p=toy');
  await enter(traceInput(page), '');
  await pressKey(button(page, 'A hole with a struct page'), 'Enter');
  await expect(page.locator('.selection-words')).toHaveText(/^Selected PFN 0x\w+: a hole, /);
  await expect(page.locator('.side-part:focus-within')).toBeVisible();
});

test('a tooltip can be hovered, and Escape closes it wherever the focus is', async ({ page }) => {
  await open(page, 'p=hotplug&step=-1');
  await page.locator('.step-note .hinted').first().hover();
  await page.getByRole('tooltip').hover();
  await expect(page.getByRole('tooltip')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toBeHidden();
});

test('a notice shows over an open dialog', async ({ page }) => {
  await open(page, 'p=laptop&side=verify');
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error('refused'));
  });
  await click(page.getByRole('button', { name: 'Copy all' }));
  await choose(page, 'More', 'Keys');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('did not allow copying');
  await click(button(page, 'Dismiss'));
  await expect(page.getByRole('alert')).toBeHidden();
});

test('each picture opens as text, with the strip, and so does the timeline', async ({ page }) => {
  await open(page, 'p=pmem');
  for (const title of ['Lookup', 'Layout', 'Section table', 'Cost', 'Devices']) {
    await openPicture(page, title);
    await choose(page, 'More', `${title} as text`);
    const dialog = page.getByRole('dialog', { name: `${title} as text` });
    await expect(dialog.getByRole('table', { name: 'Physical memory' })).toContainText('4 GiB of RAM on node 1');
    expect(await dialog.getByRole('table').count()).toBeGreaterThan(1);
    await click(button(dialog, 'Close'));
  }
  await click(page.locator('.place-name'));
  await click(button(page, 'Timeline as text'));
  await expect(page.getByRole('dialog')).toContainText(/memblock.*2 \(in view\)/);
});

test('struct pages slide on a change of model, unless motion is reduced', async ({ page }) => {
  await open(page, 'p=toy52');
  await page.evaluate(() => {
    const { animate } = Element.prototype;
    window.slides = 0;
    Element.prototype.animate = function (...args) {
      window.slides++;
      return animate.apply(this, args);
    };
  });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await click(button(page, 'vmemmap'));
  expect(await page.evaluate(() => window.slides)).toBe(0);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await click(button(page, 'Classic sparse'));
  expect(await page.evaluate(() => window.slides)).toBeGreaterThan(0);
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

  test('fingers select, drag a bank and pinch', async ({ page }) => {
    await open(page, 'p=toy');
    const bank = await boxIn(page, 'physical', 'of RAM');
    await page.touchscreen.tap(bank.x, bank.y);
    await expect(page.locator('.selection-words')).toContainText('RAM on node 0');

    const before = await banks(page).last().textContent();
    const last = await boxIn(page, 'physical', before);
    await swipe(page, last.y, [last.x, last.x - 40]);
    await expect(banks(page).last()).not.toHaveText(before);

    await swipe(page, last.y, [150, 60], [200, 300]);
    await expect(page).toHaveURL(/zoom=/);
  });

  test('the header is one row, the whole lookup shows, and the side panel is a sheet', async ({ page }) => {
    await open(page, 'p=toy52&m=classic');
    expect((await page.getByRole('banner').boundingBox()).height).toBeLessThanOrEqual(48);
    await expect(page.getByRole('application')).toBeInViewport({ ratio: 0.99 });
    await expect(traceInput(page)).toBeHidden();
    await button(page, 'Details and controls').tap();
    await expect(traceInput(page)).toBeInViewport();
    await expect(page.locator('[data-name="physical"]').first()).toBeInViewport();
  });

  test('a finger scrubs the timeline, and opens and closes a tooltip', async ({ page }) => {
    await open(page, 'p=hotplug&step=3');
    const track = page.getByRole('slider', { name: 'Position on the timeline' });
    const { x, y, width } = await track.boundingBox();
    await swipe(page, y + 20, [x + width / 2, x + 2]);
    await expect(track).toHaveAttribute('aria-valuetext', /^Boot stage 1 /);
    await page.locator('.step-note .hinted').first().tap();
    await expect(page.getByRole('tooltip')).toBeVisible();
    await page.locator('.headline').tap({ position: { x: 2, y: 2 } });
    await expect(page.getByRole('tooltip')).toBeHidden();
  });
});
