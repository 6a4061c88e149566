import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { openSite } from './site';

/** Whatever a first visit asks for, until a second after it is drawn. */
export async function* download() {
  const { browser, open } = await openSite({ networkEnabled: true });
  try {
    // A browser with no window may not ask for the icon.
    const files = new Set(['/favicon.svg']);
    const page = await open(undefined, (fresh) =>
      fresh.on('request', (request) => files.add(new URL(request.url()).pathname.replace(/\/$/, '/index.html'))),
    );
    await new Promise((resolve) => setTimeout(resolve, 1000));
    for (const worker of page.workers()) files.add(new URL(worker.url()).pathname);
    const all = [...files].map((file) => [file, gzipSync(fs.readFileSync(`dist${file}`)).length / 1000]);
    const fonts = all.filter(([file]) => file.endsWith('.woff2'));
    const sizes = all.filter((each) => !fonts.includes(each));
    yield { what: 'the fonts', value: fonts.reduce((sum, [, size]) => sum + size, 0), bar: 60, unit: 'kB' };
    yield {
      what: 'the rest of the first screen, gzipped',
      value: sizes.reduce((sum, [, size]) => sum + size, 0),
      bar: 200,
      unit: 'kB',
      note: sizes.map(([file, size]) => `${file.replace(/.*\/|-[\w-]{8}(?=\.)/g, '')} ${size.toFixed(1)}`).join(', '),
    };
  } finally {
    await browser.close();
  }
}
