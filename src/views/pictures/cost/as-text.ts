import type { Costs } from '../../../core/analysis/cost';
import { formatBytes } from '../../../core/base/format';
import { pow2 } from '../../../core/base/units';
import { COST_PARTS, type CostPart } from '../../../core/mm/bill';
import { MODEL_LABELS } from '../../../core/scenario/types';
import { arithmeticOf } from '../../../core/words/cost';
import { type TextTable, textTable } from '../../kit/as-text/text-table';

export const PART_LABELS: Record<CostPart, string> = {
  ram: 'for RAM',
  holes: 'for holes',
  sectionTable: 'section table',
  pageTables: 'page tables',
};

export const costsAsText = ({ models, curve }: Costs, sectionSizeBits: number): TextTable[] => [
  ...models.map(({ model, whatIf, total, parts }) =>
    textTable(
      `${MODEL_LABELS[model]}${whatIf ? ' (what-if)' : ''}: ${formatBytes(total)}`,
      ['Part', 'Size', 'Arithmetic'],
      COST_PARTS,
      (part) => [
        PART_LABELS[part],
        formatBytes(parts[part].bytes) + (part === 'pageTables' && parts[part].bytes > 0n ? ' (estimate)' : ''),
        arithmeticOf(parts[part]),
      ],
    ),
  ),
  textTable(`${MODEL_LABELS[curve.model]} total by section size`, ['Section size', 'Total'], curve.points, (point) => [
    formatBytes(pow2(point.sectionSizeBits)) + (point.sectionSizeBits === sectionSizeBits ? ' (this kernel)' : ''),
    formatBytes(point.total) + (point.compiles ? '' : ', would not compile'),
  ]),
];
