import { alignDown, type Bytes, GiB, KiB, MiB, max, pow2 } from '../../base/units';
import { radixTableSpans, SERVER_BUILD } from './common';
import type { Arch, DirectMapEntry } from './types';

const MAX_PAGE_ORDERS: Record<number, number> = { 16384: 11, 65536: 13 };

/** `CONT_PTE_SIZE`, `PMD_SIZE`, `CONT_PMD_SIZE` and `pud_sect_supported` */
function directMapEntries(page: Bytes): DirectMapEntry[] {
  const small = page === 4n * KiB;
  const pmd = (page / 8n) * page;
  return [
    { size: page, level: 0 },
    { size: small ? 64n * KiB : 2n * MiB, level: 0, contiguous: true },
    { size: pmd, level: 1 },
    { size: (small ? 16n : 32n) * pmd, level: 1, contiguous: true },
    ...(small ? [{ size: GiB, level: 2 }] : []),
  ];
}

export const arm64: Arch = {
  label: 'arm64',
  wordBits: 64,
  pageSizes: [4096, 16384, 65536],
  vaBits: [48],
  defaults: SERVER_BUILD,
  sparsemem: ({ pageSize }) => ({ sectionSizeBits: pageSize === 65536 ? 29 : 27, maxPhysmemBits: 48, extreme: true }),
  maxPageOrder: ({ pageSize }) => MAX_PAGE_ORDERS[pageSize] ?? 10,
  tableSpans: radixTableSpans,
  hugeVmemmap: ({ pageSize }) => pageSize === 4096,
  variables: () => ({ pfnOffset: ['memstart_addr'], vmemmap: ['memstart_addr'] }),
  hotplug: {
    partialSection: 'base',
    keepsSharedPages: false,
    sharesTailPages: false,
    keepsBootMemory: true,
    directMapEntries,
  },
  layout({ kernel: { pageSize, structPageSize, vaBits = 48 }, ram, sectionSize }) {
    // arm64_memblock_init
    const memstart = alignDown(ram.start, max(pageSize === 65536 ? 512n * MiB : GiB, sectionSize));
    const vmemmapSize = (pow2(vaBits - 1) / BigInt(pageSize)) * BigInt(structPageSize);
    return {
      zoneLimits: [
        ['DMA', ram.start < 4n * GiB ? 4n * GiB : ram.end],
        ['DMA32', 4n * GiB],
        ['Normal', ram.end],
      ],
      flatmemOrigin: ram.start,
      linearMap: { start: pow2(64) - pow2(vaBits), origin: memstart },
      linearMapSize: pow2(vaBits - 1),
      vmemmapArea: { start: pow2(64) - GiB - vmemmapSize, size: vmemmapSize, origin: memstart },
    };
  },
  whyNotModel: (model) => (model === 'vmemmap' ? undefined : 'archSelectsVmemmap'),
};
