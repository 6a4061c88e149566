import os from 'node:os';
import { defineConfig } from '@playwright/test';
import { chromiumOnPath } from './e2e/browsers.js';

const port = Number(process.env.PAGEFRAME_TEST_PORT ?? 4178);

const UNWANTED_FEATURES = [
  // A full Chromium loads its address bar's popups for every test, which takes as much work as loading Pageframe.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // This list replaces Playwright's own, so it repeats those of its entries that keep tests steady and off the network.
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  timeout: 60_000,
  expect: { timeout: 15_000 },
  // A test that passes only on a second try has found a race, so there is no second try.
  retries: 0,
  // A test spends much of its time waiting for frames, so Playwright's default leaves half of the cores idle.
  workers: Math.min(os.availableParallelism(), 8),
  fullyParallel: true,
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: chromiumOnPath(), args: [`--disable-features=${UNWANTED_FEATURES.join()}`] },
  },
  webServer: { command: `node src/cli/pageframe.js --no-open --port ${port}`, port },
});
