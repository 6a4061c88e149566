import { hex } from '../base/format';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';

/** The keys are the kernel's own names. A constant that this build does not define is left out. */
export function reportConstants(config: Config): Record<string, number | string> {
  const { section, node, zone } = config.flags;
  const sparse = {
    SECTION_SIZE_BITS: config.sectionSizeBits,
    MAX_PHYSMEM_BITS: config.maxPhysmemBits,
    NR_MEM_SECTIONS: Number(config.nrMemSections),
    PAGES_PER_SECTION: Number(config.pagesPerSection),
    SECTIONS_PER_ROOT: Number(config.sectionsPerRoot),
    NR_SECTION_ROOTS: Number(config.nrSectionRoots),
  };
  return {
    PAGE_SHIFT: config.pageShift,
    MAX_PAGE_ORDER: config.maxPageOrder,
    pageblock_order: config.pageblockOrder,
    SECTIONS_WIDTH: section.width,
    NODES_WIDTH: node.width,
    ZONES_WIDTH: zone.width,
    SECTIONS_PGSHIFT: section.shift,
    NODES_PGSHIFT: node.shift,
    ZONES_PGSHIFT: zone.shift,
    ...(config.model === 'flatmem' ? { ARCH_PFN_OFFSET: Number(config.archPfnOffset) } : sparse),
    ...(config.model === 'vmemmap' && {
      SUBSECTIONS_PER_SECTION: Number(config.pagesPerSection / config.pagesPerSubsection),
      vmemmap: hex(BigInt.asUintN(config.wordBits, config.vmemmap)),
    }),
    ...(config.hotplug && { memory_block_size_bytes: Number(blockSize(config)) }),
  };
}
