// Finds the browsers that the tests and the benchmark use, and installs Chromium if there is none.
import fs from 'node:fs';
import path from 'node:path';
import { run, runTool } from '../src/cli/checkout/setup.js';

const folders = () => (process.env.PATH ?? '').split(path.delimiter);

const findOnPath = (names) =>
  names.flatMap((name) => folders().map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));

export const chromiumOnPath = () => findOnPath(['chromium', 'chromium-browser', 'google-chrome', 'chrome']);

export const firefoxOnPath = () => findOnPath(['firefox-esr', 'firefox']);

const SYSTEM_INSTALLS = {
  'apt-get': [
    ['update'],
    ['install', '-y', '--no-install-recommends', 'chromium', 'fonts-dejavu-core', 'fonts-liberation'],
  ],
  dnf: [['install', '-y', 'chromium']],
  apk: [['add', 'chromium']],
  pacman: [['-S', '--noconfirm', 'chromium']],
};

/** Playwright's download can be there and still not start, on a system that lacks its libraries. */
async function playwrightsStarts() {
  const { chromium } = await import('@playwright/test');
  try {
    await (await chromium.launch()).close();
    return true;
  } catch {
    return false;
  }
}

function download() {
  const env = { PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: '5000', ...process.env };
  return runTool('@playwright/test', ['install', '--only-shell', 'chromium'], { env, timeout: 300_000 });
}

function installSystemPackage() {
  const manager = Object.keys(SYSTEM_INSTALLS).find((name) => findOnPath([name]));
  if (!manager) return;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const args of SYSTEM_INSTALLS[manager]) {
    console.log(`Running ${manager} ${args.join(' ')}`);
    if (process.getuid() === 0) run(manager, args, { env });
    else run('sudo', [...(process.stdin.isTTY ? [] : ['-n']), manager, ...args], { env });
  }
}

export async function ensureBrowser() {
  if (chromiumOnPath() || (await playwrightsStarts())) return true;
  console.log("No Chromium on PATH; trying Playwright's download.");
  if (download() && (await playwrightsStarts())) return true;
  installSystemPackage();
  if (chromiumOnPath()) return true;
  console.error('Could not install Chromium. Put chromium or google-chrome on PATH and try again.');
  return false;
}
