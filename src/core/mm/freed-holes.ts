import { type Range, roundOut, union } from '../base/runs';
import { alignDown, alignUp, divUp, min, type Pfn, pow2 } from '../base/units';
import type { Config } from '../kernel/config';
import type { FlatArray, FreedRun } from './state';

export const pageblocksWithRam = (config: Config): Range<Pfn>[] =>
  union(config.bootRam.map((run) => roundOut(run, pow2(config.pageblockOrder))));

/** `free_unused_memmap`: the whole pages of the map that describe only the gaps between pageblocks with RAM. */
export function freeUnusedMemmap(config: Config, flatArray: FlatArray | undefined): FreedRun[] {
  const { pageSize, structPageSize, pagesPerSection } = config;
  return pageblocksWithRam(config).flatMap(({ end: start }, index, kept) => {
    const next = kept[index + 1]?.start;
    const sectionEnd = alignUp(start, pagesPerSection);
    // A classic array is freed only behind a bank, never in front of one that starts in a later section.
    const end = flatArray ? (next ?? start) : min(next ?? sectionEnd, sectionEnd);
    const origin = flatArray?.start ?? alignDown(start, pagesPerSection);
    const from = alignUp((start - origin) * structPageSize, pageSize);
    const to = alignDown((end - origin) * structPageSize, pageSize);
    if (from >= to) return [];
    return [{ start: origin + from / structPageSize, end: origin + divUp(to, structPageSize), bytes: to - from }];
  });
}
