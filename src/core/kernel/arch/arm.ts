import { clip, spanOf } from '../../base/runs';
import { GiB, MiB, min } from '../../base/units';
import { IMAGINED_VMEMMAP_AREA, PLAIN_HOTPLUG, SMALL_BUILD } from './common';
import type { Arch, EarlyBoot, Layout } from './types';

/** `adjust_lowmem_bounds`: the end of the last RAM that fits below the default vmalloc area. */
const usualLowmemEnd = ({ banks, ram }: EarlyBoot) =>
  spanOf(clip(banks, { start: ram.start, end: ram.start + 768n * MiB })).end;

/**
 * `zone_sizes_init`. The platforms that have LPAE select `ZONE_DMA` with it. Their `dma_zone_size` is 1 GiB or more,
 * so that zone is all of low memory, and Normal is empty.
 */
function zoneLimits(boot: EarlyBoot): Layout['zoneLimits'] {
  const lowmemEnd = boot.kernel.lowmemEnd ?? usualLowmemEnd(boot);
  const { pae, zoneDma = pae, dmaEnd = lowmemEnd } = boot.kernel;
  return [
    ...(zoneDma ? [['DMA', min(dmaEnd, lowmemEnd)] as const] : []),
    ['Normal', lowmemEnd],
    ['HighMem', boot.ram.end],
  ];
}

export const arm: Arch = {
  label: '32-bit ARM',
  wordBits: 32,
  pageSizes: [4096],
  vaBits: [],
  paeLabel: 'LPAE',
  defaults: SMALL_BUILD,
  sparsemem: ({ pae }) => ({ sectionSizeBits: 28, maxPhysmemBits: pae ? 36 : 32, extreme: false }),
  maxPageOrder: () => 10,
  tableSpans: ({ pae }) => (pae ? [2n * MiB, GiB] : [2n * MiB]),
  hugeVmemmap: () => false,
  freesHoles: true,
  variables: () => ({ pfnOffset: ['__pv_phys_pfn_offset'] }),
  hotplug: PLAIN_HOTPLUG,
  optionalZones: ['DMA'],
  boardSetsDmaEnd: true,
  layout: (boot) => ({
    zoneLimits: zoneLimits(boot),
    flatmemOrigin: boot.ram.start,
    linearMap: { start: 0xc000_0000n, origin: boot.ram.start },
    vmemmapArea: IMAGINED_VMEMMAP_AREA,
  }),
  whyNotModel: (model) => (model === 'vmemmap' ? 'vmemmapNeeds64Bits' : undefined),
  lacks: ({ nodesShift, hotplug, hugetlb, pae }) => [
    nodesShift > 0 && 'numa',
    hotplug && 'hotplug',
    hugetlb && !pae && 'hugetlbWithoutLpae',
  ],
};
