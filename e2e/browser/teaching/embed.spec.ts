import { createServer } from 'node:http';
import { violationsInFrame } from '../support/audit';
import { click, denyStorage, press } from '../support/page';
import { settled, visit } from '../support/settled';
import { test as base, expect } from '../support/test';

/** Pastes the Share dialog's snippet into a long page of another origin, in a browser that denies storage. */
const test = base.extend({
  async frame({ page }, use) {
    await denyStorage(page);
    await visit(page, '/#v=1&p=hotplug');
    await press(page, 'Share');
    await click(page.getByRole('button', { name: 'Embed' }));
    await press(page, 'Only some parts');
    await page.getByRole('checkbox', { name: 'Zones' }).uncheck();
    const snippet = await page.getByLabel('HTML to embed').inputValue();
    const server = createServer((_, response) => {
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(`<!doctype html><body style="width:760px;height:4000px">${snippet}`);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const frame = page.frameLocator('iframe[title^="Pageframe: "]');
    await expect(frame.getByRole('link', { name: 'Open in Pageframe' })).toBeVisible();
    await settled(frame);
    await use(frame);
    server.close().closeAllConnections();
  },
});

const scrollsBy = (within) =>
  within
    .locator('html, .stage')
    .evaluateAll((all) => Math.max(...all.map((box) => box.scrollHeight - box.clientHeight)));
const scrolled = (page) => page.evaluate(() => window.scrollY);

test('the frame shows the chosen panels, fits, and leaves the host’s history alone', async ({ page, frame }) => {
  await expect(frame.locator('[data-name="map"]').first()).toBeVisible();
  await expect(frame.locator('[data-name="zones"]')).toHaveCount(0);
  await expect(frame.getByRole('button', { name: /Edit|Hotplug|Share/ })).toHaveCount(0);
  await expect.poll(() => scrollsBy(frame)).toBe(0);
  const entries = await page.evaluate(() => history.length);
  // `click` would wait for the host page, which is not Pageframe.
  await frame.getByRole('button', { name: 'Classic sparse' }).click();
  await settled(frame);
  await expect(frame.getByRole('link')).toHaveAttribute('href', /#v=1&p=hotplug&m=classic&pic=layout$/);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  expect(await violationsInFrame(page, '.app')).toEqual([]);
});

test('the wheel scrolls the host, and zooms only with Ctrl', async ({ page, frame }) => {
  await frame.locator('.stage-surface').hover();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect(frame.getByRole('link')).toHaveAttribute('href', /zoom=/);
  expect(await scrolled(page)).toBe(0);
  await settled(frame);
  const zoomed = await frame.getByRole('link').getAttribute('href');
  await page.mouse.wheel(0, 100);
  await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
  await settled(frame);
  await expect(frame.getByRole('link')).toHaveAttribute('href', zoomed);
});

test.describe('by touch', () => {
  test.use({ hasTouch: true });

  test('two fingers zoom, and one still scrolls the host', async ({ page, frame }) => {
    const box = await frame.locator('.stage-surface').boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const session = await page.context().newCDPSession(page);
    async function gesture(pointsAt) {
      await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: pointsAt(0) });
      for (let by = 15; by <= 120; by += 15) {
        await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: pointsAt(by) });
      }
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    }
    await gesture((by) => [-1, 1].map((side, id) => ({ id, x: x + side * (30 + by), y })));
    await expect(frame.getByRole('link')).toHaveAttribute('href', /zoom=/);
    await gesture((by) => [{ x, y: y - by }]);
    await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
  });
});

test('a link that names a picture embeds the whole screen, which shrinks to fit a low frame', async ({ page }) => {
  await page.setViewportSize({ width: 760, height: 480 });
  await visit(page, '/#v=1&p=laptop&m=classic&mode=embed&pic=lookup');
  await expect(page.getByRole('region', { name: 'About Lookup' })).toBeVisible();
  await expect.poll(() => scrollsBy(page)).toBe(0);
  await press(page, 'Section table');
  await expect(page.getByRole('link')).toHaveAttribute('href', /#v=1&p=laptop&m=classic&pic=table$/);
});
