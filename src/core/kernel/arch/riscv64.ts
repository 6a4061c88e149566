import { alignDown, GiB, isPow2, MiB, max, orderBase2, pow2 } from '../../base/units';
import type { Kernel } from './build';
import { radixTableSpans, SERVER_BUILD } from './common';
import { has } from './releases';
import type { Arch } from './types';

/** `asm/pgtable.h`, for Sv39, Sv48 and Sv57. The vmemmap area ends where vmalloc's starts. */
function addressSpace(kernel: Kernel) {
  const { vaBits = 48 } = kernel;
  if (vaBits === 39) {
    const older = has(kernel, 'riscvSv48') ? 0xffff_ffd8_0000_0000n : 0xffff_ffe0_0000_0000n;
    const pageOffset = has(kernel, 'riscvWideSv39') ? 0xffff_ffd6_0000_0000n : older;
    return { pageOffset, vmallocStart: pageOffset - 64n * GiB };
  }
  if (vaBits === 48) return { pageOffset: 0xffff_af80_0000_0000n, vmallocStart: 0xffff_8f80_0000_0000n };
  return { pageOffset: 0xff60_0000_0000_0000n, vmallocStart: 0xff20_0000_0000_0000n };
}

/** `MAX_FOLIO_VMEMMAP_ALIGN`: a tail finds its head by a mask, so the largest folio's struct pages must be aligned. */
const largestFolio = (kernel: Kernel) =>
  kernel.hugetlb && isPow2(BigInt(kernel.structPageSize)) && has(kernel, 'riscvFolioAlignedVmemmap') ? 16n * GiB : 0n;

export const riscv64: Arch = {
  label: 'RISC-V 64',
  wordBits: 64,
  pageSizes: [4096],
  vaBits: [39, 48, 57],
  defaults: SERVER_BUILD,
  sparsemem: () => ({ sectionSizeBits: 27, maxPhysmemBits: 56, extreme: true }),
  maxPageOrder: () => 10,
  tableSpans: radixTableSpans,
  hugeVmemmap: (kernel) => has(kernel, 'riscvHugeVmemmap'),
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
    addCameWith: 'riscvHotplug',
    partialSection: 'huge',
    keepsSharedPages: false,
    sharesTailPages: true,
    keepsBootMemory: false,
  },
  hugetlbTrimCameWith: 'riscvHugetlbSharesTails',
  layout({ kernel, ram, sectionSize }) {
    const { structPageSize, vaBits = 48 } = kernel;
    const { pageOffset, vmallocStart } = addressSpace(kernel);
    // setup_bootmem
    const physRamBase = alignDown(ram.start, 2n * MiB);
    const size = pow2(vaBits - 13 + orderBase2(structPageSize));
    const origin = alignDown(physRamBase, max(sectionSize, largestFolio(kernel)));
    return {
      zoneLimits: [
        ['DMA32', 4n * GiB],
        ['Normal', ram.end],
      ],
      flatmemOrigin: physRamBase,
      linearMap: { start: pageOffset, origin: physRamBase },
      linearMapSize: pow2(vaBits - 2),
      vmemmapArea: { start: vmallocStart - size, size, origin: has(kernel, 'riscvVmemmapFromRam') ? origin : 0n },
    };
  },
  whyNotModel: (model, kernel) =>
    model === 'classic' && has(kernel, 'sparseMeansVmemmap') ? 'sparseMeansVmemmap' : undefined,
  lacks: (kernel) => [
    kernel.vaBits !== 39 && !has(kernel, kernel.vaBits === 57 ? 'riscvSv57' : 'riscvSv48') && 'addressWidth',
  ],
};
