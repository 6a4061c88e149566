// Expected values are read from the source of ppc64, s390x and LoongArch. e2e/kernel has what their kernels printed.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse, describeMachine } from '../../analysis';
import { walkOf } from '../../analysis/walk';
import { subtract, totalLength, union } from '../../base/runs';
import { GiB, KiB, MiB, TiB } from '../../base/units';
import { validated } from '../../file/validate';
import { billOf } from '../../mm/bill';
import { validPfns } from '../../mm/lookup';
import { supportedAlignments } from '../../mm/namespace';
import { vmemmapRange } from '../../mm/vmemmap';
import { runTimeline } from '../../steps/timeline';
import { blockSize } from '../sizes';
import { defaultKernel } from '.';

const scenarioOf = (arch, build, banks = [[0n, 4n * GiB]], steps = []) => ({
  kernel: { ...defaultKernel(arch), ...build },
  memory: banks.map(([start, end, node = 0]) => ({ start, end, node })),
  steps,
  watch: [],
});
const machine = (...parts) => describeMachine(scenarioOf(...parts));
const last = (...parts) => runTimeline(scenarioOf(...parts)).outcomes.at(-1);
const mapped = ({ config, state }) =>
  state.vmemmap.map((run) => [run.start - config.vmemmap, run.end - run.start, run.pageSize]);

const add = (start, size, memmapOnMemory = false) => ({ op: 'add', start, size, node: 0, memmapOnMemory });
const pmem = (start, size, more = {}) => ({
  op: 'mapDevice',
  type: 'fsdax',
  start,
  size,
  node: 0,
  map: 'dev',
  ...more,
});
const hash = { mmu: 'hash' };

test.each([
  ['ppc64', {}, 0xc00c_0000_0000_0000n, 2n * MiB, 8, 5],
  ['ppc64', { pageSize: 4096 }, 0xc00c_0000_0000_0000n, 2n * MiB, 12, 9],
  ['ppc64', hash, 0xc00c_0000_0000_0000n, 16n * MiB, 8, 8],
  ['ppc64', { ...hash, pageSize: 4096 }, 0xc000_3f00_0000_0000n, 16n * MiB, 12, 12],
  ['s390x', {}, 0x372_0000_0000n, MiB, 10, 8],
  ['loongarch64', { pageSize: 4096 }, 0xffff_fc00_0000_0000n, 2n * MiB, 10, 9],
  ['loongarch64', {}, 0xffff_ff00_0000_0000n, 32n * MiB, 11, 11],
  ['loongarch64', { pageSize: 65536 }, 0xffff_ffc0_0000_0000n, 512n * MiB, 13, 13],
])('the vmemmap and the orders of %s %j', (arch, build, vmemmap, page, maxPageOrder, pageblockOrder) => {
  const { config, state, problems } = machine(arch, build);
  expect(config).toMatchObject({ vmemmap, maxPageOrder, pageblockOrder });
  expect(state.vmemmap.map(({ pageSize }) => pageSize)).toEqual([page]);
  expect(problems).toEqual([]);
});

test.each([
  // The struct page of the frame at 3 GiB is 3 MiB into the vmemmap with 64 KiB pages, 12 with 16 and 48 with 4.
  ['ppc64', {}, 'PGD 6144, PUD 0, PMD 1'],
  ['ppc64', { vmemmapPages: 'base' }, 'PGD 6144, PUD 0, PMD 1, PTE 16'],
  ['ppc64', hash, ''],
  ['s390x', {}, 'PGD 1764, PMD 48'],
  ['loongarch64', {}, 'PGD 2032, PMD 0'],
  ['loongarch64', { pageSize: 4096 }, 'PGD 504, PUD 0, PMD 24'],
])('the page-table levels of %s %j', (arch, build, levels) => {
  const scenario = scenarioOf(arch, build);
  const { mapping } = walkOf(analyse(scenario, { selection: (3n * GiB) / BigInt(scenario.kernel.pageSize) }));
  expect(mapping.levels.map(({ name, index }) => `${name} ${index}`).join(', ')).toBe(levels);
});

