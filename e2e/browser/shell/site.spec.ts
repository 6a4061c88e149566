import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { click } from '../support/page';
import { visit } from '../support/settled';
import { expect, test } from '../support/test';

const PREFIX = '/courses/os/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

const staticHost = () =>
  http.createServer(({ url }, response) => {
    const file = path.join('dist', url.slice(PREFIX.length) || 'index.html');
    if (!url.startsWith(PREFIX) || !fs.existsSync(file)) return response.writeHead(404).end();
    return response.writeHead(200, { 'Content-Type': TYPES[path.extname(file)] ?? '' }).end(fs.readFileSync(file));
  });

test('the site works under a sub-path of a plain host, and asks nothing of any other', async ({ page, context }) => {
  const server = staticHost().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const site = `http://127.0.0.1:${server.address().port}${PREFIX}`;
  const requests = [];
  const failures = [];
  context.on('request', (request) => requests.push(request.url()));
  context.on('response', (response) => response.ok() || failures.push(response.url()));
  try {
    await visit(page, site);
    await expect(page.locator('.headline')).toContainText('FLATMEM');
    const lazyChunk = page.waitForResponse(/ShareDialog.*\.js$/);
    await click(page.getByRole('button', { name: /^Share/ }));
    await lazyChunk;
    expect(page.url().split('#')[0]).toBe(site);
    expect(requests.filter((url) => !url.startsWith(site) && !/^(blob|data):/.test(url))).toEqual([]);
    expect(failures).toEqual([]);
  } finally {
    server.close().closeAllConnections();
  }
});
