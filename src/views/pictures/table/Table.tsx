import { useId } from 'react';
import type { Machine } from '../../../core/analysis';
import { formatCount } from '../../../core/base/format';
import { contains, fromUnits, type Range, touching } from '../../../core/base/runs';
import type { Pfn, SectionNr } from '../../../core/base/units';
import { sectionPfns } from '../../../core/mm/sections';
import type { State } from '../../../core/mm/state';
import { Hatch } from '../../kit/Hatch';
import { pickPfn } from './cells';
import { type Block, type GridLayout, isPresent, STRIP_HEIGHT, sectionsAt } from './layout';
import { Picker } from './Picker';

const NUMBERED_FROM = 28;
const indices = (length: number) => Array.from({ length }, (_, at) => at);

function Cells(props: { block: Block; layout: GridLayout; state: State; selected: SectionNr | undefined }) {
  const { block, layout, state, selected } = props;
  const { columns, rows, pitch, top } = layout;
  const [width, height] = [columns * pitch, rows * pitch];
  const { start, end } = block.sections;
  const corner = (at: number) => ({ x: (at % columns) * pitch, y: Math.floor(at / columns) * pitch });
  const lines = [
    ...indices(columns + 1).map((at) => `M${at * pitch} 0v${height}`),
    ...indices(rows + 1).map((at) => `M0 ${at * pitch}h${width}`),
  ];
  const caption = `${formatCount(start)}–${formatCount(end - 1n)}`;
  return (
    <g transform={`translate(${block.x} ${top})`} data-block={block.number}>
      <rect className="grid-absent" width={width} height={height} />
      {block.paths.map(([tone, path]) => (
        <path key={tone} className={`grid-toned ${tone}`} d={path} />
      ))}
      <path className="grid-lines" d={lines.join('')} strokeWidth={Math.min(pitch / 7, 3)} />
      {block.outline && <path className="grid-changed" d={block.outline} />}
      {pitch >= NUMBERED_FROM &&
        indices(columns * rows).map((at) => (
          <text
            key={at}
            className={isPresent(state, start + BigInt(at)) ? 'grid-label on-tone' : 'grid-label'}
            x={corner(at).x + pitch / 2}
            y={corner(at).y + pitch / 2}
          >
            {`${start + BigInt(at)}`}
          </text>
        ))}
      {selected !== undefined && contains(block.sections, selected) && (
        <g data-selected={selected}>
          {['grid-halo', 'grid-selected'].map((name) => (
            <rect
              key={name}
              className={name}
              {...corner(Number(selected - start))}
              width={pitch}
              height={pitch}
              rx={2}
            />
          ))}
        </g>
      )}
      <text className="grid-caption" y={height + 15}>
        {(caption.length + 9) * 6.5 <= width + 10 ? `sections ${caption}` : caption}
      </text>
    </g>
  );
}

interface Props {
  machine: Machine;
  layout: GridLayout;
  width: number;
  selected: SectionNr | undefined;
  onSelect(pfn: Pfn): void;
}

export function Table({ machine: { config, state, changes }, layout, width, selected, onSelect }: Props) {
  const hatch = useId();
  const { blocks, roots, columns, rows, pitch, top } = layout;
  const lit = (root: Range) => selected !== undefined && contains(root, selected / config.sectionsPerRoot);
  const isNew = (root: Range) =>
    touching(changes?.roots ?? [], fromUnits(root, config.sectionsPerRoot * config.pagesPerSection)).length > 0;
  const pick = (sections?: Range) => sections && onSelect(pickPfn(state, sectionPfns(config, sections)));
  return (
    <Picker
      label="Section"
      width={width}
      height={top + rows * pitch + 19}
      range={{ start: 0n, end: config.nrMemSections }}
      value={selected}
      valueText={
        selected === undefined ? 'none' : `section ${selected}, ${isPresent(state, selected) ? 'present' : 'absent'}`
      }
      rowLength={columns}
      onStep={(start) => pick({ start, end: start + 1n })}
      onPoint={(x, y) => pick(sectionsAt(config, layout, x, y))}
    >
      <defs>
        <Hatch id={hatch} />
      </defs>
      {roots.map((root) => {
        const block = root.kind === 'shown' && blocks.find(({ number }) => number === root.start);
        const from = root.x + root.width / 2;
        const to = block ? block.x + (columns * pitch) / 2 : 0;
        const middle = (STRIP_HEIGHT + top) / 2;
        return (
          <g
            key={root.start}
            className={`grid-root ${root.kind}${isNew(root) ? ' changed' : ''}${lit(root) ? ' lit' : ''}`}
          >
            {block && <path d={`M${from} ${STRIP_HEIGHT}C${from} ${middle + 6} ${to} ${middle - 6} ${to} ${top}`} />}
            <rect
              x={root.x + 1}
              y={1}
              width={Math.max(root.width - 3, 1)}
              height={STRIP_HEIGHT - 1}
              rx={4}
              fill={root.kind === 'null' ? `url(#${hatch})` : undefined}
            />
            <text className="grid-label" x={from} y={STRIP_HEIGHT / 2 + 1}>
              {root.label}
            </text>
          </g>
        );
      })}
      {blocks.map((block) => (
        <Cells key={block.number} block={block} layout={layout} state={state} selected={selected} />
      ))}
    </Picker>
  );
}
