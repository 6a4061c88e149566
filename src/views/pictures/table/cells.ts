// What the entries of the table and the bits of a subsection map stand for, and how a row of them is drawn.
import type { Machine } from '../../../core/analysis';
import {
  clip,
  coalesce,
  type Facts,
  fromUnits,
  gapsIn,
  lengthOf,
  type Range,
  runAt,
  totalLength,
  toUnits,
  union,
} from '../../../core/base/runs';
import { type Bytes, clamp, max, type Pfn, type SectionNr } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { rootsOf, subsectionBits } from '../../../core/mm/sections';
import type { State } from '../../../core/mm/state';
import { type Marks, path, type Rect } from '../../drawing/marks';
import { type Colour, nodeColour } from '../../drawing/palette';
import { round } from '../../drawing/shapes';

export interface TonedRun extends Range {
  tone: Colour;
  /** The tone in words. */
  label: string;
}

/** What lies in some units (sections, or subsections) of one run of sections. RAM comes before a device. */
export function unitTones(state: State, units: Range, unit: bigint, online: boolean): TonedRun[] {
  const claim = <R extends Range>(runs: readonly R[], within: Range, look: (run: R) => Facts<TonedRun>) => {
    const toned: TonedRun[] = [];
    for (const run of clip(runs, fromUnits(within, unit))) {
      const { start, end } = toUnits(run, unit);
      const from = max(start, toned.at(-1)?.end ?? start);
      if (from < end) toned.push({ start: from, end, ...look(run) });
    }
    return toned;
  };
  const ram = claim(state.ram, units, ({ node }) =>
    online ? { tone: nodeColour(node), label: `node ${node}` } : { tone: 'offline', label: 'offline' },
  );
  const rest = gapsIn(ram, units).flatMap((gap) => {
    const devices = claim(state.devices, gap, () => ({ tone: 'device', label: 'device' }));
    return [...devices, ...gapsIn(devices, gap).map((run): TonedRun => ({ ...run, tone: 'edge', label: 'no RAM' }))];
  });
  return [...ram, ...rest];
}

/** `memory_present`: a section shared by two nodes goes to the one whose RAM comes first. */
export const sectionTones = (config: Config, state: State, sections: Range<SectionNr>): TonedRun[] =>
  coalesce(
    clip(state.sections, sections).flatMap(({ start, end, online }) =>
      unitTones(state, { start, end }, config.pagesPerSection, online),
    ),
  );

/** The set bits of one section's `subsection_map`, by what each stands for. */
export function subsectionTones(config: Config, state: State, section: SectionNr): TonedRun[] {
  const first = (section * config.pagesPerSection) / config.pagesPerSubsection;
  const online = runAt(state.sections, section)?.online === true;
  return subsectionBits(config, state, section)
    .flatMap(({ start, end }) =>
      unitTones(state, { start: first + start, end: first + end }, config.pagesPerSubsection, online),
    )
    .map((run) => ({ ...run, start: run.start - first, end: run.end - first }));
}

/** The sections whose entry or subsection bitmap the step in view changed. */
export const changedSections = ({ config, changes }: Machine): Range<SectionNr>[] =>
  union(
    [...(changes?.sections ?? []), ...(changes?.subsections ?? [])].map((run) => toUnits(run, config.pagesPerSection)),
  );

/** The PFN that a click on some PFNs selects: the first with RAM, or else a device's, if any has. */
export const pickPfn = (state: State, pfns: Range<Pfn>): Pfn =>
  (clip(state.ram, pfns)[0] ?? clip(state.devices, pfns)[0] ?? pfns).start;

/** What `mem_section` itself takes for the sections that are present now. `extreme` needs a config that has it on. */
export function tableBytes(config: Config, state: State): { fixed: Bytes; extreme: Bytes } {
  const { nrMemSections, memSectionSize, sectionsPerRoot, nrSectionRoots, wordBits } = config;
  const rows = totalLength(state.roots.length > 0 ? state.roots : rootsOf(config, state.sections));
  return {
    fixed: nrMemSections * memSectionSize,
    extreme: nrSectionRoots * BigInt(wordBits / 8) + rows * sectionsPerRoot * memSectionSize,
  };
}

/** Some numbered things, side by side in a box. */
export interface Cells extends Rect {
  range: Range;
}

export const cellWidth = ({ width, range }: Cells): number => width / Number(lengthOf(range));

export function placeOf(cells: Cells, { start, end }: Range): Rect {
  const each = cellWidth(cells);
  const x = cells.x + Number(start - cells.range.start) * each;
  return { x, y: cells.y, width: Number(end - start) * each, height: cells.height };
}

export const one = (start: bigint): Range => ({ start, end: start + 1n });

export const cellAt = (cells: Cells, x: number): bigint =>
  clamp(
    cells.range.start + BigInt(Math.floor((x - cells.x) / cellWidth(cells))),
    cells.range.start,
    cells.range.end - 1n,
  );

/** Runs that fall on the same pixel are joined, so the width bounds the length of the path. */
export function runsPath(cells: Cells, runs: readonly Range[]): string {
  const spans: [from: number, to: number][] = [];
  for (const run of runs) {
    const { x, width } = placeOf(cells, run);
    const last = spans.at(-1);
    if (last && x <= last[1]) last[1] = Math.max(last[1], x + width);
    else spans.push([x, x + Math.max(width, 1)]);
  }
  return spans
    .map(([from, to]) => `M${round(from)} ${round(cells.y)}H${round(to)}v${round(cells.height)}H${round(from)}z`)
    .join('');
}

/** One path for each colour. */
export function tonedMarks(cells: Cells, runs: readonly TonedRun[], name: string): Marks {
  return [...new Set(runs.map(({ tone }) => tone))].map((fill) =>
    path(
      runsPath(
        cells,
        runs.filter(({ tone }) => tone === fill),
      ),
      { fill, name },
    ),
  );
}

/** The lines between the cells, where there is room for them. */
export function dividers(cells: Cells, stroke: Colour): Marks {
  const each = cellWidth(cells);
  if (each < 2.4) return undefined;
  const line = (at: number) => `M${round(cells.x + (at + 1) * each)} ${round(cells.y)}v${round(cells.height)}`;
  const lines = Array.from({ length: Number(lengthOf(cells.range)) - 1 }, (_, at) => line(at));
  return path(lines.join(''), { stroke, strokeWidth: Math.min(each / 5, 3) });
}

export const changedMarks = (cells: Cells, changed: readonly Range[]): Marks =>
  changed.length > 0 && path(runsPath(cells, changed), { stroke: 'ink', strokeWidth: 2, name: 'changed' });
