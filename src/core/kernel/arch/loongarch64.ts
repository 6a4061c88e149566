// LoongArch, with the usual number of table levels for each page size and a processor that has 48-bit addresses.

import { alignDown, GiB, pow2 } from '../../base/units';
import { FIXED_WIDTH_BUILD, radixTableSpans } from './common';
import { has } from './releases';
import type { Arch } from './types';

/** `VA_BITS` is that of four levels with 4 KiB pages, and of three with the others. */
const BY_PAGE_SIZE: Record<number, { vaBits: number; maxPageOrder: number }> = {
  4096: { vaBits: 48, maxPageOrder: 10 },
  65536: { vaBits: 55, maxPageOrder: 13 },
};
const buildFor = (pageSize: number) => BY_PAGE_SIZE[pageSize] ?? { vaBits: 47, maxPageOrder: 11 };

export const loongarch64: Arch = {
  label: 'LoongArch',
  wordBits: 64,
  pageSizes: [4096, 16384, 65536],
  vaBits: [],
  fixedNodesShift: 6,
  defaults: { ...FIXED_WIDTH_BUILD, pageSize: 16384 },
  sparsemem: () => ({ sectionSizeBits: 29, maxPhysmemBits: 48, extreme: true }),
  maxPageOrder: ({ pageSize }) => buildFor(pageSize).maxPageOrder,
  tableSpans: (kernel) => radixTableSpans({ ...kernel, vaBits: buildFor(kernel.pageSize).vaBits }),
  softwareRefill: true,
  exampleVmemmap: true,
  hugeVmemmap: () => true,
  variables: () => ({ vmemmap: ['vm_map_base', 'cpu_data[0].vabits', 'cpu_data[0].pabits'] }),
  hotplug: {
    partialSection: 'huge',
    altmap: 'ignored',
    neverFrees: true,
    keepsSharedPages: true,
    sharesTailPages: false,
    keepsBootMemory: false,
    noMemmapOnMemory: true,
  },
  hugetlbTrimCameWith: 'loongarchVmemmap',
  layout({ kernel, ram }) {
    const page = BigInt(kernel.pageSize);
    // `VMEMMAP_SIZE` is cut from the top of the addresses, and the start is rounded down to a PMD.
    const size = (pow2(48) / page) * BigInt(kernel.structPageSize);
    return {
      zoneLimits: [
        ['DMA32', 4n * GiB],
        ['Normal', ram.end],
      ],
      flatmemOrigin: 0n,
      linearMap: { start: 0x9000_0000_0000_0000n, origin: 0n },
      vmemmapArea: { start: alignDown(pow2(64) - size, (page / 8n) * page), size, origin: 0n },
      vaBits: buildFor(kernel.pageSize).vaBits,
    };
  },
  whyNotModel(model, kernel) {
    if (model === 'vmemmap') return has(kernel, 'loongarchVmemmap') ? undefined : 'notInRelease';
    return model === 'classic' && has(kernel, 'sparseMeansVmemmap') ? 'sparseMeansVmemmap' : undefined;
  },
  lacks: (kernel) => [
    !has(kernel, 'loongarchPort') && 'port',
    kernel.zoneDevice && !has(kernel, 'loongarchZoneDevice') && 'zoneDevice',
  ],
};