describe('ppc64', () => {
  const holed = [
    [0n, GiB],
    [5n * GiB, 7n * GiB, 1],
  ];

  test('only vmemmap has 51 physical bits', () => {
    expect(['vmemmap', 'classic'].map((model) => machine('ppc64', { model }).config.maxPhysmemBits)).toEqual([51, 46]);
  });

  test('radix maps struct pages that start inside a PMD with base pages, up to the next PMD', () => {
    const radix = machine('ppc64', {}, holed);
    expect(mapped(radix)).toEqual([
      [0n, 2n * MiB, 2n * MiB],
      [5n * MiB, MiB, 64n * KiB],
      [6n * MiB, 2n * MiB, 2n * MiB],
    ]);
    expect(billOf(radix.config).structPages).toBe(5n * MiB);
    expect(totalLength(radix.state.placement.homes)).toBe(5n * MiB);
    const added = machine('ppc64', { blockSize: 2 ** 30 }, [holed[0]], [add(5n * GiB, 2n * GiB)]);
    expect(mapped(added)).toEqual(mapped(radix));
  });

  test.each(['6.1', '7.3'])('radix in %s always takes a huge page from RAM', (version) => {
    expect(mapped(machine('ppc64', { version }, holed))[1]).toEqual([4n * MiB, 4n * MiB, 2n * MiB]);
  });

  test('hash has no page tables to pay for, and no large vmemmap pages below 1 GiB of RAM', () => {
    const small = machine('ppc64', hash, [[0n, 768n * MiB]]);
    expect(mapped(small)).toEqual([[0n, 768n * KiB, 64n * KiB]]);
    expect(billOf(small.config).pageTables).toEqual([]);
  });

  test('the firmware’s block size beats the one that fits the banks', () => {
    const sizes = [{}, { blockSize: 2 ** 27 }].map((build) => blockSize(machine('ppc64', build).config));
    expect(sizes).toEqual([GiB, 128n * MiB]);
  });

  test.each([
    [{}, [64n * KiB, 2n * MiB, GiB]],
    [hash, [64n * KiB, 16n * MiB]],
    [{ ...hash, pageSize: 4096 }, [4n * KiB]],
  ])('the alignments of a namespace with %j', (build, sizes) => {
    expect(supportedAlignments(machine('ppc64', build).config)).toEqual(sizes);
  });

  test('under hash a namespace starts on 16 MiB', () => {
    const results = [{}, hash].map(
      (build) => last('ppc64', build, undefined, [pmem(64n * GiB + 2n * MiB, GiB)]).result,
    );
    expect(results).toEqual(['ok', 'EINVAL']);
  });

  test('what an altmap cannot serve comes from RAM: a whole large page under hash, and base pages under radix', () => {
    const costs = (build) => machine('ppc64', build, undefined, [pmem(64n * GiB, 17n * GiB)]).memmap;
    const booted = (build) => machine('ppc64', build).memmap.ramBytes;
    expect(costs(hash)).toMatchObject({ altmapBytes: 16n * MiB, ramBytes: booted(hash) + 16n * MiB });
    // The altmap ends at 18 MiB. Eight huge pages fill it from 2 MiB, so the last MiB of base pages finds no room.
    expect(costs({})).toMatchObject({ altmapBytes: 16n * MiB, ramBytes: booted({}) + MiB });
  });

  test('hash with 4 KiB pages cannot map memory from 61 TiB', () => {
    const at = (start) => last('ppc64', { ...hash, pageSize: 4096 }, undefined, [add(start, GiB)]).result;
    expect([at(60n * TiB), at(62n * TiB)]).toEqual(['ok', 'EFAULT']);
  });
});

