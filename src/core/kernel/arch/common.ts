import { type Bytes, GiB, log2, pow2 } from '../../base/units';
import type { Kernel } from './build';
import type { HotplugRules } from './types';

export const SERVER_BUILD = {
  model: 'vmemmap',
  pageSize: 4096,
  structPageSize: 64,
  vaBits: 48,
  nodesShift: 6,
  hugetlb: true,
  hotplug: true,
  zoneDevice: true,
} as const;

/** The same, for an architecture whose build does not choose the width of virtual addresses. */
const { vaBits: _, ...FIXED_WIDTH_BUILD } = SERVER_BUILD;

export { FIXED_WIDTH_BUILD };

/** The powers of two from one number of bits to another. */
export const powersOfTwo = (low: number, high: number): number[] =>
  Array.from({ length: high - low + 1 }, (_, index) => 2 ** (low + index));

export const SMALL_BUILD = {
  model: 'flatmem',
  pageSize: 4096,
  structPageSize: 32,
  nodesShift: 0,
  hugetlb: false,
  hotplug: false,
  zoneDevice: false,
} as const;

/** The toy and the 32-bit architectures have no hotplug code of their own, so they follow these rules. */
export const PLAIN_HOTPLUG: HotplugRules = {
  partialSection: 'base, from RAM',
  keepsSharedPages: true,
  sharesTailPages: false,
  keepsBootMemory: false,
};

/** No 32-bit kernel has a vmemmap. This area exists only so that the what-if has addresses to show. */
export const IMAGINED_VMEMMAP_AREA = { start: 0x8000_0000n, size: GiB, origin: 0n };

/** Page tables of one page each, with 8-byte entries, in as many levels as `vaBits` needs. */
export function radixTableSpans({ pageSize, vaBits = 48 }: Kernel): [Bytes, ...Bytes[]] {
  const bitsPerLevel = log2(pageSize) - 3;
  const pmdShift = log2(pageSize) + bitsPerLevel;
  const spans: [Bytes, ...Bytes[]] = [pow2(pmdShift)];
  for (let shift = pmdShift + bitsPerLevel; shift < vaBits; shift += bitsPerLevel) spans.push(pow2(shift));
  return spans;
}
