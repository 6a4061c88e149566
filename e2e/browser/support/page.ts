// What several specs look for on the page, or ask of the browser. `within` is the page or a part of it.

const named = (role) => (within, name) => within.getByRole(role, { name, exact: true });

export const button = named('button');
export const region = named('region');
export const field = named('textbox');

export const press = (within, name) => button(within, name).click();

/** For names that run on, or that several buttons share. */
export const pressFirst = (within, name) => within.getByRole('button', { name }).first().click();

export const modelButton = (page, name) =>
  page.getByRole('group', { name: 'Memory model' }).getByRole('button', { name });

export const traceInput = (page) => page.getByLabel('PFN or address to trace');

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Holds from the next page on, and in its frames. */
export const denyStorage = (page) =>
  page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
  });
