import { GiB, isAligned, MiB, max, TiB } from '../../base/units';
import { radixTableSpans, SERVER_BUILD } from './common';
import { has } from './releases';
import type { Arch, EarlyBoot } from './types';

/** `probe_memory_block_size` */
function blockSize({ kernel, ram, sectionSize }: EarlyBoot) {
  if (ram.end < 64n * GiB) return sectionSize;
  let size = max(2n * GiB, sectionSize);
  const halves = kernel.hypervisor || !has(kernel, 'x86LargeBareBlocks');
  while (halves && size > sectionSize && !isAligned(ram.end, size)) size /= 2n;
  return size;
}

export const x86_64: Arch = {
  label: 'x86-64',
  wordBits: 64,
  pageSizes: [4096],
  vaBits: [48, 57],
  defaults: { ...SERVER_BUILD, hypervisor: false },
  sparsemem: ({ vaBits }) => ({ sectionSizeBits: 27, maxPhysmemBits: vaBits === 57 ? 52 : 46, extreme: true }),
  maxPageOrder: () => 10,
  tableSpans: radixTableSpans,
  hugeVmemmap: () => true,
  variables: () => ({ vmemmap: ['vmemmap_base'] }),
  hotplug: {
    partialSection: 'base, from RAM',
    keepsSharedPages: true,
    sharesTailPages: true,
    keepsBootMemory: false,
    hugePuds: true,
    tracksCaching: true,
    unsplitDirectPage: GiB,
  },
  memIsAddress: true,
  hugetlbTrimCameWith: 'hugetlbSharesTails',
  optionalZones: ['DMA'],
  layout(boot) {
    const fiveLevel = boot.kernel.vaBits === 57;
    return {
      zoneLimits: [
        ['DMA', 16n * MiB],
        ['DMA32', 4n * GiB],
        ['Normal', boot.ram.end],
      ],
      flatmemOrigin: 0n,
      linearMap: { start: fiveLevel ? 0xff11_0000_0000_0000n : 0xffff_8880_0000_0000n, origin: 0n },
      vmemmapArea: fiveLevel
        ? { start: 0xffd4_0000_0000_0000n, size: 512n * TiB, origin: 0n }
        : { start: 0xffff_ea00_0000_0000n, size: TiB, origin: 0n },
      blockSize: blockSize(boot),
    };
  },
  whyNotModel(model, kernel) {
    if (model === 'flatmem') return 'flatmemNeeds32Bits';
    if (model === 'vmemmap') return undefined;
    if (has(kernel, 'sparseMeansVmemmap')) return 'sparseMeansVmemmap';
    return kernel.vaBits === 57 || has(kernel, 'x86AlwaysFiveLevels') ? 'fiveLevelsSelectVmemmap' : undefined;
  },
};
