// What the lookups of a comparison share: the scale of their struct pages, and the height at which they stand.
import { goesThroughData } from '../../../core/analysis/walk';
import { hasNoMapYet } from '../../../core/mm/state';
import type { Alignment } from '../shared/picture';
import { classicContents } from './classic';
import type { Subject } from './context';
import { flatmemContents } from './flatmem';
import { largestScale } from './one-scale';
import { EMPTY_STUB } from './section-table';
import { vmemmapContents } from './vmemmap';

/**
 * The heights that a squeezed lookup needs above its row of struct pages, without a section table and with one, and from
 * the row's top down. There is always room for a page table, so that one side stays still when the other changes.
 */
const AROUND_ROW = { above: 100, aboveWithTable: 203, below: 106 };

function heightAboveRow({ machine, walk }: Subject): number {
  const { model } = machine.config;
  // Under vmemmap too, `pfn_valid` reads the section table.
  const hasTable = model === 'classic' || (model === 'vmemmap' && walk?.follows === 'pfn_valid');
  return hasTable ? AROUND_ROW.aboveWithTable + (walk?.moves.includes('noMap') ? EMPTY_STUB : 0) : AROUND_ROW.above;
}

/** The direct map is drawn alike under every model, so it needs no alignment. */
export function alignmentOf(subjects: readonly Subject[], width: number): Alignment | undefined {
  if (subjects.some(({ walk }) => goesThroughData(walk))) return undefined;
  const scales = subjects.map((subject) => {
    const { config, state } = subject.machine;
    if (hasNoMapYet(state)) return Infinity;
    if (state.flatArray) return largestScale(config, flatmemContents(subject, state.flatArray, width));
    return largestScale(config, (config.model === 'classic' ? classicContents : vmemmapContents)(subject, width));
  });
  const row = { above: Math.max(...subjects.map(heightAboveRow)), below: AROUND_ROW.below };
  return { perByte: Math.min(...scales), row };
}
