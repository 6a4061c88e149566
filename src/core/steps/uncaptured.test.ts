// What no capture can show: steps that would kill the kernel, that it is not built for, or that a driver shapes.

import { describe, expect, test } from 'vitest';
import { GiB, MiB, TiB } from '../base/units';
import { defaultKernel } from '../kernel/arch';
import { memmapBytes } from '../mm/memmap-bytes';
import { report } from '../report';
import { outcomeSentence } from '../words/steps';
import { runTimeline } from './timeline';

const scenarioOf = (arch, build, steps) => ({
  kernel: { ...defaultKernel(arch), ...build },
  memory: [{ start: 2n * GiB, end: 6n * GiB, node: 0 }],
  steps,
  watch: [],
});

function run(arch, build, ...steps) {
  const { config, outcomes, stateAt } = runTimeline(scenarioOf(arch, build, steps));
  const [before, state] = [stateAt(steps.length - 1), stateAt(steps.length)];
  return { config, before, state, results: outcomes.map(({ result }) => result), last: outcomes.at(-1) };
}

const add = (start, size, memmapOnMemory = false) => ({ op: 'add', start, size, node: 0, memmapOnMemory });
const remove = (start, size) => ({ op: 'remove', start, size });
const bar = (start, size) => ({ op: 'mapDevice', type: 'p2pdma', start, size, node: 0 });
const pmem = (start, size, map, align) => ({ op: 'mapDevice', type: 'fsdax', start, size, node: 0, map, align });

const devdax = { ...pmem(8n * GiB + 8n * MiB, 8n * MiB, 'mem', 2n * MiB), type: 'devdax' };

describe('a step that would crash the kernel is flagged and not carried out', () => {
  test.each([
    [
      'half a block',
      'x86_64',
      {},
      [add(8n * GiB, 128n * MiB), remove(8n * GiB, 64n * MiB)],
      'check_hotplug_memory_range',
    ],
    // A section's 32,768 struct pages of 56 bytes take 1.75 MiB, so two sections meet inside a huge page.
    [
      'a shared huge page',
      'riscv64',
      { structPageSize: 56 },
      [add(8n * GiB, 256n * MiB), remove(8n * GiB, 128n * MiB)],
      'vmemmap_free',
    ],
    [
      'the same, in undoing a refused add',
      'riscv64',
      { structPageSize: 56 },
      [bar(8n * GiB + 128n * MiB, 128n * MiB), add(8n * GiB, 256n * MiB)],
      'vmemmap_free',
    ],
    [
      'a section’s huge page, in undoing a refused device',
      'riscv64',
      { structPageSize: 64 },
      [bar(8n * GiB, 2n * MiB), bar(8n * GiB + 130n * MiB, 2n * MiB), bar(8n * GiB + 4n * MiB, 252n * MiB)],
      'vmemmap_free',
    ],
    [
      'device DAX in a huge page',
      'riscv64',
      { structPageSize: 64 },
      [bar(8n * GiB, 2n * MiB), devdax],
      'vmemmap_populate',
    ],
    [
      'a huge page over device DAX',
      'riscv64',
      { structPageSize: 64 },
      [devdax, bar(8n * GiB, 2n * MiB)],
      'vmemmap_populate',
    ],
    // 2 MiB is 32 pages of 64 KiB, whose struct pages take 2 KiB.
    [
      'struct pages inside a page',
      'arm64',
      { pageSize: 65536 },
      [bar(8n * GiB + 2n * MiB, 2n * MiB)],
      'vmemmap_populate_basepages',
    ],
    [
      'a device under a remove',
      'x86_64',
      {},
      [bar(8n * GiB, 2n * MiB), remove(8n * GiB, 128n * MiB)],
      'arch_remove_memory',
    ],
    ['RAM over a BAR', 'arm64', {}, [bar(8n * GiB, 32n * MiB), add(8n * GiB, 128n * MiB)], 'pgattr_change_is_safe'],
  ])('%s', (_, arch, build, steps, where) => {
    const { last, state, before } = run(arch, build, ...steps);
    expect(last.result).toBe('crash');
    expect(last.functions).toContain(where);
    expect(state).toEqual(before);
  });

  test('their nearest neighbours are fine', () => {
    expect(run('x86_64', {}, bar(8n * GiB, 2n * MiB), add(8n * GiB, 128n * MiB)).last.result).toBe('EEXIST');
    expect(run('arm64', {}, bar(9n * GiB, 2n * MiB), bar(8n * GiB, 2n * GiB)).last.result).toBe('EEXIST');
    const undone = [bar(8n * GiB + 128n * MiB, 128n * MiB), add(8n * GiB, 256n * MiB)];
    expect(run('riscv64', { structPageSize: 64 }, ...undone).last.result).toBe('EEXIST');
    expect(run('x86_64', {}, bar(8n * GiB, 2n * MiB), devdax).results).toEqual(['ok', 'ok']);
    const halves = [add(8n * GiB, 256n * MiB), remove(8n * GiB, 128n * MiB)];
    expect(run('x86_64', { structPageSize: 56 }, ...halves).results).toEqual(['ok', 'ok']);
    expect(run('riscv64', { structPageSize: 64 }, ...halves).results).toEqual(['ok', 'ok']);
    expect(run('arm64', { pageSize: 65536 }, bar(8n * GiB + 64n * MiB, 2n * MiB)).results).toEqual(['ok']);
  });
});

