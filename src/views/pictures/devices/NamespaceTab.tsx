import { useMemo } from 'react';
import type { Analysis } from '../../../core/analysis';
import { type MappingCost, type NamespacePart, namespaceParts } from '../../../core/analysis/cost/namespace';
import { formatBytes } from '../../../core/base/format';
import { fromUnits } from '../../../core/base/runs';
import type { Device } from '../../../core/mm/state';
import { withJobs } from '../../../worker/jobs-client';
import { Exportable } from '../../kit/Exportable';
import { Prose } from '../../kit/Prose';
import { useAnswer } from '../../kit/useAnswer';
import { useWidth } from '../../kit/useWidth';
import { CompoundPicture } from './CompoundPicture';
import { DeviceChooser, NoDevice } from './DeviceChooser';
import { MapChoice } from './MapChoice';
import { NamespacePicture, NamespaceText } from './NamespacePicture';
import type { TabProps } from './props';
import { deviceInView, type Mapping, mappingOf } from './shown';
import './device.css';

function remarkOn({ namespace }: Device, { ramBytes, altmapBytes, sharedBytes }: MappingCost): string | undefined {
  if (ramBytes + altmapBytes + sharedBytes === 0n)
    return 'Its part of the [[vmemmap]] was mapped already, for the memory beside it, so it costs nothing more.';
  if (!namespace) return 'Only pmem has a namespace and an [[altmap]]. This device’s struct pages are always in RAM.';
  if (namespace.map === 'dev' && ramBytes > 0n)
    return `On x86-64 a part of a [[section]] ignores the [[altmap]], so ${formatBytes(ramBytes)} comes from RAM after all.`;
  return undefined;
}

interface Shown {
  analysis: Analysis;
  device: Device;
  mapping: Mapping;
}

const askCosts = ({ analysis: { scenario }, mapping: { index, step } }: Shown) =>
  withJobs((jobs) => jobs.mappingCosts(scenario, index, step));

function Mapped({
  device,
  mapping: { index, step },
  costs,
  ...props
}: TabProps & Shown & { costs: Record<'dev' | 'mem', MappingCost> }) {
  const { analysis, onSelect, onEdit } = props;
  const { scenario } = analysis;
  const { config, state } = analysis.machine;
  const [width, ref] = useWidth();
  const { namespace } = device;
  const cost = costs[namespace?.map ?? 'mem'];
  const whole: NamespacePart = { kind: 'data', ...fromUnits(device, config.pageSize) };
  const parts = namespace ? namespaceParts(state, namespace) : [whole];
  const remark = remarkOn(device, cost);
  return (
    <div className="device-tab" ref={ref}>
      <Exportable kind="namespace" analysis={analysis} />
      <div className="title-row">
        <DeviceChooser device={device} {...props} />
        <NamespaceText parts={parts} cost={cost} />
      </div>
      {width > 0 && (
        <NamespacePicture
          parts={parts}
          cost={cost}
          width={width}
          onPick={(address) => onSelect(address / config.pageSize)}
        />
      )}
      {namespace && (
        <MapChoice
          size={step.size}
          costs={costs}
          map={namespace.map}
          onChange={(map) => onEdit({ ...scenario, steps: scenario.steps.with(index, { ...step, map }) })}
        />
      )}
      {remark && (
        <p className="muted small">
          <Prose text={remark} />
        </p>
      )}
      {width > 0 && device.compoundPages > 1n && (
        <CompoundPicture config={config} device={device} shares={cost.sharedBytes > 0n} width={width} />
      )}
    </div>
  );
}

/** Draws the analysis that the worker's newest costs belong to, so that the picture and its figures always agree. */
function Costed({ shown, ...props }: TabProps & { shown: Shown }) {
  const latest = useAnswer(shown, askCosts);
  if (latest?.error) throw new Error(latest.error);
  return latest?.answer && <Mapped {...props} {...latest.request} costs={latest.answer} />;
}

export function NamespaceTab(props: TabProps) {
  const { analysis } = props;
  const shown = useMemo(() => {
    const device = deviceInView(analysis);
    const mapping = device && mappingOf(analysis, device);
    return device && mapping && { analysis, device, mapping };
  }, [analysis]);
  return shown ? <Costed shown={shown} {...props} /> : <NoDevice {...props} />;
}
