import { log2, orderBase2, type Pfn } from '../../base/units';
import { has } from '../../kernel/arch/releases';
import type { Config } from '../../kernel/config';
import type { OwnerRun } from '../../mm/state';
import type { BitField, Location } from './types';

/** `pfn_to_section_nr`, `SECTION_NR_TO_ROOT`, `SECTION_ROOT_MASK`, `subsection_map_index` */
export function locate({ pagesPerSection, sectionsPerRoot, pagesPerSubsection }: Config, pfn: Pfn): Location {
  const section = pfn / pagesPerSection;
  return {
    section,
    root: section / sectionsPerRoot,
    index: section % sectionsPerRoot,
    subsection: (pfn % pagesPerSection) / pagesPerSubsection,
  };
}

export function pfnFields(config: Config, pfn: Pfn): BitField[] {
  const pfnBits = Math.max(config.maxPhysmemBits - config.pageShift, orderBase2(pfn + 1n));
  if (config.model === 'flatmem') {
    const value = pfn - config.archPfnOffset;
    return [{ name: 'mapIndex', shift: 0, width: pfnBits, value: value < 0n ? undefined : value }];
  }
  const sectionShift = log2(config.pagesPerSection);
  const shifts: [BitField['name'], number][] = [
    [config.extreme ? 'root' : 'section', sectionShift + log2(config.sectionsPerRoot)],
    ['index', sectionShift],
    ['subsection', config.model === 'vmemmap' ? log2(config.pagesPerSubsection) : sectionShift],
    ['page', 0],
  ];
  return shifts
    .map(([name, shift], at) => {
      const width = Math.max((shifts[at - 1]?.[1] ?? pfnBits) - shift, 0);
      return { name, shift, width, value: BigInt.asUintN(width, pfn >> BigInt(shift)) };
    })
    .filter(({ width }) => width > 0);
}

/** `set_page_links`. A page without an owner has the fields, but no values in them. */
export function flagsFields(config: Config, pfn: Pfn, owner: OwnerRun | undefined): BitField[] {
  const { section, node, zone } = config.flags;
  const rest = config.wordBits - section.width - node.width - zone.width;
  const fields: BitField[] = [
    { name: 'section', ...section, value: owner && locate(config, pfn).section },
    { name: 'node', ...node, value: owner && BigInt(owner.node) },
    { name: 'zone', ...zone, value: owner && BigInt(config.zoneNames.indexOf(owner.zone)) },
    { name: 'rest', shift: 0, width: rest },
  ];
  return fields.filter(({ width }) => width > 0);
}

/** `~SECTION_MAP_MASK`: the taint bit exists only with `ZONE_DEVICE`. */
export const sectionFlagMask = (config: Config): bigint =>
  config.zoneDevice && has(config, 'sectionTaint') ? 0x1fn : 0xfn;