// Each row was booted under QEMU with `rodata=full` and with `rodata=on`.
test.each([
  ['RAM over small pmem', 4096, [pmem(8n * GiB, 16n * MiB, 'mem'), add(8n * GiB, 128n * MiB)], 'neither'],
  ['RAM over contiguous PMDs', 4096, [pmem(8n * GiB, 32n * MiB, 'mem'), add(8n * GiB, 128n * MiB)], 'on'],
  ['RAM inside a PUD', 4096, [pmem(8n * GiB, GiB, 'mem'), add(8n * GiB, 128n * MiB)], 'on'],
  ['a PUD over PMDs', 4096, [pmem(8n * GiB, 32n * MiB, 'mem'), add(8n * GiB, GiB)], 'neither'],
  ['the same, block by block', 4096, [pmem(8n * GiB, 32n * MiB, 'mem'), add(8n * GiB, GiB, true)], 'on'],
  ['RAM over a small BAR', 4096, [bar(8n * GiB, 4n * MiB), add(8n * GiB, 128n * MiB)], 'full'],
  ['a BAR around pmem', 4096, [pmem(8n * GiB + 32n * MiB, 32n * MiB, 'mem'), bar(8n * GiB, GiB)], 'full'],
  ['PTEs over PTEs', 16384, [bar(8n * GiB + 4n * MiB, 4n * MiB), bar(8n * GiB, 12n * MiB)], 'on'],
  ['a PMD over PTEs', 16384, [bar(8n * GiB + 4n * MiB, 4n * MiB), bar(8n * GiB, 32n * MiB)], 'neither'],
])('on arm64, %s is refused, with a warning of the `rodata` that crashes', (_, pageSize, steps, crashes) => {
  const { last } = run('arm64', { pageSize }, ...steps);
  expect(last.result).toBe('EEXIST');
  const kinds = { full: ['crashesWithRodataFull'], on: ['crashesWithoutRodataFull'], neither: [] }[crashes];
  expect(last.warnings.map(({ kind }) => kind)).toEqual(kinds);
});

// Each row was booted under QEMU with `rodata=noalias`.
test.each([
  ['RAM over contiguous PMDs', [pmem(8n * GiB, 32n * MiB, 'mem'), add(8n * GiB, 128n * MiB)], false],
  ['a BAR around pmem', [pmem(8n * GiB + 32n * MiB, 32n * MiB, 'mem'), bar(8n * GiB, GiB)], false],
  ['RAM inside a PUD', [pmem(8n * GiB, GiB, 'mem'), add(8n * GiB, 128n * MiB)], true],
])('in 7.3 on arm64, %s crashes only if it splits a block entry', (_, steps, crashes) => {
  const { last } = run('arm64', { version: '7.3' }, ...steps);
  expect(last.result).toBe('EEXIST');
  expect(last.warnings.some(({ kind }) => kind === 'crashesWithoutRodataFull')).toBe(crashes);
});

// The rows of 7.3 were booted with `rodata=noalias`.
test.each([
  ['7.3', GiB, true],
  ['7.3', 512n * MiB, false],
  ['6.12', GiB, false],
])(
  'in %s on arm64, offlining one block of %s added bytes warns only of a PUD that it splits',
  (version, size, warns) => {
    const block = { start: 8n * GiB, size: 128n * MiB };
    const steps = [add(8n * GiB, size), { op: 'online', ...block, zone: 'movable' }, { op: 'offline', ...block }];
    const { last } = run('arm64', { version }, ...steps);
    expect(last.result).toBe('ok');
    expect(last.warnings).toEqual(warns ? [{ kind: 'offlineMaySplitEntry', size: GiB }] : []);
  },
);

test.each([
  ['the start of a GiB added whole', add(8n * GiB, GiB), remove(8n * GiB, 128n * MiB), true],
  ['its end', add(8n * GiB, GiB), remove(8n * GiB + 512n * MiB, 512n * MiB), true],
  ['all of it', add(8n * GiB, GiB), remove(8n * GiB, GiB), false],
  ['all of it, block by block', add(8n * GiB, GiB, true), remove(8n * GiB, GiB), true],
  ['part of a smaller add', add(8n * GiB, 512n * MiB), remove(8n * GiB, 128n * MiB), false],
])('removing %s: a warning of a cut 1 GiB page only where there is one', (_, added, removed, warns) => {
  const { last } = run('x86_64', {}, added, removed);
  expect(last.result).toBe('ok');
  expect(last.warnings.some(({ kind }) => kind === 'directPageCut')).toBe(warns);
});

