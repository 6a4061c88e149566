// Cuts the two fonts down to the characters that the page uses. They come from their packages at every build.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import subsetFont from 'subset-font';
import type { Plugin } from 'vite';

const between = (first: number, last: number) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));

/** Latin-1, so that most titles that users type are covered, and the signs in our own text. */
const CHARACTERS = `${between(0x20, 0x7e)}${between(0xa0, 0xff)}‘’“”–—−…‹›←↑→↓↗↺↻≈≠≤≥✓✗●⌘⋯⋮`;

const SOURCES = {
  'text.woff2': 'inter-ui/web/Inter-Regular.woff2',
  'text-bold.woff2': 'inter-ui/web/Inter-SemiBold.woff2',
  'code.woff2': '@fontsource/jetbrains-mono/files/jetbrains-mono-latin-400-normal.woff2',
};

const LICENCES = { Inter: 'inter-ui/LICENSE.txt', 'JetBrains Mono': '@fontsource/jetbrains-mono/LICENSE' };

/**
 * No layout feature is kept. Without ligatures `0x40` and `->` look as they are typed, and without kerning a text is
 * exactly as wide as its letters, so a picture can be laid out with no browser. The copyright and licence names stay.
 */
const OPTIONS = { targetFormat: 'woff2', keepFeatures: [], noHinting: true, preserveNameIds: [0, 13, 14] } as const;

const packaged = (file: string) => fs.readFileSync(path.resolve('node_modules', file));

export const fontLicences = (): string =>
  Object.entries(LICENCES)
    .map(([name, file]) => `${name}\n\n${packaged(file)}`.replaceAll('\r', ''))
    .join('\n\n');

/** Returns the folder that holds the subsets, which are made again only when something they depend on has changed. */
async function subsets(): Promise<string> {
  const hash = createHash('sha256').update(CHARACTERS + JSON.stringify(OPTIONS) + fontLicences());
  for (const source of Object.values(SOURCES)) hash.update(packaged(source));
  const folder = path.resolve('node_modules/.cache/pageframe-fonts', hash.digest('hex').slice(0, 16));
  const last = path.join(folder, 'licences.txt');
  if (fs.existsSync(last)) return folder;
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, source] of Object.entries(SOURCES)) {
    fs.writeFileSync(path.join(folder, name), await subsetFont(packaged(source), CHARACTERS, OPTIONS));
  }
  fs.writeFileSync(last, fontLicences());
  return folder;
}

let made: Promise<string> | undefined;

/** Makes `@fonts/text.woff2`, `text-bold.woff2`, `code.woff2` and `licences.txt` available to import. */
export const fonts: Plugin = {
  name: 'fonts',
  async config() {
    made ??= subsets();
    return { resolve: { alias: [{ find: '@fonts', replacement: await made }] } };
  },
};
