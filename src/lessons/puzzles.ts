// Each puzzle is a question that someone has asked, with a machine whose explanation answers it.

import { GiB, KiB, MiB, TiB } from '../core/base/units';
import type { ArchName } from '../core/kernel/arch';
import type { Kernel, Scenario, Step } from '../core/scenario/types';
import { type Banks, machine } from '../screen/machine';
import type { Screen, View } from '../screen/view';

interface Puzzle extends Screen {
  id: string;
}

interface Setting extends Partial<Pick<Scenario, 'steps' | 'logged'>> {
  arch?: ArchName;
  banks?: Banks;
  build?: Partial<Kernel>;
  view?: View;
}

const PC: Banks = [
  [0n, 2n * GiB],
  [4n * GiB, 10n * GiB],
];

/** The question is the machine's title. */
function ask(
  id: string,
  title: string,
  { arch = 'x86_64', banks = PC, build, steps = [], logged, view }: Setting,
): Puzzle {
  const scenario = { ...machine(title, arch, banks, build), steps, ...(logged && { logged }) };
  return { id, scenario, view: { sideTab: 'explain', ...view } };
}

const add = (start: bigint, size: bigint): Step => ({ op: 'add', start, size, node: 0, memmapOnMemory: false });
const pmem = (start: bigint, size: bigint, map: 'dev' | 'mem', align = 2n * MiB): Step => ({
  op: 'mapDevice',
  type: 'fsdax',
  start,
  size,
  node: 0,
  map,
  align,
});
const namespaceTab = { tab: 'namespace' } as const;

export const PUZZLES: readonly Puzzle[] = [
  ask('missing-ram', 'Why does my 8 GiB machine show 7.2 GiB?', {
    logged: { ramBytes: 8n * GiB, availableBytes: 7373n * MiB },
  }),
  ask('dimm', 'Why is my 1 GiB DIMM refused?', { banks: [[0n, 2n * GiB]], steps: [add(0x1_0020_0000n, GiB)] }),
  ask('small-guest', 'Why can my 256 MiB guest not take 15 GiB?', {
    banks: [[0n, 256n * MiB]],
    build: { hypervisor: true },
    steps: [add(4n * GiB, 15n * GiB)],
  }),
  ask('cxl', 'Why does my 128 GiB CXL window give 126 GiB?', {
    banks: [
      [0n, 2n * GiB],
      [4n * GiB, 256n * GiB],
    ],
    steps: [add(0x40_5000_0000n, 128n * GiB)],
  }),
  ask('namespace', 'Why does my 1,500 GiB namespace offer less?', {
    steps: [pmem(TiB, 1500n * GiB, 'dev')],
    view: namespaceTab,
  }),
  ask('alignment', 'Why does 1 GiB alignment eat my namespaces?', {
    steps: [pmem(16n * GiB, 2n * GiB, 'dev', GiB), pmem(20n * GiB, GiB, 'dev', GiB)],
    view: namespaceTab,
  }),
  ask('collision', 'Why did two 64 MiB namespaces collide?', {
    steps: [pmem(16n * GiB, 64n * MiB, 'mem'), pmem(16n * GiB + 64n * MiB, 64n * MiB, 'mem')],
    view: { viewport: { start: 16n * GiB - 8n * MiB, end: 16n * GiB + 136n * MiB } },
  }),
  ask('dax-off', 'Why is DAX silently off?', {
    build: { zoneDevice: false },
    steps: [pmem(16n * GiB, 4n * GiB, 'dev')],
  }),
  ask('gpu', 'Why does my 64 GiB GPU take host RAM?', {
    steps: [{ op: 'mapDevice', type: 'private', start: 64n * TiB - 64n * GiB, size: 64n * GiB, node: 0 }],
  }),
  ask('bar', 'Why is my 64 KiB BAR refused for p2pdma?', {
    steps: [{ op: 'mapDevice', type: 'p2pdma', start: 32n * GiB, size: 64n * KiB, node: 0 }],
  }),
  ask('tiny-arm', 'Why will my ARM board with two small banks not boot?', {
    arch: 'arm',
    banks: [
      [0x1000_0000n, 0x1000_0000n + 128n * KiB],
      [0x8000_0000n, 0x8000_0000n + MiB],
    ],
  }),
  ask('valid-pfn', 'Why is a PFN past the end of RAM valid?', {
    arch: 'arm',
    banks: [[0xc000_0000n, 0xcc90_0000n]],
    view: { selection: 0xc_c900n },
  }),
];
