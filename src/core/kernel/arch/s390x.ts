import { alignDown, alignUp, type Bytes, GiB, KiB, MiB, max, min, pow2, TiB } from '../../base/units';
import { FIXED_WIDTH_BUILD, powersOfTwo } from './common';
import { has } from './releases';
import type { Arch, EarlyBoot } from './types';

/** What one entry of a segment table, a region-third table and a region-second table maps. */
const [SEGMENT, REGION3, REGION2] = [MiB, 2n * GiB, 4n * TiB];

/** The modules and vmalloc together, by default. `MAX_DCSS_ADDR` has the same value. */
const VMALLOC = 512n * GiB;

/**
 * `setup_kernel_memory_layout`, with the kernel where `nokaslr` puts it. RAM that three levels of table cannot hold
 * gets a fourth only under KASLR, and then the kernel is taken to lie at the top again.
 */
function addressSpace({ kernel, ram }: EarlyBoot): { vaBits: number; start: bigint; size: Bytes } {
  const [page, structPage] = [BigInt(kernel.pageSize), BigInt(kernel.structPageSize)];
  // get_vmem_size, whose other 2 GiB are `KASLR_LEN`
  const needed =
    alignUp(2n * GiB + max(ram.end, VMALLOC), REGION3) +
    alignUp((ram.end / page) * structPage, REGION3) +
    VMALLOC +
    2n * GiB;
  const vaBits = needed > REGION2 ? 53 : 42;
  // The kernel's image takes 512 MiB. The lowcores below vmalloc take a few MiB, which the rounding hides.
  const top = pow2(vaBits) - 512n * MiB - VMALLOC;
  const start = alignDown(top - (top / (page + structPage)) * structPage, REGION3);
  return { vaBits, start, size: top - start };
}

export const s390x: Arch = {
  label: 's390x',
  wordBits: 64,
  pageSizes: [4096],
  vaBits: [],
  blockSizes: powersOfTwo(27, 36),
  fixedNodesShift: 1,
  defaults: { ...FIXED_WIDTH_BUILD, nodesShift: 1, zoneDevice: false, deferredInit: true },
  sparsemem: (kernel) => ({
    sectionSizeBits: has(kernel, 's390SmallSections') ? 27 : 28,
    maxPhysmemBits: 46,
    extreme: true,
  }),
  maxPageOrder: () => 10,
  tableSpans: () => [SEGMENT, REGION3, REGION2],
  tableSize: 16n * KiB,
  ownAddressSpace: true,
  exampleVmemmap: true,
  hugeVmemmap: () => true,
  variables: () => ({ vmemmap: ['vmemmap'] }),
  hotplug: { partialSection: 'huge', keepsSharedPages: true, sharesTailPages: false, keepsBootMemory: false },
  hotplugOf: (kernel) => ({ noMemmapOnMemory: !has(kernel, 's390MemmapOnMemory') }),
  memIsAddress: true,
  layout(boot) {
    const { kernel, ram } = boot;
    const { vaBits, start, size } = addressSpace(boot);
    return {
      zoneLimits: [
        ['DMA', 2n * GiB],
        ['Normal', ram.end],
      ],
      flatmemOrigin: 0n,
      linearMap: { start: 0n, origin: 0n },
      // max_mappable
      linearMapSize: min(max(ram.end, VMALLOC), start),
      vmemmapArea: { start, size, origin: 0n },
      blockSize: kernel.blockSize ? BigInt(kernel.blockSize) : undefined,
      vaBits,
    };
  },
  whyNotModel: (model) => (model === 'vmemmap' ? undefined : 'archSelectsVmemmap'),
  lacks: (kernel) => [kernel.zoneDevice && !has(kernel, 's390ZoneDevice') && 'zoneDevice'],
};