test('removing boot RAM warns that its entry in /proc/iomem is left to chance', () => {
  const block = { start: 5n * GiB, size: 128n * MiB };
  const booted = run('riscv64', { structPageSize: 64 }, { op: 'offline', ...block }, { op: 'remove', ...block });
  expect(booted.last).toMatchObject({ result: 'ok', warnings: [{ kind: 'bootResourceMayStay' }] });
  const added = run('riscv64', { structPageSize: 64 }, add(8n * GiB, block.size), remove(8n * GiB, block.size));
  expect(added.last).toMatchObject({ result: 'ok', warnings: [] });
});

describe('a model without the feature says why', () => {
  const block = { start: 8n * GiB, size: 128n * MiB };
  const hotplug = [
    add(block.start, block.size),
    { op: 'online', ...block, zone: 'auto' },
    { op: 'offline', ...block },
    remove(block.start, block.size),
  ];
  const devices = [bar(9n * GiB, 2n * MiB), { op: 'unmapDevice', start: 9n * GiB }];

  test.each([...hotplug, ...devices])('FLATMEM refuses $op', (step) => {
    const { last, state, before } = run('riscv64', { model: 'flatmem' }, step);
    expect(last.result).toBe('EOPNOTSUPP');
    expect(outcomeSentence(last)).toContain('FLATMEM');
    expect(state).toEqual(before);
  });

  test.each(hotplug)('RISC-V under classic sparse refuses $op', (step) => {
    const { last, state } = run('riscv64', { model: 'classic' }, step);
    expect(last).toMatchObject({ result: 'EOPNOTSUPP', cause: { kind: 'hotplugNeedsVmemmap' } });
    expect(state.blocks).toEqual([]);
  });

  test('classic sparse takes hotplug, but no device', () => {
    const { results, last } = run('x86_64', { model: 'classic' }, ...hotplug, ...devices);
    expect(results).toEqual(['ok', 'ok', 'ok', 'ok', 'EOPNOTSUPP', 'EOPNOTSUPP']);
    expect(last.cause).toEqual({ kind: 'noZoneDevice', model: 'classic' });
  });
});

describe('nd_pfn_init', () => {
  test('a namespace’s end is trimmed to its alignment', () => {
    const [device] = run('x86_64', {}, pmem(8n * GiB, 3n * GiB + 512n * MiB, 'dev', GiB)).state.devices;
    expect(device.end * 4096n).toBe(11n * GiB);
    expect(device.namespace.data).toEqual({ start: 9n * GiB, end: 11n * GiB });
  });

  test('4 GiB offers 4,030 MiB with map=dev, and 4,094 MiB with map=mem', () => {
    const offered = (map) => run('x86_64', {}, pmem(8n * GiB, 4n * GiB, map, 2n * MiB)).last.effects[0].dataBytes;
    expect(offered('dev')).toBe(4030n * MiB);
    expect(offered('mem')).toBe(4094n * MiB);
  });

  test.each([
    ['x86_64', 4096, [12, 21, 30]],
    ['riscv64', 4096, [12, 21]],
    ['arm64', 4096, [12, 21]],
    ['arm64', 16384, [14, 25]],
    ['arm64', 65536, [16, 29]],
  ])('%s with pages of %i aligns to the powers %j, and to a PMD unless asked', (arch, pageSize, powers) => {
    const map = (align) => run(arch, { pageSize }, pmem(8n * GiB, 8n * GiB, 'mem', align));
    const results = Array.from({ length: 34 }, (_, power) => map(1n << BigInt(power)).last.result);
    expect(results).toEqual(results.map((_, power) => (powers.includes(power) ? 'ok' : 'EINVAL')));
    expect(map(undefined).state.devices[0].namespace.align).toBe(1n << BigInt(powers[1]));
  });

  test('one with no room for data is refused', () => {
    expect(run('x86_64', {}, pmem(8n * GiB, GiB, 'dev', GiB)).results).toEqual(['ENXIO']);
  });

  test('map=dev has room for 64 bytes a page and no more', () => {
    const steps = ['dev', 'mem'].map((map) => pmem(8n * GiB, GiB, map, 2n * MiB));
    expect(run('x86_64', { structPageSize: 80 }, ...steps).results).toEqual(['EINVAL', 'ok']);
  });
});

test('60 TiB that hold their own struct pages stay a few runs', () => {
  const extent = { start: TiB, size: 60n * TiB };
  const steps = [add(TiB, 60n * TiB, true), { op: 'online', ...extent, zone: 'movable' }];
  const { config, state, results } = run('x86_64', {}, ...steps);
  expect(results).toEqual(['ok', 'ok']);
  expect(memmapBytes(config, state)).toMatchObject({ altmapBytes: 960n * GiB, ramBytes: 64n * MiB });
  for (const runs of Object.values(state).filter(Array.isArray)) expect(runs.length).toBeLessThan(6);
  expect(JSON.stringify(report(scenarioOf('x86_64', {}, steps))).length).toBeLessThan(50_000);

  const undoing = [{ op: 'offline', ...extent }, remove(TiB, 60n * TiB)];
  const { stateAt } = runTimeline(scenarioOf('x86_64', {}, [...steps, ...undoing]));
  const [booted, undone] = [stateAt(0), stateAt(4)];
  expect({ ...undone, roots: booted.roots }).toEqual(booted);
});
