import type { Analysis } from '../../../core/analysis';
import { type Inspection, inspectPage, wordOffsets } from '../../../core/analysis/inspect';
import { hex } from '../../../core/base/format';
import { runAt } from '../../../core/base/runs';
import { hasNoMapYet, mapAllocator } from '../../../core/mm/nature';
import { contentText, pageTitle } from '../../../core/words/inspect';
import { Address } from '../../kit/Address';
import { Exportable } from '../../kit/Exportable';
import { Prose } from '../../kit/Prose';
import { nodeTone, type Tone } from '../../kit/tone';
import { PinControls } from './consumers/PinControls';
import { NoDevice } from './DeviceChooser';
import type { TabProps } from './props';
import { deviceInView } from './shown';
import './device.css';

/** The selected page and one of the other kind, RAM first. */
function pagesOf(analysis: Analysis): Inspection[] {
  const { config, state } = analysis.machine;
  const selected = analysis.trace?.valid ? analysis.trace.pfn : undefined;
  const onDevice = selected !== undefined && runAt(state.devices, selected) !== undefined;
  // The first RAM is often the firmware's, so the last stands for an ordinary page.
  const ram = (state.ram.findLast((run) => runAt(state.owners, run.end - 1n)) ?? state.ram.at(-1))?.end;
  const pfns = [
    (onDevice ? undefined : selected) ?? (ram && ram - 1n),
    onDevice ? selected : deviceInView(analysis)?.firstPfn,
  ];
  return pfns.flatMap((pfn) => (pfn === undefined ? [] : (inspectPage(config, state, pfn) ?? [])));
}

function toneOf({ kind, node }: Inspection): Tone {
  if (kind === 'device' || kind === 'altmap' || kind === 'info') return 'tone-device';
  if (kind === 'offline') return 'tone-offline';
  return kind === 'hole' || node === undefined ? 'tone-plain' : nodeTone(node);
}

const FACTS: [string, (page: Inspection) => string][] = [
  ['Online', ({ online }) => (online ? 'yes' : 'no')],
  ['Free list', ({ freeList }) => (freeList ? 'yes, when it is not in use' : 'no')],
  ['In sysfs', ({ block }) => (block === undefined ? 'no' : `yes, memory${block}`)],
];

export function Inspector(props: TabProps) {
  const { machine, trace } = props.analysis;
  const { config, state } = machine;
  if (hasNoMapYet(state)) {
    return (
      <p>
        <Prose text={`There is no [[struct page]] yet: \`${mapAllocator(config)}\` will allocate them.`} />
      </p>
    );
  }
  const pages = pagesOf(props.analysis);
  return (
    <div className="device-tab">
      <Exportable kind="page" analysis={props.analysis} />
      {trace && !trace.valid && (
        <p className="small">
          <Prose text={`PFN ${hex(trace.pfn)} has no [[struct page]], so another is shown.`} />
        </p>
      )}
      <table className="inspector">
        <thead>
          <tr>
            <th scope="col">{config.structPageSize} B</th>
            {pages.map((page) => (
              <th key={page.pfn} scope="col" className={toneOf(page)}>
                <b>{pageTitle(page)}</b> <Address value={page.pfn} />{' '}
                {page.pfn === trace?.pfn && <span className="inspector-selected">selected</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {wordOffsets(config).map((offset, at) => (
            <tr key={offset}>
              <th scope="row" className="mono">
                +{offset}
              </th>
              {pages.map(({ pfn, words }) => (
                <td key={pfn} className={words[at]?.overlaid ? 'overlaid' : undefined}>
                  <code>{words[at]?.name}</code> {words[at] && contentText(words[at].content)}
                </td>
              ))}
            </tr>
          ))}
          {FACTS.map(([label, answer]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {pages.map((page) => (
                <td key={page.pfn}>{answer(page)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <PinControls analysis={props.analysis} />
      {state.devices.length === 0 && <NoDevice {...props} />}
    </div>
  );
}
