import { settled } from './settled';

/** The middle of the box in a lane, or on the strip (`physical`), whose tooltip matches, and its edges. */
export async function boxIn(page, row, detail) {
  await settled(page);
  const box = await page.locator(`[data-name="${row}"]`).filter({ hasText: detail }).first().boundingBox();
  return {
    x: box.x + box.width / 2,
    y: box.y + box.height / 2,
    left: box.x,
    right: box.x + box.width,
    width: box.width,
  };
}

export const details = (page, row) => page.locator(`[data-name="${row}"] > title`);

export const banks = (page) => details(page, 'physical').filter({ hasText: 'of RAM' });

export async function dragAcross(page, from, toX) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(toX, from.y, { steps: 4 });
}
