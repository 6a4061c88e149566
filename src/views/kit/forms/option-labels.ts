import { withoutMarkup } from '../../../core/base/prose';
import { architectures } from '../../../core/kernel/arch';
import type { Kernel } from '../../../core/scenario/types';

/** What the editor and a comparison call each of the kernel's options, as `Prose`. */
export const OPTION_LABELS: Record<keyof Kernel, string> = {
  arch: 'Architecture',
  version: 'Linux version',
  model: 'Model',
  pageSize: 'Page size',
  vaBits: 'Virtual address bits',
  pae: '[[PAE]]',
  mmu: '[[MMU]]',
  blockSize: 'Firmware’s [[memory block]]',
  nodesShift: '`NODES_SHIFT`',
  lowmemEnd: 'End of [[lowmem]]',
  dmaEnd: 'End of zone DMA',
  zoneDma: '`ZONE_DMA`',
  zoneDma32: '`ZONE_DMA32`',
  pageExtension: '`PAGE_EXTENSION`',
  hugetlb: 'Huge pages, [[hugetlb]]',
  hotplug: 'Memory [[hotplug]]',
  zoneDevice: '`ZONE_DEVICE`',
  deferredInit: 'Deferred struct page init',
  hypervisor: 'Runs as a guest',
  mem: '`mem=`',
  kernelcore: '`kernelcore=`',
  movablecore: '`movablecore=`',
  movableNode: '`movable_node`',
  hugePages: 'Reserved huge pages',
  giganticPages: 'Reserved gigantic pages',
  hugetlbFreeVmemmap: '`hugetlb_free_vmemmap`',
  sectionSizeBits: '`SECTION_SIZE_BITS`',
  maxPhysmemBits: '`MAX_PHYSMEM_BITS`',
  sparsememExtreme: '`SPARSEMEM_EXTREME`',
  structPageSize: 'Size of `struct page`',
  vmemmapPages: 'Pages of the [[vmemmap]]',
  freeHoles: 'Free holes’ struct pages',
};

/** Uses the architecture's own name for an option, such as LPAE for PAE on ARM. */
export function labelOf(option: keyof Kernel, { arch }: Kernel): string {
  const { paeLabel } = architectures[arch];
  return option === 'pae' && paeLabel ? `[[${paeLabel}]]` : OPTION_LABELS[option];
}

/** Returns the label without markup, for use in a control's name or in a sentence. */
export const optionName = (option: keyof Kernel): string => withoutMarkup(OPTION_LABELS[option]);
