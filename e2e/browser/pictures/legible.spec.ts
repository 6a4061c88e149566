import { MODELS } from '../../../src/core/scenario/types';
import { PRESETS } from '../../../src/screen/presets';
import { PICTURE_IDS } from '../../../src/screen/view';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

/** Runs in the page: opens each link, and lists the text that runs into other text or is cut off. */
async function faultsOf(links) {
  const SLACK = 1;

  /** The part of the window in which an element's text can be seen. Text that can be scrolled to is not cut off. */
  function limitsOf(element, known) {
    if (!element) return { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    if (known.has(element)) return known.get(element);
    const outer = limitsOf(element.parentElement, known);
    const { overflowX, overflowY, textOverflow } = getComputedStyle(element);
    let limits = outer;
    if (overflowX !== 'visible' || overflowY !== 'visible') {
      const box = element.getBoundingClientRect();
      const scrolls = (overflow) => overflow === 'auto' || overflow === 'scroll';
      limits = {
        left: Math.max(outer.left, box.left),
        top: Math.max(outer.top, box.top),
        right: Math.min(outer.right, box.right),
        bottom: Math.min(outer.bottom, box.bottom),
        mayPassSides: scrolls(overflowX) || textOverflow === 'ellipsis',
        mayPassEnds: scrolls(overflowY) || outer.mayPassEnds,
      };
    }
    known.set(element, limits);
    return limits;
  }

  function linesOfText() {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const known = new Map();
    const lines = [];
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const element = node.parentElement;
      const shown = element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      if (!node.data.trim() || !shown || element.closest('title, option, .skip-links')) continue;
      const range = document.createRange();
      range.selectNodeContents(node);
      const limits = limitsOf(element, known);
      // Words that are only for a screen reader lie in a box of one pixel.
      if (limits.right - limits.left <= SLACK) continue;
      for (const box of range.getClientRects()) {
        const pastSides = box.left < limits.left - SLACK || box.right > limits.right + SLACK;
        const pastEnds = box.top < limits.top - SLACK || box.bottom > limits.bottom + SLACK;
        // A line's box is higher than its letters, so the boxes of closely set lines may touch.
        const margin = box.height / 8;
        lines.push({
          node,
          text: node.data,
          cut: (pastSides && !limits.mayPassSides) || (pastEnds && !limits.mayPassEnds),
          left: Math.max(box.left, limits.left),
          right: Math.min(box.right, limits.right),
          top: Math.max(box.top + margin, limits.top),
          bottom: Math.min(box.bottom - margin, limits.bottom),
        });
      }
    }
    return lines;
  }

  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0;

  const faults = [];
  for (const link of links) {
    const changed = new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
    location.hash = link;
    await changed;
    await window.untilSettled();
    const lines = linesOfText();
    if (!document.querySelector('[data-marks] text')) faults.push(`${link}: there is no picture`);
    for (const [at, line] of lines.entries()) {
      if (line.cut) faults.push(`${link}: “${line.text}” is cut off`);
      const other = lines.slice(at + 1).find((each) => each.node !== line.node && overlap(line, each));
      if (other) faults.push(`${link}: “${line.text}” runs into “${other.text}”`);
    }
  }
  return faults;
}

const COMPARISONS = ['p=toy52&vs=all', 'p=pmem&vs=all', 'p=hotplug&vs=section_30'];

const LINKS = PICTURE_IDS.flatMap((picture) => [
  ...PRESETS.flatMap(({ id }) => MODELS.map((model) => `v=1&p=${id}&m=${model}&pic=${picture}`)),
  ...COMPARISONS.map((link) => `v=1&${link}&pic=${picture}`),
]);

for (const [width, height] of [
  [1366, 768],
  [1024, 768],
  [390, 844],
]) {
  test(`no text runs into other text or is cut off, in any picture at ${width}×${height}`, async ({ page }) => {
    test.setTimeout(240_000);
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await visit(page, './');
    expect(await page.evaluate(faultsOf, LINKS)).toEqual([]);
  });
}
