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
