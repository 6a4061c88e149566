import { KiB } from '../../base/units';
import { PLAIN_HOTPLUG, SMALL_BUILD } from './common';
import type { Arch } from './types';

/**
 * 64 frames of 256 bytes, so that all fit on a screen. A PFN is two bits of root, two of section and two of page,
 * and the four struct pages of a section fill exactly one page.
 */
export const toy: Arch = {
  label: 'Toy',
  wordBits: 32,
  pageSizes: [256],
  vaBits: [],
  defaults: { ...SMALL_BUILD, pageSize: 256, structPageSize: 64, hotplug: true, zoneDevice: true },
  sparsemem: () => ({ sectionSizeBits: 10, maxPhysmemBits: 14, extreme: true, rootSize: 32n }),
  maxPageOrder: () => 1,
  tableSpans: () => [16n * KiB],
  hugeVmemmap: () => false,
  subsectionShift: 9,
  hotplug: PLAIN_HOTPLUG,
  layout: ({ ram }) => ({
    zoneLimits: [['Normal', ram.end]],
    flatmemOrigin: ram.start,
    linearMap: { start: 0x8_0000n, origin: 0n },
    vmemmapArea: { start: 0xe_0000n, size: 64n * KiB, origin: 0n },
  }),
  whyNotModel: () => undefined,
};
