// Browser specs import `test` from here. It adds what `settled` needs to every page, and fails a test in which the page
// throws.
import { type BrowserContext, test as base, expect, type Page } from '@playwright/test';
import { watchForWork } from './settled';

export { expect };

async function watch(context: BrowserContext) {
  const errors: string[] = [];
  context.on('weberror', (event) => errors.push(event.error().message));
  await context.addInitScript(watchForWork);
  return errors;
}

export const test = base.extend<{ friend: Page }>({
  async context({ context }, use) {
    const errors = await watch(context);
    await use(context);
    expect(errors, 'errors that the page did not catch').toEqual([]);
  },

  /** A second person's browser, which shares no storage with `page`. */
  async friend({ browser }, use) {
    const context = await browser.newContext();
    const errors = await watch(context);
    await use(await context.newPage());
    await context.close();
    expect(errors, 'errors that the friend’s page did not catch').toEqual([]);
  },
});
