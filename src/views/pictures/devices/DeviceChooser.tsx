import { formatAddress, formatBytes } from '../../../core/base/format';
import { lengthOf } from '../../../core/base/runs';
import type { Device } from '../../../core/mm/state';
import { DEVICE_LABELS } from '../../../core/scenario/types';
import { outcomeSentence } from '../../../core/words/steps';
import { Prose } from '../../kit/Prose';
import type { TabProps } from './props';
import { mappingsOf } from './shown';

export function DeviceChooser({ analysis, device, onSelect }: TabProps & { device: Device }) {
  const { config, state } = analysis.machine;
  const nameOf = (each: Device) => {
    const size = each.namespace ? lengthOf(each.namespace) : lengthOf(each) * config.pageSize;
    return `${formatBytes(size)} of ${DEVICE_LABELS[each.type]} at ${formatAddress(each.start * config.pageSize)}`;
  };
  if (state.devices.length === 1) return <h2>{nameOf(device)}</h2>;
  return (
    <select
      className="device-chooser"
      aria-label="Device"
      value={`${device.firstPfn}`}
      onChange={({ target }) => onSelect(BigInt(target.value))}
    >
      {state.devices.map((each) => (
        <option key={each.start} value={`${each.firstPfn}`}>
          {nameOf(each)}
        </option>
      ))}
    </select>
  );
}

/** How to get a device, where the step in view has none. */
export function NoDevice({ analysis, onView }: TabProps) {
  const { position, config } = analysis.machine;
  const mappings = mappingsOf(analysis);
  const mapped = mappings.filter(({ outcome }) => outcome.result === 'ok');
  const nearest = mapped.find(({ index }) => index >= position) ?? mapped.at(-1) ?? mappings[0];
  if (!nearest) {
    const needs = config.zoneDevice ? '' : ' It needs [[vmemmap]] and `ZONE_DEVICE`.';
    return (
      <p className="muted small">
        <Prose
          text={`To see a device’s page beside it, add a step that maps a device, or pick a machine that has one.${needs}`}
        />
      </p>
    );
  }
  const { index, outcome } = nearest;
  const text =
    outcome.result === 'ok'
      ? `Step ${index + 1} maps one.`
      : `Step ${index + 1} is refused: ${outcomeSentence(outcome)}`;
  return (
    <div className="row small">
      <p>
        <Prose text={`No device is mapped at this point. ${text}`} />
      </p>
      {position !== index + 1 && (
        <button type="button" className="button compact" onClick={() => onView({ step: index + 1 })}>
          Go to step {index + 1}
        </button>
      )}
    </div>
  );
}
