import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byStart, contains, fromUnits, lengthOf, overlaps, runAt, subtract, totalLength, union } from '../base/runs';
import { GiB, MiB, TiB } from '../base/units';
import { architectures, defaultKernel } from '../kernel/arch';
import { MODELS } from '../scenario/types';
import { runTimeline } from '../steps/timeline';
import { problemsOf } from './buildable';
import { pfnToPage, validPfns } from './lookup';
import { memmapBytes } from './memmap-bytes';
import { storageOf } from './storage';
import { physicalAddressOf } from './stored-at';

const FRAME = 256n;

const scenarioOf = (arch, build, banks, steps = []) => ({
  kernel: { ...defaultKernel(arch), ...build },
  memory: banks.map(([start, end, node = 0]) => ({ start, end, node })),
  steps,
  watch: [],
});

const toy = (model, banks, steps) =>
  scenarioOf(
    'toy',
    { model, nodesShift: 1 },
    banks.map(([start, end, node]) => [BigInt(start) * FRAME, BigInt(end) * FRAME, node]),
    steps,
  );

function machineIn({ config, stateAt }, position) {
  const state = stateAt(position);
  const storage = storageOf(config, state);
  const addressOf = (pfn) => physicalAddressOf(config, state, storage, pfnToPage(config, state, pfn));
  return { config, state, storage, addressOf };
}

const machineOf = (scenario) => machineIn(runTimeline(scenario), Infinity);
const physicalOf = (scenario) => machineOf(scenario).storage.runs.map(({ physical }) => physical);
const bootProblemsOf = (scenario) => problemsOf(scenario, runTimeline(scenario).config).filter(({ atBoot }) => atBoot);

describe('a toy with RAM in frames 0-7 and 32-51, where a frame holds four struct pages', () => {
  const framesHolding = (model, pfns) => {
    const { addressOf } = machineOf(
      toy(model, [
        [0, 8],
        [32, 52],
      ]),
    );
    return pfns.map((pfn) => Number(addressOf(BigInt(pfn)) / FRAME));
  };

  test('FLATMEM keeps its 52 struct pages in the top 13 frames', () => {
    expect(framesHolding('flatmem', [0, 4, 20, 51])).toEqual([39, 40, 44, 51]);
  });

  test.each(['classic', 'vmemmap'])('%s keeps its seven sections in the top 7 frames, ascending', (model) => {
    expect(framesHolding(model, [0, 4, 32, 36, 40, 44, 48])).toEqual([45, 46, 47, 48, 49, 50, 51]);
  });
});

test('each node keeps its own struct pages at its top', () => {
  // 4 GiB need 64 MiB of struct pages.
  const banks = [
    [4n * GiB, 8n * GiB, 0],
    [8n * GiB, 12n * GiB, 1],
  ];
  expect(physicalOf(scenarioOf('x86_64', {}, banks))).toEqual([
    { start: 8n * GiB - 64n * MiB, end: 8n * GiB },
    { start: 12n * GiB - 64n * MiB, end: 12n * GiB },
  ]);
});

test('added memory keeps its struct pages on its own node, below those of boot', () => {
  const banks = [
    [4n * GiB, 8n * GiB, 0],
    [8n * GiB, 12n * GiB, 1],
  ];
  const placeOn = (node) => {
    const add = { op: 'add', start: 16n * GiB, size: GiB, node, memmapOnMemory: false };
    return physicalOf(scenarioOf('x86_64', {}, banks, [add])).at(-1);
  };
  expect([0, 1].map(placeOn)).toEqual(
    [8n * GiB, 12n * GiB].map((top) => ({ start: top - 80n * MiB, end: top - 64n * MiB })),
  );
});

test('boot keeps out of a block that will go offline, so that nothing has to move', () => {
  const offline = { op: 'offline', start: 8n * GiB - 128n * MiB, size: 128n * MiB };
  const timeline = runTimeline(scenarioOf('x86_64', {}, [[4n * GiB, 8n * GiB]], [offline]));
  expect(timeline.outcomes[0].result).toBe('ok');
  const physical = { start: offline.start - 64n * MiB, end: offline.start };
  for (const position of [0, 1]) expect(machineIn(timeline, position).storage.runs).toMatchObject([{ physical }]);
});

test('64 TiB are one run, and 60 TiB of blocks that hold their own struct pages are one more', () => {
  expect(physicalOf(scenarioOf('x86_64', {}, [[0n, 64n * TiB]]))).toEqual([{ start: 63n * TiB, end: 64n * TiB }]);
  const add = { op: 'add', start: TiB, size: 60n * TiB, node: 0, memmapOnMemory: true };
  const { storage, addressOf } = machineOf(scenarioOf('x86_64', {}, [[0n, 4n * GiB]], [add]));
  expect(storage.runs).toMatchObject([
    { place: 'ram' },
    { place: 'ownBlock', repeat: { size: 2n * MiB, stride: 128n * MiB } },
  ]);
  expect(addressOf((2n * TiB) / 4096n + 1n)).toBe(2n * TiB + 64n);
});

