import fs from 'node:fs';
import path from 'node:path';

const folders = () => (process.env.PATH ?? '').split(path.delimiter);

export const findOnPath = (names) =>
  names.flatMap((name) => folders().map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));

export const chromiumOnPath = () => findOnPath(['chromium', 'chromium-browser', 'google-chrome', 'chrome']);

export const firefoxOnPath = () => findOnPath(['firefox-esr', 'firefox']);
