import { alignDown, type Bytes, GiB, KiB, MiB, max, orderBase2, type PhysAddr, pow2 } from '../../base/units';
import type { Kernel } from './build';
import { radixTableSpans, SERVER_BUILD } from './common';
import { has } from './releases';
import type { Arch, DirectMapEntry, EarlyBoot, Layout } from './types';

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

function sectionSizeBits(kernel: Kernel): number {
  if (!has(kernel, 'arm64SmallSections')) return 30;
  return kernel.pageSize === 65536 ? 29 : 27;
}

/** The width that needs one level of page tables fewer than 48 bits do. */
const NARROW_WIDTHS: Record<number, number> = { 4096: 39, 16384: 47, 65536: 42 };

function offersWidth(kernel: Kernel): boolean {
  const { pageSize, vaBits = 48 } = kernel;
  if (vaBits === 52) return pageSize === 65536 || has(kernel, 'arm64Lpa2');
  return vaBits === 48 || vaBits === NARROW_WIDTHS[pageSize];
}

/** `VA_BITS_MIN`: the width that a 52-bit build runs with on a CPU that lacks 52 bits. */
export const fallbackVaBits = (pageSize: number): number => (pageSize === 16384 ? 47 : 48);

/** From `PAGE_OFFSET` to `PAGE_END` */
const linearMapSize = ({ pageSize, vaBits = 48 }: Kernel): Bytes =>
  pow2(vaBits) - pow2((vaBits === 52 ? fallbackVaBits(pageSize) : vaBits) - 1);

/** `VMEMMAP_START` and `VMEMMAP_SIZE` */
function vmemmapArea(kernel: Kernel) {
  const { pageSize, structPageSize, vaBits = 48 } = kernel;
  const atTop = has(kernel, 'arm64VmemmapAtTop');
  const entry = atTop ? BigInt(structPageSize) : pow2(orderBase2(structPageSize));
  const size = (linearMapSize(kernel) / BigInt(pageSize)) * entry;
  if (atTop) return { start: pow2(64) - GiB - size, size };
  const below = has(kernel, 'arm64AlignedVmemmap') ? (pow2(vaBits) / BigInt(pageSize)) * entry : size + 2n * MiB;
  return { start: pow2(64) - below, size };
}

/** `arm64_memblock_init` */
const memstartOf = (kernel: Kernel, ramStart: PhysAddr) =>
  alignDown(
    ramStart,
    max(kernel.pageSize === 65536 ? 512n * MiB : GiB, pow2(kernel.sectionSizeBits ?? sectionSizeBits(kernel))),
  );

/** `zone_sizes_init`, `max_zone_phys` */
function zoneLimits({ kernel, ram }: EarlyBoot): Layout['zoneLimits'] {
  const nextBoundary = (size: Bytes) => alignDown(ram.start, size) + size;
  const reach = ram.start >= 4n * GiB && has(kernel, 'arm64HighRamIsDma') ? ram.end : nextBoundary(4n * GiB);
  const { dmaEnd = has(kernel, 'arm64WideZoneDma') ? reach : nextBoundary(GiB) } = kernel;
  return [
    ...((kernel.zoneDma ?? has(kernel, 'arm64ZoneDma')) ? [['DMA', dmaEnd] as const] : []),
    ['DMA32', has(kernel, 'arm64Dma32EndsAt4GiB') ? 4n * GiB : reach],
    ['Normal', ram.end],
  ];
}

export const arm64: Arch = {
  label: 'arm64',
  wordBits: 64,
  pageSizes: [4096, 16384, 65536],
  vaBits: [39, 42, 47, 48, 52],
  defaults: SERVER_BUILD,
  sparsemem: (kernel) => ({
    sectionSizeBits: sectionSizeBits(kernel),
    maxPhysmemBits: kernel.vaBits === 52 ? 52 : 48,
    extreme: true,
  }),
  maxPageOrder: ({ pageSize }) => MAX_PAGE_ORDERS[pageSize] ?? 10,
  tableSpans: radixTableSpans,
  hugeVmemmap: ({ pageSize }) => pageSize === 4096,
  variables: () => ({ pfnOffset: ['memstart_addr'], vmemmap: ['memstart_addr'] }),
  hotplug: {
    removeCameWith: 'arm64HotRemove',
    partialSection: 'base',
    keepsSharedPages: false,
    sharesTailPages: false,
    keepsBootMemory: true,
    directMapEntries,
  },
  // With 48 bits or more, RAM that outgrows the linear map is kept, and shown as a what-if.
  ramLimit: (kernel, ramStart) =>
    (kernel.vaBits ?? 48) < 48 ? memstartOf(kernel, ramStart) + linearMapSize(kernel) : undefined,
  optionalZones: ['DMA', 'DMA32'],
  boardSetsDmaEnd: true,
  layout(boot) {
    const { kernel, ram } = boot;
    const { vaBits = 48 } = kernel;
    const memstart = memstartOf(kernel, ram.start);
    return {
      zoneLimits: zoneLimits(boot),
      flatmemOrigin: ram.start,
      linearMap: { start: pow2(64) - pow2(vaBits), origin: memstart },
      linearMapSize: linearMapSize(kernel),
      vmemmapArea: { ...vmemmapArea(kernel), origin: memstart },
    };
  },
  whyNotModel: (model, kernel) =>
    model !== 'vmemmap' && has(kernel, 'arm64OnlyVmemmap') ? 'archSelectsVmemmap' : undefined,
  lacks: (kernel) => [!offersWidth(kernel) && 'addressWidth'],
};
