import { clip, type Range, spanOf, union } from '../../../core/base/runs';
import type { Config } from '../../../core/kernel/config';
import type { Scenario } from '../../../core/scenario/types';
import { rangeOf } from '../../../core/steps/outcome';
import type { Axis } from '../../../screen/axis';
import { addressSpace } from './addresses';
import { foldedAxis, linearAxis, shortenedAxis } from './axis';

/** A machine this small is always drawn to scale, with every frame. */
const TOY_PAGES = 256n;

/** The part of an analysis that is the same at every step. */
interface Planned {
  scenario: Scenario;
  machine: { config: Config };
}

/** What the axis keeps unfolded: all that is there at any step, so that it stands still along the timeline. */
export function occupiedBy({ scenario, machine }: Planned): readonly Range[] {
  const requested = scenario.steps.flatMap((step) => ('size' in step ? [rangeOf(step)] : []));
  return clip(union([...scenario.memory, ...requested]), addressSpace(machine.config));
}

export function axisOf(analysis: Planned, unfolded: boolean): Axis {
  const { config } = analysis.machine;
  const { end } = addressSpace(config);
  if (unfolded) return linearAxis(end);
  if (end > TOY_PAGES * config.pageSize) return foldedAxis(occupiedBy(analysis), end);
  // A toy that is nearly full gives its empty end less room, so that the frames' numbers fit.
  const used = spanOf(occupiedBy(analysis)).end;
  const tail = 2n * config.pageSize;
  return 4n * used >= 3n * end && used + tail < end ? shortenedAxis(used, end, tail) : linearAxis(end);
}
