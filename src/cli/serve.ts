import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { InputError } from '../core/base/errors';
import { DEFAULT_PORT } from './arguments';
import { codeOf } from './system-errors';

const HOST = '127.0.0.1';
/**
 * Any other host name means that a foreign site has pointed its DNS at this server. Any port is allowed, so that
 * tunnels work.
 */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const COMMAND_FOLDER = '/cli';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
  '.woff2': 'font/woff2',
};

/** The files are read once at the start, so that no request's path ever reaches the file system. */
function siteFiles(root: string, folder = ''): [string, Buffer][] {
  return readdirSync(root + folder, { withFileTypes: true }).flatMap((entry): [string, Buffer][] => {
    const name = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return name === COMMAND_FOLDER ? [] : siteFiles(root, name);
    return entry.isFile() ? [[name, readFileSync(root + name)]] : [];
  });
}

function answerWith(files: ReadonlyMap<string, Buffer>): RequestListener {
  return ({ method, headers, url = '/' }, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    const refuse = (status: number, text: string) =>
      response.writeHead(status, { 'Content-Type': 'text/plain', Allow: 'GET, HEAD' }).end(`${text}\n`);
    if (!LOCAL_HOST.test(headers.host ?? '')) return refuse(403, `Open Pageframe at ${HOST}.`);
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Only GET and HEAD are answered.');
    const name = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const body = files.get(name);
    if (!body) return refuse(404, 'Not found.');
    const type = TYPES[path.extname(name)] ?? 'application/octet-stream';
    return response
      .writeHead(200, { 'Content-Type': type, 'Content-Length': body.length, 'Cache-Control': 'no-cache' })
      .end(body);
  };
}

/** Serves the built site in `root`, and gives its URL. */
export async function serve(root: string, port?: number): Promise<string> {
  const server = createServer(answerWith(new Map(siteFiles(root))));
  const listen = (on: number) => once(server.listen(on, HOST), 'listening');
  try {
    await listen(port ?? DEFAULT_PORT);
  } catch (error) {
    if (port !== undefined) {
      const reason = codeOf(error) === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${codeOf(error)})`;
      throw new InputError(`port ${port} ${reason}; choose another with --port`);
    }
    await listen(0);
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}
