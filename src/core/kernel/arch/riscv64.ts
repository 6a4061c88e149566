import { alignDown, GiB, MiB, orderBase2, pow2 } from '../../base/units';
import { radixTableSpans, SERVER_BUILD } from './common';
import type { Arch } from './types';

/** `asm/pgtable.h`, for Sv39, Sv48 and Sv57. The vmemmap area ends where vmalloc's starts. */
function addressSpace(vaBits: number) {
  if (vaBits === 39) return { pageOffset: 0xffff_ffd6_0000_0000n, vmallocStart: 0xffff_ffc6_0000_0000n };
  if (vaBits === 48) return { pageOffset: 0xffff_af80_0000_0000n, vmallocStart: 0xffff_8f80_0000_0000n };
  return { pageOffset: 0xff60_0000_0000_0000n, vmallocStart: 0xff20_0000_0000_0000n };
}

export const riscv64: Arch = {
  label: 'RISC-V 64',
  wordBits: 64,
  pageSizes: [4096],
  vaBits: [39, 48, 57],
  defaults: SERVER_BUILD,
  sparsemem: () => ({ sectionSizeBits: 27, maxPhysmemBits: 56, extreme: true }),
  maxPageOrder: () => 10,
  tableSpans: radixTableSpans,
  hugeVmemmap: () => true,
  variables: ({ vaBits }) => ({
    pfnOffset: ['phys_ram_base'],
    // `VMEMMAP_START` counts down from `PAGE_OFFSET`, by sizes that follow the paging mode. Five levels are tested first.
    vmemmap: [
      'kernel_map.page_offset',
      'pgtable_l5_enabled',
      ...(vaBits === 57 ? [] : ['pgtable_l4_enabled']),
      'vmemmap_start_pfn',
    ],
  }),
  hotplug: {
    needsVmemmap: true,
    partialSection: 'huge',
    keepsSharedPages: false,
    sharesTailPages: true,
    keepsBootMemory: false,
  },
  layout({ kernel: { structPageSize, vaBits = 48 }, ram, sectionSize }) {
    const { pageOffset, vmallocStart } = addressSpace(vaBits);
    // setup_bootmem
    const physRamBase = alignDown(ram.start, 2n * MiB);
    const size = pow2(vaBits - 13 + orderBase2(structPageSize));
    return {
      zoneLimits: [
        ['DMA32', 4n * GiB],
        ['Normal', ram.end],
      ],
      flatmemOrigin: physRamBase,
      linearMap: { start: pageOffset, origin: physRamBase },
      linearMapSize: pow2(vaBits - 2),
      vmemmapArea: { start: vmallocStart - size, size, origin: alignDown(physRamBase, sectionSize) },
    };
  },
  whyNotModel: () => undefined,
};
