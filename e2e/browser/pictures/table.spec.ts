import { button, enter, field, press, pressKey } from '../support/page';
import { settled, visit } from '../support/settled';
import { expect, test } from '../support/test';

const picture = (page) => page.locator('.stage');
const slider = (page, name) => page.getByRole('slider', { name });

test('a click and the side panel select entries and subsections', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&pic=table');
  const row = await picture(page).locator('[data-name="row"]').boundingBox();
  await page.mouse.click(row.x + (row.width * 1.5) / 256, row.y + 3);
  await expect(picture(page)).toContainText('mem_section[0][1]');
  await press(page, 'Next section');
  await enter(field(page, 'Subsection'), '63');
  await expect(picture(page)).toContainText('frame 0x17e00');
  await enter(field(page, 'Row'), '1');
  await expect(picture(page)).toContainText('root 1 is NULL');
  await enter(field(page, 'Section'), '524288');
  await expect(page.getByRole('alert')).toHaveText('Section must be from 0 to 524287.');
});

test('the picture follows a slider, and the whole drag is one edit', async ({ page }) => {
  await visit(page, './#v=1&p=laptop&pic=table');
  const { x, y, width, height } = await slider(page, 'MAX_PHYSMEM_BITS').boundingBox();
  await page.mouse.move(x + width * 0.7, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width, y + height / 2, { steps: 4 });
  // 2^(60 − 27) sections, 256 to a row.
  await expect(picture(page)).toContainText('33,554,432 roots');
  await page.mouse.up();
  await settled(page);
  await expect(picture(page)).toContainText('33,554,432 roots');
  await pressKey(button(page, 'Next section'), 'Control+z');
  await expect(picture(page)).toContainText('2,048 roots');
});

test('a refused constant says why, and the table can be made static', async ({ page }) => {
  await visit(page, './#v=1&p=toy52&m=classic&pic=table');
  // The toy's RAM ends at 0x3400, which needs all of its 14 bits.
  await pressKey(slider(page, 'MAX_PHYSMEM_BITS'), 'ArrowLeft');
  await expect(page.getByRole('alert')).toContainText('Bank 2');
  await expect(slider(page, 'MAX_PHYSMEM_BITS')).toHaveValue('14');
  await press(page, 'Off: 128 B');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page.getByText('A static table takes 128 B for 16 entries').first()).toBeVisible();
});

test('FLATMEM has no table, and leads to a model that has', async ({ page }) => {
  await visit(page, './#v=1&p=toy52&pic=table');
  await press(page, 'Next frame');
  await expect(picture(page)).toContainText('= index 39');
  await press(page, 'See classic sparse’s table');
  await expect(picture(page)).toContainText('Section 9');
});
