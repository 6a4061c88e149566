import { PUZZLES } from '../../../src/lessons/puzzles';
import { click, openedPicture, pressKey } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

async function ask(page, title) {
  const questions = page.locator('details', { hasText: 'Questions that others have asked' });
  if ((await questions.getAttribute('open')) === null) await click(questions.locator('summary'));
  await click(questions.getByRole('button', { name: title }));
}

test.beforeEach(({ page }) => visit(page, './#v=1&p=laptop&side=explain'));

test('each question opens with its answer marked on the picture', async ({ page }) => {
  await expect(openedPicture(page)).toHaveText('Cost');
  for (const { scenario } of PUZZLES) {
    await ask(page, scenario.title);
    await expect(page.getByRole('heading', { name: scenario.title })).toBeVisible();
    if (scenario.logged) await expect(page.locator('.stage')).toContainText('7.2 GiB available');
    else await expect(page.locator('.stage [data-name="pointed"][stroke="var(--pointer)"]')).toBeAttached();
  }
});

test('a what-if is one click, and undo takes it back', async ({ page }) => {
  await ask(page, /CXL/);
  const findings = page.getByRole('region', { name: 'Findings' });
  await click(findings.getByRole('button', { name: /Trim it/ }));
  await expect(page.locator('.stage')).toContainText('126 GiB');
  await pressKey(page.locator('body'), 'Control+z');
  await expect(findings).toContainText('768 MiB in front and 1,280 MiB behind');
});
