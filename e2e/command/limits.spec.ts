import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';

const COMMAND = ['--max-old-space-size=256', 'src/cli/pageframe.js', 'report', '-'];
const LOG = fs.readFileSync('e2e/kernel/captures/x86_64-laptop/dmesg.txt', 'utf8');
const MiB = 2 ** 20;

// Each run is a few seconds of work, and far longer on a busy machine.
test.describe.configure({ timeout: 180_000 });

const report = (input, ...args) =>
  spawnSync(process.execPath, [...COMMAND, ...args], { input, encoding: 'utf8', maxBuffer: 64 * MiB });
const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const filled = (line, size = 16 * MiB - 100) => line.repeat(size / line.length);
const scenario = (ranges, steps, watched, title?) =>
  JSON.stringify({
    version: 1,
    title,
    kernel: { arch: 'x86_64' },
    memory: many(ranges, (n) => ({ start: `${2 * n}G`, end: `${2 * n + 1}G`, node: n % 4 })),
    steps: many(steps, (n) => ({ op: 'add', start: `${8192 + 4 * n}G`, size: '2G' })),
    watch: many(watched, (n) => n * 2 ** 19),
  });

test('a scenario at every limit is summarized and drawn in a small heap', () => {
  const input = scenario(4096, 1024, 4096);
  // 4,096 × 1 GiB and 1,024 × 2 GiB, at 64 bytes for each 4 KiB.
  expect(report(input).stdout).toContain('6 TiB of RAM needs 96 GiB');
  expect(report(input, '--svg', '-').stdout).toContain('</svg>');
});

// The whole report is 3.4 GB and takes minutes, so this reads only its start. The tests below read smaller ones whole.
test('its JSON, of gigabytes, comes state by state', async () => {
  const child = spawn(process.execPath, [...COMMAND, '--json']);
  const exit = once(child, 'exit');
  child.stdin.end(scenario(4096, 1024, 4096));
  let size = 0;
  for await (const chunk of child.stdout) {
    size += chunk.length;
    if (size > 32 * MiB) break;
  }
  expect([size > 32 * MiB, await exit]).toEqual([true, [0, null]]);
});

for (const [ranges, steps, watched] of [
  [4096, 4, 4096],
  [4, 1024, 4],
]) {
  test(`the JSON of ${ranges} ranges and ${steps} steps is whole`, () => {
    // Side by side, the added blocks are one run, which keeps each state short.
    const adds = many(steps, (n) => ({ op: 'add', start: `${8192 + 2 * n}G`, size: '2G' }));
    const input = JSON.stringify({ ...JSON.parse(scenario(ranges, 0, watched)), steps: adds });
    const { status, stdout } = report(input, '--json');
    const { states } = JSON.parse(stdout);
    expect([status, states.length]).toEqual([0, steps + 1]);
    // Each GiB has 16 MiB of struct pages.
    expect(states.at(-1).memmap.ramBytes).toBe((ranges + 2 * steps) * 16 * MiB);
    expect(states.at(-1).pages).toHaveLength(watched);
  });
}

test('16 MiB of log is read in a small heap', () => {
  const line = '[    1.234567] usb 1-1: new high-speed USB device number 2 using xhci_hcd\n';
  expect(report(LOG + filled(line, 16 * MiB - LOG.length)).stdout).toBe(report(LOG).stdout);
});

for (const [name, input, message] of [
  ['bytes', () => Buffer.alloc(64 * MiB, 'a'), 'limit of 16 MiB'],
  ['unpacked bytes', () => Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(MiB, 'a')))), 'limit of 16 MiB'],
  ['ranges', () => scenario(4097, 0, 0), 'memory: has 4097 entries'],
  ['steps', () => scenario(1, 1025, 0), 'steps: has 1025 entries'],
  ['watched PFNs', () => scenario(1, 0, 400_000), 'watch: has 400000 entries'],
  ['JSON values', () => `{"kernel":[${filled('{},')}0]}`, 'limit of 500,000 values'],
  ['iomem entries', () => filled('00000000-00000001:a\n'), 'the limit is 65,536'],
]) {
  test(`too many ${name} are refused in a small heap`, () => {
    expect(report(input())).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
  });
}

const MARKUP = '</title><i id=x>"\'$(id)`&amp;';

test('a title stays text in an SVG on the terminal', () => {
  const { stdout } = report(scenario(1, 0, 0, `${MARKUP}\u001b[2J\u009b\u202e`), '--svg', '-');
  expect(stdout).toContain('$(id)');
  expect(stdout).not.toContain('<i id');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});
