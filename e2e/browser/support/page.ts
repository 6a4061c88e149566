// What several specs look for on the page, or ask of the browser. `within` is the page or a part of it.
import { settled } from './settled';

const named = (role) => (within, name) => within.getByRole(role, { name, exact: true });

export const button = named('button');
export const region = named('region');
export const field = named('textbox');

/** Clicks, and waits for the page's answer, so that the next line neither reads nor acts on the screen before it. */
export async function click(locator) {
  await locator.click();
  await settled(locator.page());
}

/** Presses a key on a control, and waits for the page's answer. */
export async function pressKey(locator, key) {
  await locator.press(key);
  await settled(locator.page());
}

export async function enter(input, text, key = 'Enter') {
  await input.fill(text);
  await pressKey(input, key);
}

export const press = (within, name) => click(button(within, name));

/** Presses the first button whose name contains this text or matches this pattern. */
export const pressFirst = (within, name) => click(within.getByRole('button', { name }).first());

export const modelButton = (page, name) =>
  page.getByRole('group', { name: 'Memory model' }).getByRole('button', { name });

export const openPicture = (page, title) => press(page.getByRole('group', { name: 'Picture', exact: true }), title);

export const openedPicture = (page) =>
  page.getByRole('group', { name: 'Picture', exact: true }).getByRole('button', { pressed: true });

const MENUS = { Machine: /^Machine: /, Learn: /^Learn$/, More: /^More$/ };

/** Chooses the item that starts with `item` from a menu of the header: `Machine`, `Learn` or `More`. */
export async function choose(page, menu, item) {
  await click(page.getByRole('banner').getByRole('button', { name: MENUS[menu] }));
  await click(
    page
      .locator('.menu:popover-open')
      .getByRole('button', { name: new RegExp(`^${item}`) })
      .first(),
  );
}

/** Opens the timeline's card, which has the step's command and the buttons that play and edit. */
export const openStepCard = (page) => click(page.locator('.place-name'));

export const traceInput = (page) => page.getByLabel('PFN or address to look up');

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Makes storage throw in every page and frame that is opened after this call. */
export const denyStorage = (page) =>
  page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
  });
