import { formatRange } from '../../../core/base/format';
import { clip, type Range, touching } from '../../../core/base/runs';
import type { PhysAddr } from '../../../core/base/units';
import { type TextTable, textTable } from '../../kit/as-text/text-table';
import type { Row, RowId } from './rows/types';

/** These share a lane, and so its title. */
const OWN_NAMES: Partial<Record<RowId, string>> = { roots: 'Roots', sections: 'Sections', subsections: 'Subsections' };

/** One table for each row, of the bands that are in view. */
export const lanesAsText = (rows: readonly Row[], visible: Range<PhysAddr>): (string | TextTable)[] => [
  `In view: ${formatRange(visible)}. Zoom in to shorten the lists.`,
  ...rows.map(({ id, title, bands, changed = [] }) =>
    textTable(OWN_NAMES[id] ?? title ?? id, ['From low addresses to high'], touching(bands, visible), (band) => [
      band.words().detail + (clip(changed, band).length > 0 ? ' (changed by this step)' : ''),
    ]),
  ),
];
