import { defineConfig } from '@playwright/test';
import { chromiumOnPath } from './e2e/find-browser.js';

const port = Number(process.env.PAGEFRAME_TEST_PORT ?? 4178);

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  timeout: 60_000,
  expect: { timeout: 15_000 },
  // A test that needs a second try on a busy runner is listed as flaky.
  retries: process.env.CI ? 2 : 0,
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: chromiumOnPath() },
  },
  webServer: { command: `node src/cli/pageframe.js --no-open --port ${port}`, port },
});
