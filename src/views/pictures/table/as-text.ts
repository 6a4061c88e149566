import type { Machine } from '../../../core/analysis';
import { formatCount, formatSpan, hex } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { byStart, clip, gapsIn, lengthOf, type Range, union } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { sectionPfns } from '../../../core/mm/sections';
import type { FlatArray } from '../../../core/mm/state';
import { type TextTable, textTable } from '../../kit/as-text/text-table';
import { sectionTones, subsectionTones } from './cells';
import { entryInWords } from './entry';

const counted = (run: Range) => [formatSpan(run), formatCount(lengthOf(run))];

export function sectionsAsText(machine: Machine, pfn: Pfn | undefined): (string | TextTable)[] {
  const { config, state } = machine;
  const present = sectionTones(config, state, { start: 0n, end: config.nrMemSections });
  const content = [
    textTable('Present sections', ['Sections', 'Count', 'PFNs', 'Holds'], present, (run) => [
      ...counted(run),
      formatSpan(sectionPfns(config, run), hex),
      run.label,
    ]),
    'Every other section is absent.',
  ];
  if (config.extreme) content.unshift(textTable('Allocated roots', ['Roots', 'Count'], state.roots, counted));
  if (pfn !== undefined) content.push(withoutMarkup(entryInWords(machine, pfn)));
  if (pfn !== undefined && config.model === 'vmemmap') {
    const section = pfn / config.pagesPerSection;
    const set = subsectionTones(config, state, section);
    content.push(
      textTable(`Set subsections of section ${section}`, ['Subsections', 'Count', 'Holds'], set, (run) => [
        ...counted(run),
        run.label,
      ]),
    );
  }
  return content;
}

export function flatAsText({ config, state }: Machine, array: FlatArray): TextTable[] {
  const ram = clip(state.ram, array).map(({ start, end, node }) => ({ start, end, holds: `RAM on node ${node}` }));
  const holes = gapsIn(union(ram), array).map((run) => ({ ...run, holds: 'a hole' }));
  const cells = (run: Range) => [
    formatSpan(run, (pfn) => hex(pfn - config.archPfnOffset)),
    formatSpan(run, hex),
    formatCount(lengthOf(run)),
  ];
  const columns = ['Index', 'PFNs', 'Count'];
  return [
    ...(state.freed.length > 0 ? [textTable('Entries freed again', columns, state.freed, cells)] : []),
    textTable('Entries', [...columns, 'Describe'], [...ram, ...holes].sort(byStart), (run) => [
      ...cells(run),
      run.holds,
    ]),
  ];
}
