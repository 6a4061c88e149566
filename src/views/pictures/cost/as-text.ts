// Every figure of the picture with its arithmetic. The side panel and the text equivalent both show these tables.
import type { Analysis, Machine } from '../../../core/analysis';
import { formatBytes, formatPercent } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { pow2 } from '../../../core/base/units';

import { COST_PARTS } from '../../../core/mm/bill';
import { MODEL_LABELS } from '../../../core/scenario/types';
import { arithmeticOf } from '../../../core/words/cost';
import { ramInWords } from '../../../core/words/explain/ram';
import { type TextTable, textTable } from '../../kit/as-text/text-table';
import { PARTS } from './bills';
import { hasTimeline, spentArithmetic, spentRows, spentTitle } from './spent';

const COLUMNS = ['Part', 'Size', 'Arithmetic'];

export function spendingAsText(analysis: Analysis): TextTable[] {
  const { machine } = analysis;
  const bills = machine.costs.models.map(({ model, whatIf, total, parts }) =>
    textTable(
      `${MODEL_LABELS[model]}${whatIf ? ' (what-if)' : ''}: ${formatBytes(total)}, ${formatPercent(total, machine.ramAccount.givenToKernel)} of RAM`,
      COLUMNS,
      COST_PARTS,
      (part) => [PARTS[part].label, formatBytes(parts[part].bytes), arithmeticOf(parts[part])],
    ),
  );
  if (!hasTimeline(analysis)) return bills;
  const spent = spentRows(machine).flatMap(({ name, places }) =>
    places.length > 0
      ? places.map(({ label, bytes }) => ({ part: `${name}, ${label}`, bytes }))
      : [{ part: name, bytes: 0n }],
  );
  return [
    ...bills,
    textTable(spentTitle(machine), COLUMNS, spent, ({ part, bytes }) => [
      part,
      formatBytes(bytes),
      spentArithmetic(machine, bytes),
    ]),
  ];
}

export const curveAsText = ({ costs: { curve }, config }: Machine): TextTable =>
  textTable(`${MODEL_LABELS[curve.model]} total by section size`, ['Section size', 'Total'], curve.points, (point) => [
    formatBytes(pow2(point.sectionSizeBits)) +
      (point.sectionSizeBits === config.sectionSizeBits ? ' (this kernel)' : ''),
    formatBytes(point.total) + (point.compiles ? '' : ', would not compile'),
  ]);

const SOURCES = { computed: 'Computed. ', logged: 'From the log. ', available: 'From the log. ', unexplained: '' };

export function ramAsText({ ramAccount, disputes }: Machine): { table: TextTable; note?: string } {
  const { total, totalLabel, parts, note } = ramInWords(ramAccount, disputes);
  const table = textTable(
    `${formatBytes(total)} ${totalLabel}`,
    ['Part', 'Size', 'Source'],
    parts,
    ({ label, bytes, source, how, inDoubt }) => [
      inDoubt ? `${label} (in doubt)` : label,
      `${formatBytes(bytes)}, ${formatPercent(bytes, total)}`,
      SOURCES[source] + withoutMarkup(how),
    ],
  );
  return { table, note };
}
