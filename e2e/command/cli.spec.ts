import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { createInterface } from 'node:readline';
import { test as base, expect } from '@playwright/test';

// Playwright forces colour on its children, and Node warns on standard error if this is set too.
delete process.env.NO_COLOR;

const BIN = 'src/cli/pageframe.js';
const LAPTOP = 'e2e/kernel/captures/x86_64-laptop';
const SCENARIO = `${LAPTOP}/scenario.json`;

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const laptopWith = (changes) => JSON.stringify({ ...readJson(SCENARIO), ...changes });
const pageframe = (args, input = '') =>
  spawnSync(process.execPath, [BIN, ...args], { input, encoding: 'utf8', maxBuffer: 2 ** 26, timeout: 50_000 });
const firstLine = async (stream) => (await once(createInterface(stream), 'line'))[0];

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  start: async ({}, use) => {
    const children = [];
    await use((args, options) => {
      children.push(spawn(process.execPath, [BIN, ...args], options));
      return children.at(-1);
    });
    for (const child of children) child.kill();
  },
});

async function statusOf(url, options) {
  const [response] = await once(http.request(url, options).end(), 'response');
  response.resume();
  return response.statusCode;
}

function expectRefusal({ status, stdout, stderr }, expectedStatus, message) {
  expect({ status, stdout }).toEqual({ status: expectedStatus, stdout: '' });
  expect(stderr).toMatch(/^pageframe: .+\n$/);
  expect(stderr).toContain(message);
}

test('--help and --version answer on standard output', () => {
  expect(pageframe(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('pageframe report FILE') });
  expect(pageframe(['--version'])).toMatchObject({ status: 0, stdout: `${readJson('package.json').version}\n` });
});

test("report --json gives the kernel's numbers, from a file or standard input", () => {
  const { constants, states } = readJson(`${LAPTOP}/expected.json`);
  const { stdout } = pageframe(['report', '--json', SCENARIO]);
  expect(JSON.parse(stdout)).toMatchObject({ constants, states, assumptions: [] });
  expect(pageframe(['report', '-', '--json'], fs.readFileSync(SCENARIO)).stdout).toBe(stdout);
});

test("the summary lists the kernel's zones, and what each model costs", () => {
  const summary = pageframe(['report', SCENARIO]).stdout.replaceAll(',', '').replace(/ +/g, ' ');
  for (const { node, name, startPfn, spanned, present } of readJson(`${LAPTOP}/expected.json`).states[0].zones) {
    expect(summary).toContain(`${node} ${name} ${startPfn} ${spanned} ${present}\n`);
  }
  // FLATMEM spans 10 GiB, at 64 bytes for each 4 KiB.
  expect(summary).toContain('Total 160 MiB');
});

