// `npm test` runs every check in turn, and prints one total. A failed check that is not a test counts as one failure.
// `npm run check` passes --no-browser, and stops before the build.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build, ensureInstalled, runTool } from '../src/cli/checkout/setup.js';
import { ensureBrowser } from './browsers.js';

const withBrowser = !process.argv.includes('--no-browser');
const results = fs.mkdtempSync(path.join(os.tmpdir(), 'pageframe-test-'));
const total = { passed: 0, failed: 0 };
const failedSteps = [];

async function step(name, action) {
  console.log(`\n== ${name}`);
  const failedBefore = total.failed;
  if (await action()) return true;
  failedSteps.push(name);
  total.failed = Math.max(total.failed, failedBefore + 1);
  return false;
}

/** Adds the counts of a runner's JSON report. One that wrote no report has failed. */
function count(file, countsOf) {
  if (!fs.existsSync(file)) return false;
  const [passed, failed] = countsOf(JSON.parse(fs.readFileSync(file, 'utf8')));
  total.passed += passed;
  total.failed += failed;
  return true;
}

function unitTests() {
  const file = path.join(results, 'vitest.json');
  const ok = runTool('vitest', ['run', '--reporter=default', '--reporter=json', `--outputFile.json=${file}`]);
  return count(file, (report) => [report.numPassedTests, report.numFailedTests]) && ok;
}

function browserTests() {
  const file = path.join(results, 'playwright.json');
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: file };
  const ok = runTool('@playwright/test', ['test', '--reporter=list,json', '--forbid-only'], { env });
  return count(file, ({ stats }) => [stats.expected, stats.unexpected + stats.flaky]) && ok;
}

if (await step('Dependencies', ensureInstalled)) {
  await step('Lint', () => runTool('@biomejs/biome', ['check', '--error-on-warnings', '.']));
  await step('Types', () => runTool('typescript', []));
  await step('Types of the core alone', () => runTool('typescript', ['-p', 'src/core']));
  await step('Unit tests', unitTests);
  if (withBrowser && (await step('Build', build)) && (await step('Chromium', ensureBrowser))) {
    await step('Browser and command tests', browserTests);
  }
}

fs.rmSync(results, { recursive: true });
if (failedSteps.length) console.log(`\nFailed: ${failedSteps.join(', ')}`);
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed ? 1 : 0;
