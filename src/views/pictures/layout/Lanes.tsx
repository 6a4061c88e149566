import { type KeyboardEvent, type MouseEvent, useMemo, useRef } from 'react';
import { formatRange } from '../../../core/base/format';
import { clip, type Range, spanOf, touching } from '../../../core/base/runs';
import type { Pfn, PhysAddr } from '../../../core/base/units';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { shows } from '../../../screen/parts';
import type { Pointer, View } from '../../../screen/view';
import { chooseTool, useDragging } from '../../../store/dragging';
import { AsText } from '../../kit/as-text/AsText';
import { type TextTable, textTable } from '../../kit/as-text/text-table';
import { Exportable } from '../../kit/Exportable';
import { useHandler } from '../../kit/useHandler';
import { useWidth } from '../../kit/useWidth';
import { axisOf, occupiedBy } from './axis/machine-axis';
import { createScale } from './axis/scale';
import { Callout } from './Callout';
import { type Editing, EditSurface } from './EditSurface';
import { LaneTitles } from './LaneTitles';
import { KEY_MOVES, type Move, navigation, nudged } from './navigation';
import { Picture } from './Picture';
import { rowsOf } from './rows';
import { addressesOf } from './rows/common';
import type { Row, RowId } from './rows/types';
import { GUTTER, placedRow, stackRows } from './stack';
import { Toolbar } from './Toolbar';
import { useZoom } from './useZoom';
import './lanes.css';

/** These share a lane, and so its title. */
const OWN_NAMES: Partial<Record<RowId, string>> = { roots: 'Roots', sections: 'Sections', subsections: 'Subsections' };

/** One table for each row, of the bands that are in view. */
const lanesAsText = (rows: readonly Row[], visible: Range<PhysAddr>): (string | TextTable)[] => [
  `In view: ${formatRange(visible)}. Zoom in to shorten the lists.`,
  ...rows.map(({ id, title, bands, changed = [] }) =>
    textTable(OWN_NAMES[id] ?? title ?? id, ['From low addresses to high'], touching(bands, visible), (band) => [
      band.words().detail + (clip(changed, band).length > 0 ? ' (changed by this step)' : ''),
    ]),
  ),
];

const NARROW = 560;

interface Props {
  analysis: WordedAnalysis;
  view: View;
  pointer?: Pointer;
  editing?: Editing;
  onView(change: Partial<View>): void;
  onSelect(pfn: Pfn): void;
}

function MeasuredLanes({ analysis, view, pointer, editing, width, onView, onSelect }: Props & { width: number }) {
  const { config } = analysis.machine;
  const { selection, viewport, unfolded = false, show } = view;
  const tool = useDragging((dragging) => (shows(view, 'tools') ? dragging.tool : 'move'));
  const frozenAxis = useDragging((dragging) => dragging.frozenAxis);
  const narrow = width < NARROW;
  const gutter = narrow ? 0 : GUTTER;
  const editable = editing !== undefined;

  const { scenario, machine } = analysis;
  const axis = useMemo(
    () => frozenAxis ?? axisOf({ scenario, machine: { config } }, unfolded),
    [frozenAxis, scenario, config, unfolded],
  );
  const stack = useMemo(
    () => stackRows(rowsOf({ scenario, machine }, editable, show), narrow, pointer?.part),
    [scenario, machine, editable, show, narrow, pointer],
  );
  const scale = useMemo(
    () => createScale(axis, viewport, width - gutter, config.pageSize),
    [axis, viewport, width, gutter, config.pageSize],
  );

  const surface = useRef<HTMLDivElement>(null);
  useZoom(surface, { scale, gutter, onViewport: (next) => onView({ viewport: next }) });
  const move = useHandler((name: Move) => onView({ viewport: navigation(scale, selection, config.pageSize)[name]() }));

  function onClick({ clientX, currentTarget }: MouseEvent) {
    const box = currentTarget.getBoundingClientRect();
    const x = ((clientX - box.left) / box.width) * width - gutter;
    if (x >= 0) onSelect(scale.address(Math.min(x, scale.width - 0.5)) / config.pageSize);
  }

  function onKeyDown(event: KeyboardEvent) {
    const name = KEY_MOVES[event.key];
    if (!name || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const sideways = name === 'left' || name === 'right';
    if (sideways && event.shiftKey) onSelect(nudged(scale, selection, name === 'left' ? -1 : 1, config.pageSize));
    else move(name);
  }

  function onFolded(folded: boolean) {
    const { end } = spanOf(occupiedBy(analysis));
    onView({
      unfolded: folded ? undefined : true,
      viewport: viewport ?? (folded ? undefined : { start: 0n, end: end + end / 8n }),
    });
  }

  const asText = (
    <AsText
      name="Lanes"
      content={() =>
        lanesAsText(
          stack.placed.map(({ row }) => row),
          scale.visible,
        )
      }
    />
  );
  const physical = placedRow(stack, 'physical');
  const pointedRow = pointer && placedRow(stack, pointer.part);
  return (
    <>
      <div className="lanes-frame">
        <Exportable kind="lanes" analysis={analysis} view={view} />
        <div
          ref={surface}
          className="lanes-surface"
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the picture takes keys, as a map does
          tabIndex={0}
          aria-label="Lanes. Plus and minus zoom, arrow keys pan, Shift with an arrow key moves the selection."
          onClick={onClick}
          onKeyDown={onKeyDown}
        >
          <Picture machine={machine} scale={scale} stack={stack} gutter={gutter} selection={selection}>
            {pointedRow && pointer.pfns && !frozenAxis && (
              <Callout
                kind="pointer"
                text={pointer.text ?? ''}
                range={addressesOf(config, pointer.pfns)}
                scale={scale}
                y={pointedRow.y}
                height={pointedRow.row.height}
              />
            )}
            {editing && physical && (
              <EditSurface
                {...editing}
                scenario={scenario}
                scale={scale}
                tool={tool}
                y={physical.y}
                height={physical.row.height}
              />
            )}
          </Picture>
        </div>
        <LaneTitles stack={stack} above={narrow} />
      </div>
      {shows(view, 'tools') ? (
        <Toolbar
          scale={scale}
          tool={editing && tool}
          folded={!unfolded}
          outlined={stack.placed.some(({ row }) => row.changed?.length)}
          onTool={chooseTool}
          onMove={move}
          onFolded={onFolded}
        >
          {asText}
        </Toolbar>
      ) : (
        <div className="lanes-toolbar bare">{asText}</div>
      )}
    </>
  );
}

/** Physical memory, zones, sections, the memory map and its backing, on one address axis. */
export function Lanes(props: Props) {
  const [width, ref] = useWidth();
  return (
    <div ref={ref} className="lanes">
      {width > 0 && <MeasuredLanes {...props} width={width} />}
    </div>
  );
}
