import { LIMITS } from '../../../src/core/scenario/limits';
import { details } from '../support/lanes';
import { choose, click, denyStorage, modelButton, openPicture, pressKey } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const trace = (page) => page.getByRole('region', { name: 'About Lookup' });
const switchTo = (page, model) => click(modelButton(page, model));

const FAULTS = {
  throws: () => {
    Array.prototype.flatMap = () => {
      throw new Error('broken');
    };
  },
  dies: () => self.close(),
  hangs: () => {
    setTimeout(() => {
      for (;;);
    });
  },
};

for (const [name, fault] of Object.entries(FAULTS)) {
  test(`a worker that ${name} is replaced, and the machine is kept`, async ({ page }) => {
    await page.clock.install();
    await visit(page, './#v=1&p=far-banks&pic=layout');
    await page.workers()[0].evaluate(fault);
    const replaced = page.waitForEvent('worker');
    await modelButton(page, 'FLATMEM').click();
    // The page gives a silent worker five seconds.
    await page.clock.fastForward(5000);
    await replaced;
    await expect(page.locator('.headline')).toContainText('4 GiB of RAM needs 16.03 GiB');
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}

test('a view that throws takes down only itself, and comes back', async ({ page }) => {
  await page.addInitScript(() => {
    // While `window.spoil` is set, the worker's answers reach the page without their costs.
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data');
    Object.defineProperty(MessageEvent.prototype, 'data', {
      get() {
        const data = get.call(this);
        if (window.spoil && data?.value?.own?.lasting) data.value.own.lasting.costs = undefined;
        return data;
      },
    });
    window.spoil = true;
  });
  await visit(page, './#v=1&p=laptop&pic=cost');
  const picture = page.getByRole('region', { name: 'Picture' });
  await expect(picture.getByRole('alert')).toContainText('Cost could not be shown');
  await openPicture(page, 'Lookup');
  await expect(page.getByRole('application')).toBeVisible();
  await openPicture(page, 'Cost');
  await page.evaluate(() => Object.assign(window, { spoil: false }) && undefined);
  await switchTo(page, 'Classic sparse');
  await expect(page.getByRole('application', { name: /^Cost/ })).toBeVisible();
});

test('a part that cannot be downloaded says so, and the rest goes on', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&pic=layout');
  await page.route('**/Editor-*.js', (route) => route.abort());
  await choose(page, 'Machine', 'Edit machine');
  await expect(page.getByRole('alert')).toContainText('Edit machine could not be shown');
  await switchTo(page, 'FLATMEM');
  await expect(page.locator('.headline')).toContainText('160 MiB');
});

test('blocked storage and clipboard cost only themselves', async ({ page }) => {
  await denyStorage(page);
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    Object.defineProperty(navigator, 'clipboard', { get });
  });
  await visit(page, './#v=1&p=laptop');
  await click(trace(page).getByText('Full working'));
  await click(trace(page).getByRole('button', { name: '0xffffea00068f0000' }).first());
  await expect(page.getByRole('alert')).toContainText('Select it here instead: 0xffffea00068f0000');
  await choose(page, 'More', 'Dark theme');
  await choose(page, 'Learn', 'Start the first lesson');
  await click(page.getByRole('button', { name: 'Show me' }));
  await expect(page.getByTestId('reveal')).toBeVisible();
});

for (const file of ['./', './pageframe.html']) {
  test(`the policy of ${file} lets the page run, but no added script or request`, async ({ page }) => {
    await visit(page, `${file}#v=1&p=laptop`);
    await expect(trace(page)).toContainText('0xffffea00068f0000');
    const outcome = await page.evaluate(async () => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return [
        window.ran ?? false,
        await fetch(location.href).then(
          () => true,
          () => false,
        ),
      ];
    });
    expect(outcome).toEqual([false, false]);
  });
}

test('at the limits of ranges and steps the page still responds', async ({ page }) => {
  const memory = Array.from({ length: LIMITS.ranges }, (_, n) => ({
    start: `${2 * n}G`,
    end: `${2 * n + 1}G`,
    node: n % 4,
  }));
  const steps = Array.from({ length: LIMITS.steps }, (_, n) => ({ op: 'add', start: `${8192 + 4 * n}G`, size: '2G' }));
  await visit(page, './#v=1&p=toy');
  await click(page.getByRole('button', { name: 'Paste your dmesg' }));
  const buffer = Buffer.from(JSON.stringify({ version: 1, kernel: { arch: 'x86_64' }, memory, steps }));
  await page
    .locator('dialog input[type="file"]')
    .setInputFiles({ name: 'scenario.json', mimeType: 'application/json', buffer });
  await click(page.locator('dialog .primary'));
  await openPicture(page, 'Layout');
  await expect(page.locator('.headline')).toContainText('6 TiB of RAM needs 96 GiB');
  await click(page.getByRole('button', { name: 'Previous step' }));
  await expect(page.getByRole('region', { name: 'Timeline' })).toContainText(/Step 1,?023/);
  await pressKey(page.getByRole('application'), '1');
  await expect(details(page, 'physical')).toHaveCount(1);
});
