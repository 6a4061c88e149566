import fs from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { sitePolicy } from './src/cli/checkout/content-policy.ts';
import { fontLicences, fonts } from './src/cli/checkout/fonts.ts';
import { singleFile } from './src/cli/checkout/single-file.ts';

export default defineConfig({
  // Relative URLs let the built site work under any sub-path.
  base: './',
  plugins: [react(), fonts, sitePolicy],
  // About the first screen's budget of 200 kB gzipped.
  build: { chunkSizeWarningLimit: 600, modulePreload: { polyfill: false } },
  worker: { format: 'es' },
  environments: {
    // The command, with its libraries inside, so that the package has no dependencies to install.
    ssr: {
      resolve: { noExternal: process.env.VITEST ? undefined : true },
      build: {
        outDir: 'dist/cli',
        target: 'node20',
        copyPublicDir: false,
        rolldownOptions: { input: 'src/cli/main.ts' },
      },
    },
  },
  builder: {
    // The site goes first, because its build empties dist.
    async buildApp(builder) {
      const [page] = await Promise.all([singleFile(), builder.build(builder.environments.client)]);
      fs.writeFileSync('dist/pageframe.html', page);
      // The site saves a tour into the single file, and its policy lets it load a script but fetch nothing.
      fs.writeFileSync('dist/pageframe-text.js', `export default ${JSON.stringify(page)};\n`);
      fs.writeFileSync('dist/font-licences.txt', fontLicences());
      await builder.build(builder.environments.ssr);
    },
  },
  test: {
    include: ['src/**/*.test.ts', 'e2e/**/*.test.ts'],
    testTimeout: 60_000,
    // Loading the core again for each file would double the time. A test that changes a global must put it back.
    isolate: false,
    pool: 'threads',
    maxWorkers: '100%',
  },
});
