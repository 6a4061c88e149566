// Which device the picture speaks of, which of its aspects, and the steps that map devices.
import type { Analysis } from '../../../core/analysis';
import { formatBytes, formatExactBytes } from '../../../core/base/format';
import { lengthOf, runAt, touching } from '../../../core/base/runs';
import { type Bytes, GiB, MiB } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import type { Device } from '../../../core/mm/state';
import { DEVICE_LABELS, type StepOf } from '../../../core/scenario/types';
import type { Outcome } from '../../../core/steps/outcome';
import { formatAmount, isToy } from '../../../core/words/numbers';
import type { Tab } from '../../../screen/view';

/** The selected one, else one that the step in view changed, else the first. */
export function deviceInView({ machine: { state, changes }, trace }: Analysis): Device | undefined {
  const changed = changes?.memory.flatMap((run) => touching(state.devices, run))[0];
  return (trace && runAt(state.devices, trace.pfn)) ?? changed ?? state.devices[0];
}

export type DeviceTab = Exclude<Tab, 'sections'>;

/** Only pmem has a choice of where its struct pages go, so for any other device its use tells more. */
export function tabInView(tab: Tab | undefined, device: Device | undefined): DeviceTab {
  if (tab && tab !== 'sections') return tab;
  return !device || device.namespace ? 'namespace' : 'use';
}

export interface Mapping {
  index: number;
  step: StepOf<'mapDevice'>;
  outcome: Outcome;
}

export const mappingsOf = ({ scenario, outcomes }: Analysis): Mapping[] =>
  scenario.steps.flatMap((step, index) => {
    const outcome = outcomes[index];
    return step.op === 'mapDevice' && outcome ? [{ index, step, outcome }] : [];
  });

/** The step that mapped a device of the state in view. */
export function mappingOf(analysis: Analysis, device: Device): Mapping | undefined {
  const { position, config } = analysis.machine;
  return mappingsOf(analysis).findLast(
    ({ index, step, outcome }) =>
      index < position && outcome.result === 'ok' && step.start === device.start * config.pageSize,
  );
}

/** Exact where that is short, since rounding would show 4,094 MiB as the whole 4 GiB. */
export function formatSize(config: Config, bytes: Bytes): string {
  if (isToy(config)) return formatAmount(config, bytes);
  const exact = formatExactBytes(bytes);
  const short = exact.length <= '999,999 MiB'.length && bytes % 1024n === 0n;
  return short && (bytes < GiB || bytes % MiB === 0n) ? exact : formatBytes(bytes);
}

export function nameOf(config: Config, device: Device): string {
  const size = device.namespace ? lengthOf(device.namespace) : lengthOf(device) * config.pageSize;
  return `${formatAmount(config, size)} of ${DEVICE_LABELS[device.type]}`;
}
