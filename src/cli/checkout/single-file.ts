// Builds dist/pageframe.html, a copy of the site that has its workers, styles and lazy code inside one file.
import fs from 'node:fs';
import react from '@vitejs/plugin-react';
import { build, type Plugin, type Rolldown } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { withInlinePolicy } from './content-policy.ts';
import { fontLicences, fonts } from './fonts.ts';

const inlineIcon: Plugin = {
  name: 'inline-icon',
  transformIndexHtml: (html) =>
    html.replace('./favicon.svg', `data:image/svg+xml;base64,${fs.readFileSync('public/favicon.svg', 'base64')}`),
};

export async function singleFile(): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [react(), fonts, inlineIcon, viteSingleFile()],
    resolve: { alias: [{ find: /\?worker$/, replacement: '?worker&inline' }] },
    // A page opened from disk may start a classic worker from a blob, but not a module.
    worker: { format: 'iife' },
    build: { write: false, modulePreload: false, reportCompressedSize: false },
  });
  const files: (Rolldown.OutputAsset | Rolldown.OutputChunk)[] = 'output' in result ? result.output : [];
  const page = files.find((file) => file.type === 'asset');
  if (page?.type !== 'asset' || files.length > 1) throw new Error('The single-file build did not give a single file');
  return `${withInlinePolicy(`${page.source}`)}<!-- The licences of the fonts in this file:\n\n${fontLicences()}\n-->\n`;
}
