import { expect, test } from 'vitest';
import { describeMachine } from '../analysis';
import { GiB, MiB } from '../base/units';
import { defaultKernel } from '../kernel/arch';
import { FIRST_POSITION, STAGES } from './stages';

function stagesOf(arch, build, banks) {
  const memory = banks.map(([start, end, node = 0]) => ({ start, end, node }));
  const scenario = { kernel: { ...defaultKernel(arch), ...build }, memory, steps: [], watch: [] };
  return STAGES.map((_, index) => describeMachine(scenario, FIRST_POSITION + index));
}

const pfns = (start, end) => ({ start: start / 4096n, end: end / 4096n });
const twoNodes = [
  [0n, 2n * GiB],
  [4n * GiB, 6n * GiB],
  [6n * GiB, 10n * GiB, 1],
];

test('a sparse map is allocated by sparse_init, initialised by free_area_init and usable after memblock_free_all', () => {
  const stages = stagesOf('x86_64', { deferredInit: false }, twoNodes);
  expect(stages.map(({ memmap }) => memmap.ramBytes / MiB)).toEqual([0n, 128n, 128n, 128n, 128n]);
  expect(stages.map(({ state }) => state.uninitialised)).toEqual([
    [],
    [pfns(0n, 2n * GiB), pfns(4n * GiB, 10n * GiB)],
    [],
    [],
    [],
  ]);
  expect(stages.map(({ state }) => state.zones.length)).toEqual([0, 0, 4, 4, 4]);
  expect(stages.map(({ state }) => !state.memblockOnly)).toEqual([false, false, false, true, true]);
  expect(stages.map(({ state }) => state.blocks.length > 0)).toEqual([false, false, false, false, true]);
});

test('defer_init leaves all but the first section of each node’s highest zone to the last stage', () => {
  const stages = stagesOf('x86_64', { deferredInit: true }, twoNodes).slice(2);
  const deferred = [pfns(4n * GiB + 128n * MiB, 6n * GiB), pfns(6n * GiB + 128n * MiB, 10n * GiB)];
  expect(stages.map(({ state }) => state.uninitialised)).toEqual([deferred, deferred, []]);
});

test.each([
  // The first 128 MiB of the zone's RAM end at 8256 MiB, and the next section starts at 8320 MiB.
  [
    'counts RAM, not span',
    [
      [1, 2048],
      [4096, 4160],
      [8192, 9216],
    ],
    [[8320, 9216]],
  ],
  [
    'stops only on a section boundary that is RAM',
    [
      [1, 2048],
      [4096, 4224],
      [4300, 5120],
    ],
    [[4352, 5120]],
  ],
  [
    'defers nothing of a zone with one section of RAM',
    [
      [1, 2048],
      [4096, 4160],
      [8192, 8256],
    ],
    [],
  ],
  [
    'counts again after another node’s RAM',
    [
      [1, 2048],
      [4096, 4224],
      [4224, 5120, 1],
      [5120, 6144],
    ],
    [
      [4352, 5120],
      [5248, 6144],
    ],
  ],
])('defer_init %s', (_, banks, deferred) => {
  const inBytes = ([start, end, node]) => [BigInt(start) * MiB, BigInt(end) * MiB, node];
  const { state } = stagesOf('x86_64', { deferredInit: true }, banks.map(inBytes))[2];
  expect(state.uninitialised).toEqual(deferred.map((range) => pfns(...inBytes(range))));
});

test('FLATMEM’s array comes with free_area_init, and ARM gives a hole’s part back in memblock_free_all', () => {
  const stages = stagesOf('arm', { model: 'flatmem', structPageSize: 32 }, [
    [GiB, GiB + 128n * MiB],
    [GiB + 512n * MiB, GiB + 768n * MiB],
  ]);
  // 32 bytes for each 4 KiB: 6 MiB for the span, half of which is the hole.
  expect(stages.map(({ memmap }) => memmap.ramBytes / MiB)).toEqual([0n, 0n, 6n, 3n, 3n]);
  expect(stages.map(({ memmap }) => memmap.freedBytes / MiB)).toEqual([0n, 0n, 0n, 3n, 3n]);
  expect(stages.map(({ valid }) => valid.length)).toEqual([0, 0, 2, 2, 2]);
});
