// Which device the panel speaks of, and the steps that map devices.
import type { Analysis } from '../../../core/analysis';
import { runAt, touching } from '../../../core/base/runs';
import type { Device } from '../../../core/mm/state';
import type { StepOf } from '../../../core/scenario/types';
import type { Outcome } from '../../../core/steps/outcome';

/** The selected one, else one that the step in view changed, else the first. */
export function deviceInView({ machine: { state, changes }, trace }: Analysis): Device | undefined {
  const changed = changes?.memory.flatMap((run) => touching(state.devices, run))[0];
  return (trace && runAt(state.devices, trace.pfn)) ?? changed ?? state.devices[0];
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
