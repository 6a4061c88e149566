import type { Changes } from '../../../../core/analysis/changes';
import { type Part, shows } from '../../../../screen/parts';
import { addressesOf } from '../../axis/addresses';
import { contentsOf } from '../../lanes/contents';
import type { Drawn, Row } from '../../lanes/row';
import { backingRow } from './backing';
import { blocksRow } from './blocks';
import { mapRow } from './map';
import { sectionRows } from './sections';
import { zonesRow } from './zones';

/** A lane's title passes to its first row that is shown. */
function chosen(rows: readonly Row[], show: readonly Part[] | undefined): Row[] {
  let heading: Pick<Row, 'title' | 'term' | 'notes'> | undefined;
  return rows.flatMap((row) => {
    if (row.title) heading = { title: row.title, term: row.term, notes: row.notes };
    if (!shows({ show }, row.id)) return [];
    const titled = { ...row, ...heading };
    heading = undefined;
    return [titled];
  });
}

export function rowsOf(drawn: Drawn, show?: readonly Part[]): Row[] {
  const { scenario, machine } = drawn;
  const { config } = machine;
  // Without the timeline nothing says what the outlines mean.
  const changes = shows({ show }, 'timeline') ? machine.changes : undefined;
  const contents = contentsOf(machine);
  const rows = [
    ...(config.hotplug && (show?.includes('blocks') ?? scenario.steps.length > 0) ? [blocksRow(machine)] : []),
    zonesRow(machine),
    ...sectionRows(machine, contents),
    mapRow(machine, contents),
    backingRow(machine),
  ];
  const changedIn = (part: keyof Changes) => changes?.[part].map((pfns) => addressesOf(config, pfns));
  return chosen(rows, show).map((row) => ({ ...row, changed: changedIn(row.id === 'physical' ? 'memory' : row.id) }));
}
