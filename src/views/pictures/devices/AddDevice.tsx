import type { Analysis } from '../../../core/analysis';
import { messageOf } from '../../../core/base/errors';
import { architectures } from '../../../core/kernel/arch';
import { changeKernel } from '../../../core/scenario/kernel';
import type { DeviceType } from '../../../core/scenario/types';
import { PRESETS } from '../../../screen/presets';
import { changeView, editOrNotify, notify, open, orNotify, select, useExplorer } from '../../../store';
import { addStep } from '../../../store/timeline';
import { withJobs } from '../../../worker/jobs-client';
import { Prose } from '../../kit/Prose';
import { mappingsOf } from './shown';

const OFFERS = [
  ['fsdax', 'Add pmem', 'keeps files'],
  ['private', 'Add GPU memory', 'takes in pages'],
  ['p2pdma', 'Add a p2pdma BAR', 'is a target for DMA'],
] as const;

const LACKS = {
  flatmem: '`ZONE_DEVICE` needs hotplug and the [[vmemmap]], and FLATMEM has neither.',
  classic: '`ZONE_DEVICE` needs the [[vmemmap]], and this kernel uses classic sparse.',
  vmemmap: 'This kernel is built without `ZONE_DEVICE`.',
};

/** Maps a device after the step in view, wherever the kernel would take one, and selects a page in its middle. */
async function add({ scenario, machine }: Analysis, type: DeviceType) {
  const index = Math.max(machine.position, 0);
  const step = (await withJobs((jobs) => jobs.startStepForm({ scenario, index }, []))).byDevice.get(type);
  // The machine may have been edited while the worker looked for a place.
  if (step?.op !== 'mapDevice' || useExplorer.getState().scenario !== scenario) return;
  const error = addStep(scenario, index, step);
  orNotify(error);
  if (error) return;
  if (useExplorer.getState().view.tab !== 'page') changeView({ tab: step.map ? 'namespace' : 'use' });
  select((step.start + step.size / 2n) / machine.config.pageSize);
}

export function AddDevice({ analysis }: { analysis: Analysis }) {
  const onAdd = (type: DeviceType) =>
    add(analysis, type).catch((error) => notify({ kind: 'error', text: messageOf(error) }));
  return (
    <ul className="devices-offers">
      {OFFERS.map(([type, label, note]) => (
        <li key={type}>
          <button type="button" className="button compact" onClick={() => onAdd(type)}>
            {label}
          </button>
          <span className="muted">{note}</span>
        </li>
      ))}
    </ul>
  );
}

function Rebuild({ analysis: { scenario, machine } }: { analysis: Analysis }) {
  const { model, arch } = machine.config;
  const rebuilt = changeKernel(scenario, { model: 'vmemmap', hotplug: true, zoneDevice: true });
  const example = PRESETS.find(({ id }) => id === 'pmem');
  const impossible = architectures[arch].whyNotModel('vmemmap', rebuilt.kernel) !== undefined;
  const label = model === 'vmemmap' ? 'Build with ZONE_DEVICE' : 'Switch to vmemmap with ZONE_DEVICE';
  return (
    <>
      <p>
        <Prose
          text={
            impossible ? '`ZONE_DEVICE` needs the [[vmemmap]], which this architecture does not have.' : LACKS[model]
          }
        />
      </p>
      <div className="row">
        <button
          type="button"
          className="button compact"
          onClick={() => (impossible ? example && open(example) : editOrNotify(rebuilt))}
        >
          {impossible ? 'Open a machine with pmem' : label}
        </button>
      </div>
    </>
  );
}

/** How to get a device, where the step in view has none. */
export function NoDevice({ analysis }: { analysis: Analysis }) {
  const { position, config } = analysis.machine;
  if (!config.zoneDevice) return <Rebuild analysis={analysis} />;
  const mappings = mappingsOf(analysis);
  const mapped = mappings.filter(({ outcome }) => outcome.result === 'ok');
  const nearest = mapped.find(({ index }) => index >= position) ?? mapped.at(-1) ?? mappings[0];
  const step = nearest ? nearest.index + 1 : 0;
  return (
    <>
      {nearest && (
        <div className="row">
          <p>
            {nearest.outcome.result === 'ok' ? `Step ${step} maps one.` : `Step ${step} tries to map one, and fails.`}
          </p>
          {position !== step && (
            <button type="button" className="button compact" onClick={() => changeView({ step })}>
              Go to step {step}
            </button>
          )}
        </div>
      )}
      <AddDevice analysis={analysis} />
    </>
  );
}