test('a title or a file name cannot drive the terminal', () => {
  const title = 'a\u001b[2Jb\u009bc\u202ed';
  const outputs = [
    pageframe(['report', '-'], laptopWith({ title })).stdout,
    pageframe(['report', '-', '--json'], laptopWith({ title })).stdout,
    pageframe(['report', title]).stderr,
  ];
  for (const output of outputs) {
    expect(output).toContain('[2Jb');
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
});

test('a long report arrives whole, and a reader may leave early', async ({ start }) => {
  const input = laptopWith({ watch: Array.from({ length: 4096 }, (_, index) => `0x${(4096 + index).toString(16)}`) });
  expect(JSON.parse(pageframe(['report', '-', '--json'], input).stdout).states[0].pages).toHaveLength(4096);

  const child = start(['report', '-', '--json']);
  child.stdout.destroy();
  child.stdin.end(input);
  expect(await Promise.all([child.stderr.toArray(), once(child, 'exit')])).toEqual([[], [0, null]]);
});

for (const [args, status, message] of [
  [['report'], 2, 'needs a FILE'],
  [['report', '-', '-'], 2, 'only once'],
  [['--colour'], 2, 'unknown option "--colour"'],
  [['--json'], 2, 'only goes with'],
  [['--port'], 2, 'needs a number'],
  [['--port', '65536'], 2, '"65536" is not a port'],
  [['report', 'missing.json'], 1, 'missing.json: no such file'],
  [['missing.json', '--no-open'], 1, 'missing.json: no such file'],
  [['report', 'src'], 1, 'src: is a directory'],
  [['report', '-'], 1, 'standard input: '],
]) {
  test(`refuses "${args.join(' ')}" in one line`, () => expectRefusal(pageframe(args), status, message));
}

test('refuses a bad scenario, and input over the limit', () => {
  const backwards = laptopWith({ memory: [{ start: '0x2000', end: '0x1000', node: 0 }] });
  expectRefusal(pageframe(['report', '-'], backwards), 1, 'memory[0]');
  expectRefusal(pageframe(['report', '-'], Buffer.alloc(17 * 2 ** 20, ' ')), 1, 'limit of 16 MiB');
});

test('the printed URL opens the file', async ({ page, start }) => {
  const url = await firstLine(
    start(['e2e/kernel/captures/arm-flat-board/scenario.json', '--port=0', '--no-open']).stdout,
  );
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#./);
  await page.goto(url);
  await expect(page.locator('.headline')).toContainText('FLATMEM keeps one array');
});

test('the server gives out only the app, and only by its local name', async ({ start }) => {
  const url = await firstLine(start(['--port', '0', '--no-open']).stdout);
  expect(await statusOf(url, { path: '/?from=slides' })).toBe(200);
  expect(await statusOf(url, { method: 'HEAD' })).toBe(200);
  expect(await statusOf(url, { method: 'POST' })).toBe(405);
  expect(await statusOf(url, { headers: { host: 'other.example' } })).toBe(403);
  for (const path of ['/cli/main.js', '/../package.json', '/%2e%2e/package.json', '/assets', '/%']) {
    expect(await statusOf(url, { path }), path).toBe(404);
  }
  expectRefusal(pageframe(['--port', new URL(url).port, '--no-open']), 1, 'is in use');
});

test('two explorers run side by side without --port', async ({ start }) => {
  const first = await firstLine(start(['--no-open']).stdout);
  const second = await firstLine(start(['--no-open']).stdout);
  expect(second).not.toBe(first);
  expect(await statusOf(second, {})).toBe(200);
});

test('keeps serving when there is no browser to open', async ({ start }) => {
  const child = start(['--port', '0'], { env: { PATH: test.info().outputDir } });
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const url = await firstLine(child.stdout);
  await expect.poll(() => stderr).toContain('Could not open a browser');
  expect(await statusOf(url, {})).toBe(200);
});

test('a piped log is explained, in words and in JSON', () => {
  const log = fs.readFileSync(`${LAPTOP}/dmesg.txt`);
  expect(pageframe(['report', '-'], log).stdout).toMatch(/Where the RAM went.*\n(.+\n)* +Memory map +128 MiB/);
  const { ram, findings } = JSON.parse(pageframe(['report', '-', '--json'], log).stdout);
  const { ramBytes } = readJson(`${LAPTOP}/expected.json`).states[0].memmap;
  expect(ram.parts).toContainEqual({ label: 'Memory map', bytes: ramBytes, source: 'computed' });
  expect(findings).toEqual([]);
});

test('--svg writes the picture, to a file or in place of the report', () => {
  const out = test.info().outputPath('memory.svg');
  expect(pageframe(['report', SCENARIO, '--svg', out]).stdout).toContain('Zones');
  const { stdout } = pageframe(['report', SCENARIO, '--svg', '-']);
  expect(stdout).toMatch(/<svg .*Physical memory.*<\/svg>\s*$/s);
  expect(fs.readFileSync(out, 'utf8')).toBe(stdout);
  expectRefusal(pageframe(['report', SCENARIO, '--svg', `${out}/x.svg`]), 1, 'cannot be written: no such directory');
  expectRefusal(pageframe(['report', SCENARIO, '--svg', '--json']), 2, '--svg needs a file');
  expectRefusal(pageframe(['report', SCENARIO, '--svg', '-', '--json']), 2, 'cannot share');
  expectRefusal(pageframe(['report', out, '--svg', out]), 2, 'would replace the input');
  expectRefusal(pageframe([SCENARIO, '--svg', out]), 2, 'only goes');
});

test('--picture, --pfn and --dark choose what --svg draws', () => {
  const draw = (...flags) => pageframe(['report', SCENARIO, '--svg', '-', ...flags]);
  expect(draw('--picture', 'layout').stdout).toBe(draw().stdout);
  // 0xffffea0000000000 + 0x12345 × 64
  expect(draw('--picture', 'lookup', '--pfn', '0x12345').stdout).toContain('>0xffffea000048d140<');
  expect(draw('--picture', 'table', '--dark').stdout).toMatch(/<\/desc><rect [^>]*fill="#14171d".*mem_section/s);
  expectRefusal(draw('--picture', 'lanes'), 2, 'is not one of lookup, layout');
  expectRefusal(draw('--pfn', '12ab'), 1, 'hex needs 0x');
  expectRefusal(pageframe(['report', SCENARIO, '--pfn', '1']), 2, 'only goes with --svg');
});

test('--trace reads an address, and only it uses a KASLR base unless --with-bases asks', () => {
  const trace = (text, ...flags) => pageframe(['report', SCENARIO, '--trace', text, ...flags]);
  const dump = 'page:fffff8c60048d140 refcount:1 pfn:0x12345';
  const { trace: found, ...rest } = JSON.parse(trace(dump, '--json').stdout);
  expect(found).toMatchObject({ pfn: '0x12345', physical: '0x12345000', page: '0xfffff8c60048d140' });
  expect(JSON.stringify(rest)).not.toContain('fffff8c6');
  expect(trace(dump, '--svg', '-', '--picture', 'lookup').stdout).toContain('>0xffffea000048d140<');
  expect(JSON.parse(trace(dump, '--json', '--with-bases').stdout).constants.vmemmap).toBe('0xfffff8c600000000');
  expect(trace('ffff888012345010').stdout).toMatch(/direct-map address: PFN 0x12345.*struct page +0xffffea000048d140/s);
  expect(trace('ffffc90000001000')).toMatchObject({ status: 0, stdout: expect.stringContaining('vmalloc') });
  expectRefusal(trace('nothing'), 1, 'holds no PFN or address');
});

test('the fonts are served as fonts, weigh under 60 kB together, and come with their licences', async ({ start }) => {
  const url = await firstLine(start(['--port', '0', '--no-open']).stdout);
  const names = fs.readdirSync('dist/assets').filter((name) => name.endsWith('.woff2'));
  const fonts = await Promise.all(names.map((name) => fetch(`${url}assets/${name}`)));
  expect(fonts.map(({ headers }) => headers.get('Content-Type'))).toEqual(Array(3).fill('font/woff2'));
  expect(fonts.reduce((bytes, { headers }) => bytes + Number(headers.get('Content-Length')), 0)).toBeLessThan(60_000);
  expect(await (await fetch(`${url}font-licences.txt`)).text()).toMatch(/Inter.*JetBrains Mono.*OPEN FONT LICENSE/s);
});
