import { click, press } from './page';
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

/** What the strip says of the thing that is being dragged. */
export const ghostLabel = (page) => page.locator('.strip-ghost [data-name="callout"]');

/** Drags as a person does, who watches the label. The button is still down afterwards. */
export async function dragRightUntil(page, from, label) {
  await dragAcross(page, from, from.x + 10);
  for (let x = from.x + 10; (await ghostLabel(page).textContent()) !== label; x += 10) {
    if (x > page.viewportSize().width) throw new Error(`The drag never reached “${label}”.`);
    await page.mouse.move(x, from.y);
  }
}

/** Clicks an item of the strip's palette. */
export async function add(page, item) {
  await press(page, 'Add memory or a device');
  await click(page.locator('.addition').filter({ hasText: new RegExp(`^\\s*${item}`) }));
}
