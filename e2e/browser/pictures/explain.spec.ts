import { expect, test } from '@playwright/test';
import { PUZZLES } from '../../../src/lessons/puzzles';
import { banks } from '../support/lanes';

async function ask(page, title) {
  const questions = page.locator('details', { hasText: 'Questions that others have asked' });
  if ((await questions.getAttribute('open')) === null) await questions.locator('summary').click();
  await questions.getByRole('button', { name: title }).click();
}

test.beforeEach(({ page }) => page.goto('./#v=1&p=laptop&side=explain'));

test('each question opens with its answer marked on the picture', async ({ page }) => {
  for (const { scenario } of PUZZLES) {
    await ask(page, scenario.title);
    await expect(page.getByRole('heading', { name: scenario.title })).toBeVisible();
    if (scenario.logged) await expect(page.getByRole('row', { name: /Memory map/ })).toContainText('128 MiB');
    else await expect(page.locator('.lane-callout.pointer')).toBeVisible();
  }
});

test('a what-if is one click, and undo takes it back', async ({ page }) => {
  await ask(page, /CXL/);
  const findings = page.getByRole('region', { name: 'Findings' });
  await findings.getByRole('button', { name: /Trim it/ }).click();
  await expect(banks(page).filter({ hasText: '126 GiB of RAM' })).toHaveCount(1);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(findings).toContainText('768 MiB in front and 1,280 MiB behind');
});
