// The steps that use a device. Each button adds one after the step in view.
import type { Analysis } from '../../../core/analysis';
import { pageToUse, residenceOf } from '../../../core/analysis/device-use';
import { pagemapReferences, usedPage } from '../../../core/mm/references';
import type { Device } from '../../../core/mm/state';
import type { Fabric } from '../../../core/steps/p2pdma';
import { exampleRamPage } from '../../../core/steps/used-pages';
import { orNotify } from '../../../store';
import { addStep, replaceStep } from '../../../store/timeline';
import { Choices } from '../../kit/forms/Choices';
import { Term } from '../../kit/Term';
import { PagemapCount } from './Counts';
import { transferOf } from './p2pdma';
import { StepButton } from './StepButton';

interface Props {
  analysis: Analysis;
  device: Device;
}

function Pmem({ analysis, device }: Props) {
  const pfn = pageToUse(analysis.machine, device, analysis.trace?.pfn);
  return (
    <div className="row">
      <StepButton analysis={analysis} step={{ op: 'read', pfn, via: 'pageCache' }}>
        Read through the page cache
      </StepButton>
      <StepButton analysis={analysis} step={{ op: 'read', pfn, via: 'dax' }}>
        Direct I/O into a DAX mapping
      </StepButton>
    </div>
  );
}

function Hmm({ analysis, device }: Props) {
  const { config, state } = analysis.machine;
  const { ram, gpu, onGpu, move } = residenceOf(analysis.machine, device, analysis.trace?.pfn);
  const pfn = onGpu ? gpu : ram;
  const next = onGpu ? exampleRamPage(config, state) : ram;
  const start = device.start * config.pageSize;
  const known = pfn !== undefined;
  const pin = (longterm: boolean) => (known ? { op: 'pin' as const, pfn, longterm, p2pdma: false } : undefined);
  return (
    <>
      <div className="row">
        <StepButton
          analysis={analysis}
          step={next === undefined ? undefined : { op: 'migrate', pfn: next, device: start }}
        >
          {onGpu ? 'Migrate another' : 'Migrate to the GPU'}
        </StepButton>
        <StepButton analysis={analysis} step={known ? { op: 'touch', pfn } : undefined}>
          Touch from the CPU
        </StepButton>
      </div>
      <div className="row">
        <StepButton analysis={analysis} step={pin(false)}>
          Pin
        </StepButton>
        {device.type === 'coherent' && (
          <StepButton analysis={analysis} step={pin(true)}>
            Pin long-term
          </StepButton>
        )}
        <StepButton analysis={analysis} step={known && usedPage(state, pfn)?.pins ? { op: 'unpin', pfn } : undefined}>
          Unpin
        </StepButton>
      </div>
      {move && (
        <details className="devices-calls">
          <summary>What the calls mean</summary>
          <ol>
            {move.calls.map(({ name }) => (
              <li key={name}>
                <Term name={name}>
                  <code>{name}</code>
                </Term>
              </li>
            ))}
          </ol>
        </details>
      )}
    </>
  );
}

const TOPOLOGIES = [
  ['switch', 'One switch'],
  ['hostBridge', 'Two root ports'],
] as const;

const FLAGS = [
  ['acs', 'ACS redirect'],
  ['knownBridge', 'Known host bridge'],
] as const;

function P2pdma({ analysis, device }: Props) {
  const { scenario, machine } = analysis;
  const { fabric, pfn, done } = transferOf(analysis, device);
  const step = { op: 'dma', pfn, ...fabric } as const;
  // The tree is part of a transfer, so a change edits the transfer in view, or else makes one.
  function change(to: Partial<Fabric>) {
    const changed = { ...step, ...to };
    orNotify(
      done ? replaceStep(scenario, machine.position - 1, changed) : addStep(scenario, machine.position, changed),
    );
  }
  return (
    <>
      <Choices
        compact
        label="Topology"
        options={TOPOLOGIES}
        value={fabric.topology}
        onChange={(topology) => change({ topology })}
      />
      <div className="row">
        {FLAGS.map(([flag, text]) => (
          <label key={flag} className="devices-flag">
            <input type="checkbox" checked={fabric[flag]} onChange={() => change({ [flag]: !fabric[flag] })} />
            {text}
          </label>
        ))}
      </div>
      <div className="row">
        <StepButton analysis={analysis} step={step}>
          Transfer
        </StepButton>
      </div>
    </>
  );
}

const CONTROLS = { fsdax: Pmem, devdax: Pmem, private: Hmm, coherent: Hmm, p2pdma: P2pdma };

export function UseControls({ analysis, device }: Props) {
  const { config, state } = analysis.machine;
  const Controls = CONTROLS[device.type];
  return (
    <fieldset className="stack" aria-label="Use the device">
      <Controls analysis={analysis} device={device} />
      <div className="row devices-holders">
        <PagemapCount pagemap={pagemapReferences(state, device)} />
        <StepButton
          analysis={analysis}
          step={device.dying ? undefined : { op: 'unmapDevice', start: device.start * config.pageSize }}
        >
          Unmap the device
        </StepButton>
      </div>
    </fieldset>
  );
}
