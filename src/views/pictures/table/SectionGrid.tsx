import { useState } from 'react';
import type { Analysis, Machine } from '../../../core/analysis';
import { formatBytes, formatCount, plural } from '../../../core/base/format';
import { totalLength } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { hasNoMapYet } from '../../../core/mm/nature';
import { AsText } from '../../kit/as-text/AsText';
import { Exportable } from '../../kit/Exportable';
import { Prose } from '../../kit/Prose';
import { useWidth } from '../../kit/useWidth';
import { sectionsAsText } from './as-text';
import { changedSections } from './cells';
import { FlatIndex } from './FlatIndex';
import { layoutGrid } from './layout';
import { SectionDetail } from './SectionDetail';
import { Table } from './Table';
import './grid.css';

const MOST_IN_LEGEND = 6;

interface Props {
  machine: Machine;
  pfn: Pfn | undefined;
  width: number;
  onSelect(pfn: Pfn): void;
}

const LegendEntry = ({ look = '', label }: { look?: string; label: string }) => (
  <span>
    <span className={`swatch ${look}`} />
    {label}
  </span>
);

function summary({ config, state }: Machine) {
  if (config.extreme) {
    const roots = `${formatCount(totalLength(state.roots))} of ${plural(config.nrSectionRoots, 'root')}`;
    return `${roots} allocated · ${plural(config.sectionsPerRoot, 'section')} in each`;
  }
  const size = formatBytes(config.nrMemSections * config.memSectionSize);
  return `static: ${plural(config.nrMemSections, 'row')} of one section · ${size} in \`.bss\``;
}

function Sparse({ machine, pfn, width, onSelect }: Props) {
  // A page turned by hand holds until the selection or the machine changes.
  const [turned, setTurned] = useState<{ page: bigint; pfn: Pfn | undefined; machine: Machine }>();
  if (turned && (turned.pfn !== pfn || turned.machine !== machine)) setTurned(undefined);
  const { config, state } = machine;
  const selected = pfn === undefined ? undefined : pfn / config.pagesPerSection;
  const layout = layoutGrid(config, state, width, selected, turned?.page, changedSections(machine));
  const { page, pages, legend } = layout;
  const turn = (label: string, sign: string, to: bigint) => (
    <button
      type="button"
      className="button compact"
      aria-label={label}
      disabled={to < 0n || to >= pages}
      onClick={() => setTurned({ page: to, pfn, machine })}
    >
      {sign}
    </button>
  );
  return (
    <>
      <div className="grid-title">
        <h2 className="mono">mem_section[root][index]</h2>
        <p className="muted small">
          <Prose text={summary(machine)} />
        </p>
      </div>
      <Table machine={machine} layout={layout} width={width} selected={selected} onSelect={onSelect} />
      <div className="title-row muted small">
        <div className="row grid-legend">
          {legend.slice(0, MOST_IN_LEGEND).map(([label, tone]) => (
            <LegendEntry key={label} look={tone} label={label} />
          ))}
          {legend.length > MOST_IN_LEGEND && `and ${legend.length - MOST_IN_LEGEND} more`}
          <LegendEntry label="absent" />
          {layout.blocks.some((block) => block.outline) && <LegendEntry look="changed" label="changed" />}
        </div>
        <div className="row">
          {pages > 1n && (
            <>
              {turn('Earlier rows', '‹', page - 1n)}
              {formatCount(page + 1n)} of {formatCount(pages)}
              {turn('Later rows', '›', page + 1n)}
            </>
          )}
          <AsText name="Section table" content={() => sectionsAsText(machine, pfn)} />
        </div>
      </div>
      {pfn === undefined ? (
        <p className="muted small">Each cell is one section. Pick one to see what its entry holds.</p>
      ) : (
        <SectionDetail machine={machine} pfn={pfn} width={width} onSelect={onSelect} />
      )}
    </>
  );
}

function NoMapYet({ machine: { config } }: { machine: Machine }) {
  const flat = config.model === 'flatmem';
  const table = config.extreme
    ? '`mem_section` is still NULL. `sparse_init` will allocate the [[roots]]'
    : 'The static table is all zeros. `sparse_init` will fill it in';
  const text = flat
    ? '`mem_map` is still NULL: [[FLATMEM]] has no array until `free_area_init`.'
    : `${table}, and mark each [[section]] that has RAM as present.`;
  return (
    <>
      <h2 className="mono">{flat ? 'mem_map[pfn − ARCH_PFN_OFFSET]' : 'mem_section[root][index]'}</h2>
      <p className="grid-empty">
        <Prose text={text} />
      </p>
    </>
  );
}

export function SectionGrid({ analysis, onSelect }: { analysis: Analysis; onSelect(pfn: Pfn): void }) {
  const [width, ref] = useWidth();
  const { machine, trace } = analysis;
  const array = machine.state.flatArray;
  const props = { machine, pfn: trace?.pfn, width, onSelect };
  return (
    <div ref={ref} className="section-grid">
      <Exportable kind="table" analysis={analysis} />
      {hasNoMapYet(machine.state) ? (
        <NoMapYet machine={machine} />
      ) : (
        width > 0 && (array ? <FlatIndex array={array} {...props} /> : <Sparse {...props} />)
      )}
    </div>
  );
}
