import { useState } from 'react';
import type { Machine } from '../../../core/analysis';
import { type Walk, walkOf } from '../../../core/analysis/walk';
import { gapsIn, runAt, spanOf, union } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { has } from '../../../core/kernel/arch/releases';
import { vmemmapPfns } from '../../../core/mm/vmemmap';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { callOf, linesOf } from '../../../core/words/walk';
import { changeView, select, useExplorer } from '../../../store';
import { Loading } from '../../kit/Boundary';
import { lazily } from '../../kit/lazily';
import { memoByValue } from '../../kit/memoByValue';
import { Steps } from './Steps';
import { TraceInput } from './TraceInput';
import './lookup.css';

const Working = lazily(async () => (await import('./working/Working')).Working);

function Suggestions({ machine, onSelect }: { machine: Machine; onSelect(pfn: Pfn): void }) {
  const { ram, devices } = machine.state;
  const span = spanOf(ram);
  const memory = union([...ram, ...devices]);
  const hasMap = machine.valid.length > 0;
  const trimmed = machine.state.vmemmap.find(({ ownPages }) => ownPages !== undefined);
  const suggestions: [string, Pfn | undefined][] = [
    ['The first page of RAM', span.start],
    ['The last page of RAM', span.end - 1n],
    ['A device’s page', devices[0]?.firstPfn],
    ['A huge page’s tail', trimmed && vmemmapPfns(machine.config, trimmed).end - 1n],
    ['A hole with a struct page', machine.valid.flatMap((run) => gapsIn(memory, run))[0]?.start],
    ['A hole without one', hasMap ? (gapsIn(machine.valid, span)[0]?.start ?? spanOf(machine.valid).end) : undefined],
  ];
  return (
    <>
      <p className="muted">Click a frame, type a PFN or an address, or start with one of these.</p>
      {suggestions.map(
        ([label, pfn]) =>
          pfn !== undefined && (
            <button key={label} type="button" className="button" onClick={() => onSelect(pfn)}>
              {label}
            </button>
          ),
      )}
    </>
  );
}

type Field = [name: string, holds: string | string[]];

/** The few fields that tell a newcomer what a struct page is for. */
function fieldsOf({ config, state }: Machine, { nature, section, page = -1n }: Walk): Field[] {
  const { flags } = config;
  if (!nature?.owner) return [['flags', 'not initialised']];
  const { kind, owner } = nature;
  const reserved = kind === 'hole' || kind === 'altmap';
  const bits = [
    flags.section.width > 0 && `section ${section}`,
    flags.node.width > 0 && `node ${owner.node}`,
    `zone ${owner.zone}`,
    reserved && 'reserved',
  ].filter((bit) => bit !== false);
  if (reserved)
    return [
      ['flags', bits],
      ['_refcount', 'never handed out'],
    ];
  const { compoundOrigin = 0n, compoundStride = 1n } = runAt(state.vmemmap, page) ?? {};
  if ((page - compoundOrigin) % compoundStride !== 0n) {
    const head: Field = [has(config, 'compoundInfo') ? 'compound_info' : 'compound_head', 'leads to its head'];
    return [['flags', bits], head, ['_refcount', '0: its head keeps the count']];
  }
  const link: Field = kind === 'device' ? ['pgmap', 'points to its device'] : ['lru', 'links in a list'];
  return [['flags', bits], link, ['_refcount', 'how many use it']];
}

const StructPage = memoByValue(function StructPage({ size, fields }: { size: bigint; fields: Field[] }) {
  return (
    <table className="struct-page">
      <caption>
        <b>This struct page</b> <span className="muted">{`${size}`} bytes</span>
      </caption>
      <tbody>
        {fields.map(([name, holds]) => (
          <tr key={name}>
            <th scope="row">
              <code>{name}</code>
            </th>
            <td>
              {typeof holds === 'string'
                ? holds
                : holds.map((bit) => (
                    <span key={bit} className="flag">
                      {bit}
                    </span>
                  ))}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
});

function Way({ words, back, data }: { words: string; back: boolean; data?: boolean }) {
  const calls = data ? ['virt_to_page', 'page_address'] : ['pfn_to_page', 'page_to_pfn'];
  const go = () => changeView({ back: back || undefined, data: data || undefined });
  return (
    <button type="button" className="inline-button other-way" onClick={go}>
      {words}: <code>{calls[back ? 1 : 0]}</code>
    </button>
  );
}

/** A link that names a part of the full working opens it. */
function useWorkingOpen() {
  const asked = useExplorer(({ view }) =>
    (['owner', 'flags', 'reads'] as const).some((part) => view.show?.includes(part)),
  );
  const [chosen, choose] = useState<boolean>();
  return [chosen ?? asked, choose] as const;
}

interface Props {
  analysis: WordedAnalysis;
  /** A side of a comparison may count its frames in pages of another size. */
  onSelect?(pfn: Pfn | undefined): void;
}

export function LookupSide({ analysis, onSelect = select }: Props) {
  const { machine } = analysis;
  const { config } = machine;
  const back = useExplorer(({ view }) => view.back);
  const data = useExplorer(({ view }) => view.data);
  const walk = walkOf(analysis, back, data);
  const [open, setOpen] = useWorkingOpen();
  return (
    <div className="stack lookup-side">
      <TraceInput analysis={analysis} onSelect={onSelect} />
      {walk ? (
        <>
          <Steps title={callOf(config, walk)} lines={linesOf(machine, walk)} stops={walk.stops} />
          {walk.page !== undefined && (
            <>
              <div className="other-ways">
                {(!data || walk.data !== undefined) && (
                  <Way words={back ? 'Forwards' : 'And back'} back={!back} data={data} />
                )}
                <Way words={data ? 'From the PFN' : 'To its data'} back={!data} data={!data} />
              </div>
              <StructPage size={config.structPageSize} fields={fieldsOf(machine, walk)} />
            </>
          )}
          <details
            open={open}
            onToggle={({ currentTarget }) => currentTarget.open !== open && setOpen(currentTarget.open)}
          >
            <summary>Full working</summary>
            <Loading>{open && <Working analysis={analysis} />}</Loading>
          </details>
        </>
      ) : (
        <Suggestions machine={machine} onSelect={onSelect} />
      )}
    </div>
  );
}
