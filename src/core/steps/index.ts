import { sameSeries, USUAL_VERSION } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { houseAfterStep } from '../mm/homes';
import type { State } from '../mm/state';
import type { Step, StepOf } from '../scenario/types';
import { add, remove } from './add-remove';
import { mapDevice } from './devices';
import { migrate, touch } from './hmm';
import { offline, online } from './online-offline';
import type { Applied } from './outcome';
import { dma } from './p2pdma';
import { pin, unpin } from './pins';
import { read } from './pmem';
import { unmapDevice } from './unmap';

type Handlers = { [Op in Step['op']]: (config: Config, state: State, step: StepOf<Op>) => Applied };

const HANDLERS: Handlers = {
  add,
  online,
  offline,
  remove,
  mapDevice,
  unmapDevice,
  pin,
  unpin,
  read,
  migrate,
  touch,
  dma,
};

const nodeOf = (step: Step) => ('node' in step ? step.node : undefined);

export function applyStep<Op extends Step['op']>(config: Config, state: State, step: StepOf<Op> & { op: Op }): Applied {
  const applied = HANDLERS[step.op](config, state, step);
  const { outcome } = applied;
  // The crashes were found by running one release.
  const unchecked = outcome.result === 'crash' && !sameSeries(config, { version: USUAL_VERSION });
  return {
    outcome: unchecked ? { ...outcome, warnings: [...outcome.warnings, { kind: 'crashNotChecked' }] } : outcome,
    state: houseAfterStep(config, state, applied.state, nodeOf(step)),
  };
}
