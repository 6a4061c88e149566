import { boxIn } from '../support/lanes';
import { button, openedPicture, press, region } from '../support/page';
import { reload, visit } from '../support/settled';
import { expect, test } from '../support/test';

test.beforeEach(({ page }) => visit(page, './#v=1&p=laptop&pic=layout'));

const pageAddresses = (page) => page.locator('[data-marks] text').filter({ hasText: /^0xffffea000[67]/ });

test('a click in a lane says what covers that address', async ({ page }) => {
  const { x, y } = await boxIn(page, 'map', /unmapped/);
  await page.mouse.click(x, y);
  await expect(region(page, 'About Layout')).toContainText(/a hole.*DMA32.*not present.*Add memory here/);
});

test('the wheel zooms to single struct pages, and keys show all and the pages again', async ({ page }) => {
  const map = await boxIn(page, 'map', /1,572,864 struct pages/);
  await page.mouse.move(map.x, map.y);
  for (let turn = 0; turn < 12; turn++) await page.mouse.wheel(0, -500);
  await expect(pageAddresses(page).nth(3)).toBeVisible();
  await page.mouse.click(map.x, map.y);
  await page.keyboard.press('0');
  await expect(pageAddresses(page)).toHaveCount(0);
  await page.keyboard.press('p');
  await expect(page.getByText(/^24 KiB in view/)).toBeVisible();
});

test('the strip zooms and unfolds in any picture, and shows its other buttons once zoomed', async ({ page }) => {
  await visit(page, './#v=1&p=far-banks&pic=lookup');
  await expect(page.locator('.strip-controls > button')).toHaveCount(3);
  const before = await button(page, 'Zoom in').boundingBox();
  await press(page, 'Zoom in');
  expect(await button(page, 'Zoom in').boundingBox()).toEqual(before);
  await press(page, 'Show all');
  await press(page, 'Unfold gaps');
  await expect(page.locator('[data-name="fold"]')).toHaveCount(0);
  await press(page, 'Fold gaps');
  await expect(page.locator('[data-name="fold"]')).toHaveCount(2);
  await expect(openedPicture(page)).toHaveText('Lookup');
});

test('two fingers zoom', async ({ page, context }) => {
  const touch = await context.newCDPSession(page);
  await touch.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  await reload(page);
  const { x, y } = await boxIn(page, 'map', /1,572,864 struct pages/);
  const fingers = (type, apart) =>
    touch.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: [
        { x: x - apart, y },
        { x: x + apart, y },
      ],
    });
  await fingers('touchStart', 20);
  await fingers('touchMove', 160);
  await expect(page.getByText(/^1\.\d+ GiB in view/)).toBeVisible();
});
