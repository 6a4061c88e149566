import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { settled } from './settled';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** One line for each thing that axe finds. */
async function findings(axe: AxeBuilder) {
  const found = await axe.analyze();
  return found.violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}

/** Legacy mode spares opening a second page for each run, which only frames from other origins need. */
const quickAxe = (page) => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });

/** Checks against WCAG 2.2 AA, in the whole page or within some selectors. */
export async function violations(page, ...selectors: string[]) {
  await settled(page);
  const axe = quickAxe(page).withTags(WCAG_22_AA);
  for (const selector of selectors) axe.include(selector);
  return findings(axe);
}

/** A theme changes only colours, so a screen that has passed in one theme needs only these rules in the other. */
export async function violationsOfColour(page) {
  await settled(page);
  return findings(quickAxe(page).withRules(['color-contrast', 'link-in-text-block']));
}

/** Checks against axe's best practices too. */
export async function violationsOfAnyRule(page) {
  await settled(page);
  return findings(quickAxe(page));
}

export const violationsInFrame = (page, selector: string) =>
  findings(new AxeBuilder({ page }).include(['iframe', selector]).withTags(WCAG_22_AA));

export const sidewaysScroll = (page) =>
  page.evaluate(() =>
    Math.max(
      ...[document.documentElement, ...document.querySelectorAll('dialog[open]')].map(
        (box) => box.scrollWidth - box.clientWidth,
      ),
    ),
  );

export async function expectAccessible(page, ...selectors: string[]) {
  expect(await violations(page, ...selectors)).toEqual([]);
  expect(await sidewaysScroll(page)).toBe(0);
}
