import { useId } from 'react';
import type { Machine } from '../../../core/analysis';
import { formatCount, hex } from '../../../core/base/format';
import { clip, contains, lengthOf } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import type { FlatArray } from '../../../core/mm/state';
import { AsText } from '../../kit/as-text/AsText';
import { Hatch } from '../../kit/Hatch';
import { Prose } from '../../kit/Prose';
import { flatAsText } from './as-text';
import { BAR, ENTRIES, layoutFlat } from './flat-layout';
import { Picker } from './Picker';

interface Props {
  machine: Machine;
  array: FlatArray;
  pfn: Pfn | undefined;
  width: number;
  onSelect(pfn: Pfn): void;
}

export function FlatIndex({ machine, array, pfn, width, onSelect }: Props) {
  const { config, state, changes } = machine;
  const hatch = useId();
  const { xOf, draw, pitch, entries, ram, freed, funnel, pfnAt } = layoutFlat(config, state, array, width, pfn);
  const offset = config.archPfnOffset;
  const bar = { y: BAR.top, width, height: BAR.height };
  const inside = pfn !== undefined && contains(array, pfn);
  return (
    <>
      <div className="grid-title">
        <h2 className="mono">mem_map[pfn − ARCH_PFN_OFFSET]</h2>
        <p className="muted small">{formatCount(lengthOf(array))} entries</p>
        <AsText name="mem_map" content={() => flatAsText(machine, array)} />
      </div>
      <Picker
        label="Entry of mem_map"
        width={width}
        height={ENTRIES.top + ENTRIES.height + 20}
        range={array}
        value={pfn}
        valueText={pfn === undefined ? 'none' : `PFN ${hex(pfn)}`}
        onStep={onSelect}
        onPoint={(x, y) => onSelect(pfnAt(x, y))}
      >
        <defs>
          <Hatch id={hatch} />
        </defs>
        <text className="grid-caption" y={11}>
          PFN {hex(array.start)}
        </text>
        <text className="grid-caption" x={width} y={11} textAnchor="end">
          {hex(array.end - 1n)}
        </text>
        <path className="grid-absent" d={funnel} />
        <rect {...bar} fill={`url(#${hatch})`} />
        {ram.map(([tone, path]) => (
          <path key={tone} className={`grid-toned ${tone}`} d={path} />
        ))}
        <path d={freed} fill="var(--paper)" />
        <rect {...bar} fill="none" stroke="var(--edge)" />
        <path
          className="grid-changed"
          d={clip(changes?.map ?? [], array)
            .map(draw)
            .join('')}
        />
        {inside && <path className="grid-selected" d={`M${xOf(pfn)} ${BAR.top - 3}v${BAR.height + 6}`} />}
        {entries.map(({ x, tone, ...entry }) => {
          const cell = { x: x + 2, y: ENTRIES.top, width: pitch - 4, height: ENTRIES.height, rx: 4 };
          const label = { className: tone ? 'grid-label on-tone' : 'grid-label', x: x + pitch / 2 };
          const fill = entry.kind === 'hole' ? `url(#${hatch})` : 'var(--paper)';
          return (
            <g key={entry.pfn}>
              <rect
                {...cell}
                className={tone && `grid-toned ${tone}`}
                fill={fill}
                stroke={tone ? undefined : 'var(--edge)'}
              />
              {entry.pfn === pfn &&
                ['grid-halo', 'grid-selected'].map((name) => <rect key={name} {...cell} className={name} />)}
              <text {...label} y={ENTRIES.top + 14}>
                [{hex(entry.index)}]
              </text>
              <text {...label} y={ENTRIES.top + 31}>
                {entry.kind}
              </text>
              <text className="grid-caption" x={label.x} y={ENTRIES.top + ENTRIES.height + 16} textAnchor="middle">
                {entry.pfn === pfn && pitch > 80 && 'PFN '}
                {hex(entry.pfn)}
              </text>
            </g>
          );
        })}
      </Picker>
      {pfn !== undefined && (
        <p>
          <Prose
            text={`PFN ${hex(pfn)} − \`ARCH_PFN_OFFSET\` (${hex(offset)}) = index ${hex(pfn - offset)}${inside ? '' : ', outside the array'}.`}
          />
        </p>
      )}
      <p className="muted small">
        <Prose text="[[FLATMEM]] has no section table. One array runs from the first frame to the last, so holes (hatched) have entries too." />
        {freed && ' The blank parts were freed again.'}
      </p>
    </>
  );
}
