import { hex } from '../base/format';
import { coalesce, type Range, touching } from '../base/runs';
import { compare, divUp } from '../base/units';
import type { Config } from '../kernel/config';
import { sectionFlags, sectionMemMap, sectionPfns, subsectionBits } from '../mm/sections';
import type { SectionRun, State } from '../mm/state';

/** As the kernel's `%*pbl` prints a bitmap: `0-15,32,40-63`. */
const formatBitmap = (bits: readonly Range[]): string =>
  bits.map(({ start, end }) => (end - start === 1n ? `${start}` : `${start}-${end - 1n}`)).join(',');

export const toFirstLast = <R extends Range>({ start, end, ...facts }: R) => ({
  first: Number(start),
  last: Number(end - 1n),
  ...facts,
});

/** A bitmap can differ from its neighbour's only around an edge of the set subsections. */
function withBitmaps(config: Config, state: State, run: SectionRun) {
  const edges = touching(state.subsections, sectionPfns(config, run))
    .flatMap(({ start, end }) => [start, end])
    .flatMap((pfn) => [pfn / config.pagesPerSection, divUp(pfn, config.pagesPerSection)])
    .filter((section) => run.start < section && section < run.end);
  const starts = [...new Set([run.start, ...edges])].sort(compare);
  return starts.map((start, index) => ({
    start,
    end: starts[index + 1] ?? run.end,
    sectionMemMap: hex(sectionMemMap(config, run)),
    subsections: formatBitmap(subsectionBits(config, state, start)),
  }));
}

export function reportSections(config: Config, state: State) {
  const runs = state.sections.flatMap((run) => {
    const parts: Range[] =
      config.model === 'vmemmap' ? withBitmaps(config, state, run) : [{ start: run.start, end: run.end }];
    return parts.map((part) => ({ flags: sectionFlags(run).join(), ...part }));
  });
  return coalesce(runs).map((run) => ({ ...toFirstLast(run), flags: run.flags.split(',') }));
}
