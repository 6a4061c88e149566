// Scenarios at the bounds of what a file may say. Most are valid, though few are machines that anybody has.

import { compare, log2, max, min, pow2 } from '../../src/core/base/units';
import { withHexStrings } from '../../src/core/file/json';
import { ARCH_NAMES, architectures, defaultKernel } from '../../src/core/kernel/arch';
import { RELEASES } from '../../src/core/kernel/arch/releases';
import { ZONE_NAMES } from '../../src/core/kernel/arch/types';
import { DEVICE_TYPES, MODELS } from '../../src/core/scenario/types';
import type { Dice } from '../kernel/lab/dice';
import { edge, upTo } from './mutate';

const FLAGS = [
  'hugetlb',
  'hotplug',
  'zoneDevice',
  'deferredInit',
  'pae',
  'hypervisor',
  'sparsememExtreme',
  'freeHoles',
  'pageExtension',
  'zoneDma',
  'zoneDma32',
  'movableNode',
  'hugetlbFreeVmemmap',
];
const FIGURES = ['ram', 'firmware', 'available', 'reserved', 'image', 'cma', 'crashKernel', 'swiotlb', 'initrd'];

const quantity = (dice: Dice) => (dice.oneIn(8) ? 0n : min(edge(dice), pow2(64) - 1n));
const someOf = (dice: Dice, fields: object) => Object.fromEntries(Object.entries(fields).filter(() => dice.oneIn(3)));
const listOf = <Item>(dice: Dice, most: number, make: () => Item) => Array.from({ length: upTo(dice, most + 1) }, make);

function kernelOf(dice: Dice) {
  const arch = dice.pick(ARCH_NAMES);
  const { pageSizes, vaBits, sparsemem } = architectures[arch];
  const pageSize = dice.pick(pageSizes);
  const options = someOf(dice, {
    ...Object.fromEntries(FLAGS.map((flag) => [flag, !dice.oneIn(3)])),
    structPageSize: dice.pick([16, 24, 56, 72, 256]),
    vaBits: dice.pick(vaBits),
    lowmemEnd: quantity(dice),
    ...(arch === 'ppc64' && { mmu: 'hash' }),
    ...(architectures[arch].blockSizes && { blockSize: dice.pick([2 ** 27, 2 ** 32]) }),
    version: dice.pick([...RELEASES, '0.0', '99.999']),
    dmaEnd: quantity(dice),
    mem: dice.oneIn(3) ? quantity(dice) : undefined,
    kernelcore: dice.pick([quantity(dice), '0%', '1%', '50%', '100%']),
    movablecore: dice.pick([quantity(dice), '1%', '99%', '100%']),
    hugePages: dice.pick([1, 33, 2 ** 50]),
    giganticPages: dice.pick([1, 3, 2 ** 50]),
    vmemmapPages: dice.pick(['huge', 'base']),
  });
  const kernel = {
    ...defaultKernel(arch),
    model: dice.pick(MODELS),
    pageSize,
    nodesShift: dice.pick([1, 10]),
    ...options,
  };
  const shift = log2(pageSize);
  const maxPhysmemBits = dice.pick([shift, shift + 8, 32, 52, 60, 60]);
  const sectionSizeBits = Math.min(maxPhysmemBits, dice.pick([shift, shift + 1, shift + 9, 27, 30, 40, 60]));
  if (dice.oneIn(2)) return { kernel: { ...kernel, maxPhysmemBits, sectionSizeBits }, top: pow2(maxPhysmemBits) };
  return { kernel, top: pow2(sparsemem(kernel).maxPhysmemBits) };
}

function stepsOf(dice: Dice, top: bigint, pageSize: bigint) {
  const round = () => top >> BigInt(1 + upTo(dice, 20));
  // Few places, so that one step meets what another left.
  const places = [0, 1, 2].map(() => {
    const start = dice.oneIn(5) ? quantity(dice) : round();
    return { start, size: max(1n, dice.pick([start, start, round(), top - start, pow2(30), quantity(dice)])) };
  });
  const pfn = () =>
    dice.oneIn(5) ? quantity(dice) : dice.pick(places).start / pageSize + dice.pick([0n, 1n, 1n << 17n]);
  return listOf(dice, 8, () => {
    const { start, size } = dice.pick(places);
    const node = upTo(dice, 2);
    const add = { op: 'add', start, size, node, memmapOnMemory: dice.oneIn(2) };
    const online = { op: 'online', start, size, zone: dice.pick(['auto', 'kernel', 'movable']) };
    const options = someOf(dice, { map: dice.pick(['dev', 'mem']), align: pow2(dice.pick([0, 12, 21, 30, 63])) });
    const device = { op: 'mapDevice', type: dice.pick(DEVICE_TYPES), start, size, node, ...options };
    return dice.pick<object[]>([
      [add],
      [add, online],
      [device],
      [device],
      [online],
      [{ op: dice.pick(['offline', 'remove']), start, size }],
      [{ op: 'unmapDevice', start }],
      [{ op: 'pin', pfn: pfn(), longterm: dice.oneIn(2), p2pdma: dice.oneIn(2) }],
      [{ op: dice.pick(['unpin', 'touch']), pfn: pfn() }],
      [{ op: 'read', pfn: pfn(), via: dice.pick(['pageCache', 'dax']) }],
      [{ op: 'migrate', pfn: pfn(), device: start }],
      [{ op: 'dma', pfn: pfn(), topology: dice.pick(['switch', 'hostBridge']) }],
    ]);
  }).flat();
}

function loggedOf(dice: Dice) {
  const range = () => ({ start: quantity(dice), end: quantity(dice) });
  return {
    ...Object.fromEntries(FIGURES.filter(() => dice.oneIn(2)).map((name) => [`${name}Bytes`, quantity(dice)])),
    ...someOf(dice, {
      version: dice.pick(['0.0', '2.6.32', '6.12', '99.999']),
      blockSize: quantity(dice),
      unavailablePages: quantity(dice),
      zones: listOf(dice, 3, () => ({ name: dice.pick(ZONE_NAMES), ...range() })),
      vmemmap: listOf(dice, 3, range),
    }),
  };
}

export function extremeScenario(dice: Dice): unknown {
  const { kernel, top } = kernelOf(dice);
  const reach = dice.oneIn(2) ? top : max(top >> 12n, min(top, pow2(20)));
  const point = () => dice.pick([0n, reach, dice.below(reach), edge(dice) % reach, reach - (edge(dice) % reach)]);
  const points = [...new Set([point(), point(), point(), ...listOf(dice, 4, point)])].sort(compare);
  const memory = points
    .slice(1)
    .map((end, at) => ({ start: points[at], end, node: upTo(dice, 2), ...someOf(dice, { hotpluggable: true }) }))
    .filter((_, at) => at === 0 || dice.oneIn(2));
  const steps = stepsOf(dice, top, BigInt(kernel.pageSize));
  const watch = listOf(dice, 3, () => quantity(dice));
  return withHexStrings({
    version: 1,
    kernel,
    memory,
    steps,
    watch,
    logged: dice.oneIn(2) ? loggedOf(dice) : undefined,
  });
}
