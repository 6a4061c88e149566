import { expect, test } from 'vitest';
import { explain } from '../../core/analysis/explain';
import { KiB } from '../../core/base/units';
import { importInput } from '..';

const BOARD = `Early memory node ranges
  node   0: [mem 0x0000000040000000-0x000000013fffffff]
Initmem setup node 0 [mem 0x0000000040000000-0x000000013fffffff]
`;
const memoryLine = (available) =>
  `Memory: ${available}K/4194304K available (9000K kernel code, 1000K rwdata, 3000K rodata, 1500K init, 500K bss, 200000K reserved, 65536K cma-reserved)\n`;
const MEMORY = memoryLine(3928768);
const PERCPU = 'percpu: Embedded 30 pages/cpu s86016 r8192 d28672 u131072\n';
const LOG = `${BOARD}${PERCPU}printk: log buffer data + meta data: 1048576 + 3670016 = 4718592 bytes
printk: early log buf free: 120000(91%)
Dentry cache hash table entries: 524288 (order: 10, 4194304 bytes, linear)
Inode-cache hash table entries: 262144 (order: 9, 2097152 bytes, linear)
${MEMORY}SLUB: HWalign=64, Order=0-3, MinObjects=0, CPUs=8, Nodes=1
kfence: initialized - using 2097152 bytes for 255 objects at 0x(____ptrval____)-0x(____ptrval____)
TCP bind hash table entries: 32768 (order: 8, 1048576 bytes, linear)
`;

const account = (text) => explain(importInput(text).scenario).ram;
const inKiB = (text) => Object.fromEntries(account(text).parts.map(({ kind, bytes }) => [kind, Number(bytes / KiB)]));

test.each([
  ['whole', LOG],
  ['wrapped by mail', LOG.replace(/(.{1,38})(?: +|\n)/g, '> $1\n')],
  ['broken inside a word', LOG.replace('cma-reserved', 'cma-rese\nrved')],
  ['printed twice', LOG.replace(/.*\n/g, '$&$&')],
])('what boot set aside is counted from lines that are %s', (_, text) => {
  expect(inKiB(text)).toMatchObject({ hashTables: 6144, printk: 4608, percpu: 8 * 120, kfence: 2048, cma: 65536 });
});

test('the log buffer in the image is not counted again', () => {
  expect(inKiB(LOG.replace(/.*early log buf.*\n/, '')).printk).toBeUndefined();
  expect(inKiB(`${BOARD}printk: log_buf_len: 524288 bytes\n${MEMORY}`).printk).toBe(512);
});

test('without a count of CPUs, only one area is counted', () => expect(inKiB(BOARD + PERCPU).percpu).toBe(120));

test('CMA is the sum of its areas where the Memory line does not give it, whichever message names them', () => {
  const areas = `Reserved memory: created CMA memory pool at 0x0000000070000000, size 256 MiB
cma: Reserved 16 MiB at 0x60000000
cma: Reserved 16 MiB at 0x61000000 on node -1\n`;
  expect(inKiB(areas + BOARD).cma).toBe(288 * 1024);
});

test('RAM that waits for deferred initialisation is available, and only before that has run', () => {
  const done = 'node 0 deferred pages initialised in 9ms\n';
  expect(account(BOARD + memoryLine(3900000) + done).parts.at(-1)).toEqual({
    kind: 'deferred',
    source: 'available',
    bytes: 28768n * KiB,
  });
  expect(inKiB(BOARD + done + memoryLine(3700000)).deferred).toBeUndefined();
});

test('the figures of all the RAM are not taken from an excerpt that lists a part of it', () => {
  const { parts, doubt } = account(BOARD + MEMORY.replace('4194304K', '8388608K'));
  expect([doubt.kind, parts.some(({ source }) => source === 'available')]).toEqual(['otherRam', false]);
});
