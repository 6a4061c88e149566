import { GiB, MiB, min } from '../../base/units';
import { IMAGINED_VMEMMAP_AREA, PLAIN_HOTPLUG, SMALL_BUILD } from './common';
import { has } from './releases';
import type { Arch } from './types';

/** What is left of the kernel's 1 GiB after vmalloc and the fixed mappings. It moves a little with the build. */
const usualLowmemEnd = (pae?: boolean) => (pae ? 0x375f_e000n : 0x373f_e000n);

export const i386: Arch = {
  label: 'i386',
  wordBits: 32,
  pageSizes: [4096],
  vaBits: [],
  paeLabel: 'PAE',
  defaults: { ...SMALL_BUILD, pae: false },
  sparsemem: ({ pae }) => ({ sectionSizeBits: pae ? 29 : 26, maxPhysmemBits: pae ? 36 : 32, extreme: false }),
  maxPageOrder: () => 10,
  tableSpans: ({ pae }) => (pae ? [2n * MiB, GiB] : [4n * MiB]),
  hugeVmemmap: () => false,
  hotplug: PLAIN_HOTPLUG,
  memIsAddress: true,
  ramLimit: (kernel) => (has(kernel, 'i386Only4GiB') ? 4n * GiB : undefined),
  optionalZones: ['DMA'],
  layout({ kernel, ram }) {
    const lowmemEnd = kernel.lowmemEnd ?? usualLowmemEnd(kernel.pae);
    return {
      zoneLimits: [
        ['DMA', min(16n * MiB, lowmemEnd)],
        ['Normal', lowmemEnd],
        ['HighMem', ram.end],
      ],
      flatmemOrigin: 0n,
      linearMap: { start: 0xc000_0000n, origin: 0n },
      vmemmapArea: IMAGINED_VMEMMAP_AREA,
    };
  },
  whyNotModel: (model) => (model === 'vmemmap' ? 'vmemmapNeeds64Bits' : undefined),
  lacks: (kernel) => [
    kernel.nodesShift > 0 && (has(kernel, 'i386Only4GiB') ? 'numaInRelease' : !kernel.pae && 'numaWithoutPae'),
    kernel.hotplug && 'hotplug',
  ],
};