describe('s390x', () => {
  test('takes memory up to 512 GiB, or the end of boot RAM if that is higher', () => {
    const at = (start, banks) => last('s390x', {}, banks, [add(start, GiB)]).result;
    const wide = [
      [0n, GiB],
      [TiB, TiB + GiB],
    ];
    expect([at(511n * GiB), at(512n * GiB), at(512n * GiB, wide)]).toEqual(['ok', 'E2BIG', 'ok']);
  });

  test('needs a fourth level of table for 4 TiB', () => {
    expect([2n, 4n].map((size) => machine('s390x', {}, [[0n, size * TiB]]).config.vaBits)).toEqual([42, 53]);
  });

  test('gets ZONE_DEVICE and smaller sections after 6.12', () => {
    const [old, now] = ['6.12', '6.18'].map((version) => machine('s390x', { version, zoneDevice: true }));
    expect([old.problems, now.problems]).toEqual([[{ kind: 'notOnArch', arch: 's390x', lacks: 'zoneDevice' }], []]);
    expect([old.config.sectionSizeBits, now.config.sectionSizeBits]).toEqual([28, 27]);
  });

  test('has no choice of MMU', () => {
    expect(() => validated(scenarioOf('s390x', hash))).toThrow(/mmu.*no such choice/);
  });
});

describe('LoongArch', () => {
  test('never frees the vmemmap', () => {
    const steps = [add(64n * GiB, GiB), { op: 'remove', start: 64n * GiB, size: GiB }];
    expect(machine('loongarch64', {}, undefined, steps).memmap.ramBytes).toBe(64n * MiB);
  });

  test('ignores an altmap and memmap_on_memory', () => {
    const steps = [pmem(64n * GiB, 8n * GiB), add(128n * GiB, 8n * GiB, true)];
    expect(machine('loongarch64', {}, undefined, steps).memmap).toMatchObject({ ramBytes: 96n * MiB, altmapBytes: 0n });
    const { outcomes } = runTimeline(scenarioOf('loongarch64', {}, undefined, steps));
    expect(outcomes.map(({ warnings }) => warnings[0].kind)).toEqual(['altmapIgnored', 'memmapOnMemoryNotOffered']);
  });
});

test.each([
  ['ppc64', {}],
  ['ppc64', { pageSize: 4096, structPageSize: 56 }],
  ['ppc64', { version: '7.3' }],
  ['ppc64', hash],
  ['s390x', {}],
  ['loongarch64', {}],
])('on %s %j every valid PFN is mapped by whole pages, and each page of RAM has a place', (arch, build) => {
  const units = (most) => fc.bigInt(1n, most).map((count) => count * 256n * MiB);
  const step = fc.tuple(fc.nat(5), units(40n), units(12n)).map(([kind, offset, size]) => {
    const start = 32n * GiB + offset;
    const device = pmem(start, size - 16n * MiB, {
      type: kind % 2 ? 'devdax' : 'fsdax',
      map: kind < 2 ? 'dev' : 'mem',
    });
    return kind < 4 ? [device] : [add(start, size), ...(kind > 4 ? [{ op: 'remove', start, size }] : [])];
  });
  const property = fc.property(units(40n), units(12n), fc.array(step, { maxLength: 6 }), (gap, size, steps) => {
    const banks = [
      [0n, 2n * GiB],
      [2n * GiB + gap, 2n * GiB + gap + size, 1],
    ];
    const blocks = arch === 'ppc64' ? { blockSize: 2 ** 28 } : {};
    const booted = machine(arch, { ...build, ...blocks }, banks);
    expect(billOf(booted.config).structPages).toBe(booted.memmap.ramBytes);
    const { config, state, memmap, storage } = machine(arch, { ...build, ...blocks }, banks, steps.flat());
    const needed = validPfns(config, state).map((run) => vmemmapRange(config, run));
    expect(subtract(needed, union(state.vmemmap))).toEqual([]);
    expect(state.vmemmap.filter(({ start, end, pageSize }) => (start | end) % pageSize !== 0n)).toEqual([]);
    expect(totalLength(state.placement.homes)).toBe(memmap.ramBytes + memmap.sharedBytes);
    expect(storage.homeless).toEqual([]);
  });
  fc.assert(property, { seed: 14, numRuns: 25 });
});
