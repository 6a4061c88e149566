import { expect, test } from 'vitest';
import { GiB, MiB } from '../base/units';
import { defaultKernel } from '../kernel/arch';
import { analyse } from '.';
import { walkOf } from './walk';

const machine = (arch, banks, build = {}, steps = []) => ({
  kernel: { ...defaultKernel(arch), ...build },
  memory: banks.map(([start, end]) => ({ start, end, node: 0 })),
  steps,
  watch: [],
});
const walk = (scenario, selection, { back, step } = {}) => walkOf(analyse(scenario, { selection, step }), back);

const TOY = [
  [0n, 0x800n],
  [0x2000n, 0x3400n],
];
const PC = [
  [MiB, 2n * GiB],
  [4n * GiB, 6n * GiB],
];
const BOARD = [
  [GiB, GiB + 128n * MiB],
  [GiB + 512n * MiB, GiB + 768n * MiB],
];
const device = (type, start, size, more) => ({ op: 'mapDevice', type, start, size, node: 0, ...more });

test.each([
  ['flatmem', ['add', 'read'], ['subtract', 'frame']],
  ['classic', ['root', 'entry', 'pointer', 'add', 'read'], ['flags', 'root', 'entry', 'pointer', 'subtract', 'frame']],
  ['vmemmap', ['add', 'translate', 'read'], ['subtract', 'frame']],
])('%s makes the moves of memory_model.h in both directions', (model, there, back) => {
  const toy = machine('toy', TOY, { model });
  expect(walk(toy, 38n)).toMatchObject({ follows: 'pfn_to_page', moves: there, stops: false });
  expect(walk(toy, 38n, { back: true })).toMatchObject({ follows: 'page_to_pfn', moves: back, stops: false });
});

test('a static table has no root to follow, and RAM that starts high has an offset to take off', () => {
  const fixed = machine('toy', TOY, { model: 'classic', sparsememExtreme: false });
  expect(walk(fixed, 38n).moves).toEqual(['entry', 'pointer', 'add', 'read']);
  expect(walk(machine('arm', BOARD), 0x62400n).moves).toEqual(['offset', 'add', 'read']);
});

test('pfn_valid stops at the first test that fails', () => {
  const classic = machine('toy', TOY, { model: 'classic' });
  const bar = machine('x86_64', PC, {}, [device('p2pdma', 32n * GiB + 64n * MiB, 64n * MiB)]);
  const cases = [
    [classic, 20n, ['root', 'nullRoot']],
    [classic, 9n, ['root', 'entry', 'noMap']],
    [classic, 64n, ['beyondSections']],
    [bar, 0x800100n, ['root', 'entry', 'subsectionClear']],
    [machine('toy', TOY, { model: 'flatmem' }), 52n, ['pastMaxMapnr']],
    [machine('arm', BOARD), 0x50000n, ['emptyPageblock']],
  ];
  for (const [scenario, pfn, moves] of cases) {
    for (const back of [false, true]) {
      expect(walk(scenario, pfn, { back })).toMatchObject({ follows: 'pfn_valid', moves, stops: true });
    }
  }
  expect(walk(classic, 38n, { step: -4 }).moves).toEqual(['notYet']);
});

test('a hole inside FLATMEM’s array has a struct page', () => {
  const found = walk(machine('toy', TOY, { model: 'flatmem' }), 20n);
  expect(found).toMatchObject({ follows: 'pfn_to_page', stops: false, nature: { kind: 'hole' } });
});

test('classic sparse cannot go back from a struct page that is not initialised', () => {
  const add = { op: 'add', start: 8n * GiB, size: 128n * MiB, node: 0, memmapOnMemory: false };
  const added = machine('x86_64', PC, { model: 'classic' }, [add]);
  expect(walk(added, 0x200000n, { back: true })).toMatchObject({ moves: ['flags'], stops: true });
});

// The indexes are the address shifted by PGDIR_SHIFT, P4D_SHIFT, PUD_SHIFT and PMD_SHIFT, in nine bits each.
test.each([
  [48, 'PGD 468, PUD 0, PMD 32'],
  [57, 'PGD 468, P4D 0, PUD 0, PMD 32'],
])('x86-64 with %i bits walks its page table down to a 2 MiB page', (vaBits, levels) => {
  const { mapping } = walk(machine('x86_64', PC, { vaBits }), 0x100000n);
  expect(mapping.levels.map(({ name, index }) => `${name} ${index}`).join(', ')).toBe(levels);
  expect(mapping.size).toBe(2n * MiB);
});

test('the tails of a compound page are read from the frame of its second vmemmap page', () => {
  const dax = machine('x86_64', PC, {}, [device('devdax', 16n * GiB, 4n * GiB, { map: 'mem', align: 2n * MiB })]);
  const [head, second, tail] = [0x480000n, 0x480040n, 0x480180n].map((pfn) => walk(dax, pfn));
  expect(tail.mapping.levels.at(-1)).toEqual({ name: 'PTE', index: 6n });
  expect([head, second, tail].map(({ mapping }) => mapping.shared)).toEqual([false, false, true]);
  expect(tail.stored.address).toBe(second.stored.address);
  expect(head.stored.address).not.toBe(second.stored.address);
});

test('with map=dev, a struct page is read from the device', () => {
  const pmem = machine('x86_64', PC, {}, [device('fsdax', 64n * GiB, 4n * GiB, { map: 'dev', align: 2n * MiB })]);
  const { stored } = walk(pmem, 0x10a3c00n);
  expect(stored.place).toBe('altmap');
  expect(stored.address).toBeGreaterThanOrEqual(64n * GiB);
  expect(stored.address).toBeLessThan(64n * GiB + 66n * MiB);
});