test('the tails of a compound devdax page lead to the second page of its struct pages', () => {
  const step = { op: 'mapDevice', type: 'devdax', start: 8n * GiB, size: GiB, node: 0, map: 'mem', align: 2n * MiB };
  const { addressOf } = machineOf(scenarioOf('x86_64', {}, [[0n, 4n * GiB]], [step]));
  // A page holds 64 struct pages, so the 512 of a 2 MiB page span eight, of which two have memory of their own.
  const head = (8n * GiB + 64n * MiB) / 4096n;
  const offsets = [64n, 128n, 511n, 512n].map((index) => addressOf(head + index) - addressOf(head));
  expect(offsets).toEqual([4096n, 4096n, 8192n - 64n, 8192n]);
});

test('FLATMEM does not boot when no single bank holds its array, although the banks together would', () => {
  // A span of 512 MiB has 131,072 struct pages of 32 bytes, which take 4 MiB.
  const banks = [
    [0n, 3n * MiB],
    [509n * MiB, 512n * MiB],
  ];
  const scenario = scenarioOf('arm', { model: 'flatmem', structPageSize: 32 }, banks);
  expect(bootProblemsOf(scenario)).toMatchObject([{ kind: 'mapDoesNotFit', piece: 4n * MiB, needed: 1n, fitting: 0n }]);
  expect(machineOf(scenario).storage).toEqual({ runs: [], homeless: [{ start: 0n, end: 131_072n }] });
});

test('a vmemmap of huge pages does not boot when the banks have too few aligned places for them', () => {
  const banks = [
    [MiB, 3n * MiB],
    [129n * MiB, 132n * MiB],
  ];
  expect(bootProblemsOf(scenarioOf('x86_64', {}, banks))).toMatchObject([
    { kind: 'mapDoesNotFit', piece: 2n * MiB, needed: 2n, fitting: 1n },
  ]);
});

/** Random banks and steps, in multiples of `grain` and of `block`. */
function machines(arch, builds, grain, block) {
  const stretch = fc.tuple(fc.bigInt(0n, 6n), fc.bigInt(1n, 9n), fc.constantFrom(0, 0, 1));
  const banks = fc.array(stretch, { minLength: 1, maxLength: 4 }).map((stretches) => {
    let end = 0n;
    return stretches.map(([gap, size, node]) => {
      end += (gap + size) * grain;
      return [end - size * grain, end, node];
    });
  });
  const extent = fc
    .tuple(fc.bigInt(0n, 13n), fc.bigInt(1n, 2n))
    .map(([start, size]) => ({ start: start * block, size: size * block }));
  const node = fc.constantFrom(0, 1);
  const story = fc.oneof(
    fc
      .tuple(extent, node, fc.boolean(), fc.constantFrom('kernel', 'movable'), fc.integer({ min: 1, max: 4 }))
      .map(([at, node, memmapOnMemory, zone, length]) =>
        [
          { op: 'add', ...at, node, memmapOnMemory },
          { op: 'online', ...at, zone },
          { op: 'offline', ...at },
          { op: 'remove', ...at },
        ].slice(0, length),
      ),
    extent.map((at) => [
      { op: 'offline', ...at },
      { op: 'remove', ...at },
    ]),
    fc
      .tuple(extent, node, fc.constantFrom('fsdax', 'devdax'), fc.constantFrom('dev', 'mem'))
      .map(([at, node, type, map]) => [{ op: 'mapDevice', type, map, ...at, node }]),
    extent.map(({ start }) => [{ op: 'unmapDevice', start }]),
  );
  return fc
    .tuple(fc.constantFrom(...MODELS), fc.constantFrom(...builds), banks, fc.array(story, { maxLength: 8 }))
    .map(([model, build, banks, stories]) =>
      scenarioOf(arch, { model, nodesShift: 1, ...build }, banks, stories.flat()),
    );
}

const MACHINES = {
  toy: machines('toy', [{}, { structPageSize: 56 }, { structPageSize: 80 }], FRAME, 4n * FRAME),
  x86_64: machines('x86_64', [{}, { structPageSize: 80 }], 33n * MiB, 128n * MiB),
  arm64: machines(
    'arm64',
    architectures.arm64.pageSizes.map((pageSize) => ({ pageSize })),
    65n * MiB,
    512n * MiB,
  ),
  i386: machines('i386', [{}, { pae: true }], 65n * MiB, 512n * MiB),
  arm: machines('arm', [{}], 33n * MiB, 256n * MiB),
};

const probesOf = (ranges) => ranges.flatMap(({ start, end }) => [start, (start + end) / 2n, end - 1n]);

