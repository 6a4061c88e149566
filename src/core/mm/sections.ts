// mm/sparse.c

import { clip, fromUnits, type Range, roundOut, toUnits, union } from '../base/runs';
import { alignUp, type Bytes, type Pfn, type SectionNr, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import type { SectionRun, State } from './state';

/** The low bits of `section_mem_map`, from bit 0. */
export const SECTION_FLAGS = ['present', 'hasMemMap', 'online', 'early', 'taintZoneDevice'] as const;
export type SectionFlag = (typeof SECTION_FLAGS)[number];

export const sectionFlags = (section: SectionRun): SectionFlag[] =>
  SECTION_FLAGS.filter((flag) => flag === 'present' || flag === 'hasMemMap' || section[flag]);

/** The word as the kernel stores it: `sparse_encode_mem_map`, and the flags. */
export const sectionMemMap = (config: Config, section: SectionRun): VirtAddr =>
  sectionFlags(section).reduce(
    (word, flag) => word | (1n << BigInt(SECTION_FLAGS.indexOf(flag))),
    BigInt.asUintN(config.wordBits, section.memMap),
  );

/** `section_map_size`, under classic sparse. */
export const sectionMapSize = (config: Config): Bytes =>
  alignUp(config.pagesPerSection * config.structPageSize, config.pageSize);

export const sectionPfns = (config: Config, sections: Range<SectionNr>): Range<Pfn> =>
  fromUnits(sections, config.pagesPerSection);

/** `memblocks_present`: any RAM makes its section present. */
const presentSections = (config: Config): Range<SectionNr>[] =>
  union(config.bootRam.map((run) => toUnits(run, config.pagesPerSection)));

/** `sparse_index_init` */
export const rootsOf = (config: Config, sections: readonly Range<SectionNr>[]): Range[] =>
  config.extreme ? union(sections.map((run) => toUnits(run, config.sectionsPerRoot))) : [];

/** `sparse_init`. Under classic sparse, `houseAtBoot` then points each section at its array. */
export const bootSections = (config: Config): SectionRun[] =>
  presentSections(config).map((run) => ({
    ...run,
    online: true,
    early: true,
    taintZoneDevice: false,
    memMap: config.vmemmap,
  }));

/** `subsection_map_init` */
export const bootSubsections = (config: Config): Range<Pfn>[] =>
  union(config.bootRam.map((run) => roundOut(run, config.pagesPerSubsection)));

/** The set bits of one section's `subsection_map`. */
export function subsectionBits(config: Config, state: State, section: SectionNr): Range[] {
  const pfns = sectionPfns(config, { start: section, end: section + 1n });
  return clip(state.subsections, pfns).map(({ start, end }) =>
    toUnits({ start: start - pfns.start, end: end - pfns.start }, config.pagesPerSubsection),
  );
}