/** The RAM that `GFP_KERNEL` or memblock can hand out. */
function kernelRam({ config, state }) {
  const barred = state.blocks.filter(({ online, zone }) => !online || zone === 'Movable');
  const high = config.zoneLimits.find(({ name }) => name === 'Normal').end;
  const ram = subtract(
    state.ram,
    barred.map((run) => fromUnits(run, config.pagesPerBlock)),
  );
  const low = config.wordBits === 32 && config.arch !== 'toy' ? subtract(ram, [{ start: high, end: TiB }]) : ram;
  return union(low.map((run) => fromUnits(run, config.pageSize)));
}

describe.each(Object.entries(MACHINES))('on random %s machines', (_, scenarios) => {
  const always = (seed, check) => {
    const property = fc.property(scenarios, (scenario) => check(runTimeline(scenario), scenario));
    fc.assert(property, { seed, numRuns: 30 });
  };
  const machinesIn = (timeline) =>
    Array.from({ length: timeline.outcomes.length + 1 }, (_, position) => machineIn(timeline, position));

  test('struct pages lie in the kernel’s RAM, on their device or in their block, and never overlap', () =>
    always(1, (timeline) => {
      for (const machine of machinesIn(timeline)) {
        const { config, state, storage } = machine;
        const inBytes = (runs) => union(runs.map((run) => fromUnits(run, config.pageSize)));
        const allowed = { ram: kernelRam(machine), altmap: inBytes(state.devices), ownBlock: inBytes(state.ram) };
        for (const { physical, place } of storage.runs) expect(subtract([physical], allowed[place])).toEqual([]);
        const taken = storage.runs.flatMap(({ physical, repeat }) => {
          if (!repeat) return [physical];
          const starts = Array.from(
            { length: Number(lengthOf(physical) / repeat.stride) + 1 },
            (_, index) => physical.start + BigInt(index) * repeat.stride,
          );
          return starts.map((start) => ({ start, end: start + repeat.size }));
        });
        expect(totalLength(union(taken))).toBe(totalLength(taken));
      }
    }));

  test('every valid PFN has its struct page stored, where its address says, or is called homeless', () =>
    always(2, (timeline) => {
      for (const { config, state, storage, addressOf } of machinesIn(timeline)) {
        expect(storage.runs.map(({ pfns }) => pfns)).toEqual(storage.runs.map(({ pfns }) => pfns).sort(byStart));
        for (const pfn of probesOf(subtract(validPfns(config, state), storage.homeless))) {
          const page = pfnToPage(config, state, pfn);
          const run = storage.runs.find(({ virtual }) => contains(virtual, page));
          expect(contains(run.physical, addressOf(pfn))).toBe(true);
          if (config.model !== 'vmemmap')
            expect(page - config.linearMap.start).toBe(addressOf(pfn) - config.linearMap.origin);
        }
        if (config.model === 'vmemmap' && storage.homeless.length === 0) {
          const inRam = storage.runs.filter(({ place }) => place === 'ram').map(({ physical }) => physical);
          expect(totalLength(inRam)).toBe(memmapBytes(config, state).ramBytes);
        }
      }
    }));

  test('a step moves no struct page, unless it takes the RAM that holds it offline', () =>
    always(3, (timeline) => {
      const all = machinesIn(timeline);
      for (const [index, after] of all.slice(1).entries()) {
        const before = all[index];
        const lost = subtract(kernelRam(before), kernelRam(after));
        const valid = validPfns(after.config, after.state);
        for (const pfn of probesOf(validPfns(before.config, before.state))) {
          const address = before.addressOf(pfn);
          if (address === undefined || !runAt(valid, pfn)) continue;
          const run = before.storage.runs.find(({ physical }) => contains(physical, address));
          if (!lost.some((range) => overlaps(range, run.physical))) expect(after.addressOf(pfn)).toBe(address);
        }
      }
    }));

  test('the kernel is said not to boot exactly when some struct pages are homeless', () =>
    always(4, (timeline, scenario) => {
      const kinds = bootProblemsOf(scenario).map(({ kind }) => kind);
      // A map that fills all of RAM has a place, but leaves no room for the kernel.
      if (kinds.includes('mapTooLarge')) return;
      expect(kinds.includes('mapDoesNotFit')).toBe(machineIn(timeline, 0).storage.homeless.length > 0);
    }));
});

test.each(['classic', 'vmemmap'])('under %s, boot fills each node of a toy from its top down', (model) => {
  const sizes = fc.tuple(
    fc.integer({ min: 1, max: 7 }),
    fc.integer({ min: 0, max: 2 }),
    fc.integer({ min: 1, max: 7 }),
  );
  const property = fc.property(sizes, ([first, gap, second]) => {
    const banks = [
      [0, 4 * first, 0],
      [4 * (first + gap), 4 * (first + gap + second), 1],
    ];
    // A section of four frames needs one frame.
    const tops = banks.map(([start, end]) =>
      fromUnits({ start: BigInt(end - (end - start) / 4), end: BigInt(end) }, FRAME),
    );
    expect(physicalOf(toy(model, banks))).toEqual(tops);
  });
  fc.assert(property, { seed: 5, numRuns: 30 });
});
