import { type Analysis, machineAt, offersIn, type Simulation, simulate, traceIn } from '../core/analysis';
import type { Pfn } from '../core/base/units';
import type { Scenario } from '../core/scenario/types';

export interface Question {
  /** Left out when it is the last question's. */
  scenario?: Scenario;
  step?: number;
  selection?: Pfn;
}

type Machine = Analysis['machine'];

/** What holds at every place on a scenario's timeline. */
type Lasting = Pick<Machine, 'config' | 'problems' | 'costs'> & Pick<Analysis, 'outcomes'>;
/** What holds at one. */
type Moment = Omit<Machine, keyof Lasting>;

/** What has not changed since the last answer is left out, which saves copying it and drawing it. */
export interface Answer extends Pick<Analysis, 'trace' | 'offers'> {
  lasting?: Lasting;
  moment?: Moment;
}

/** Each side remembers its own last question. */
function createSide() {
  let simulation: Simulation | undefined;
  let shown: { step?: number; machine: Machine } | undefined;
  return ({ scenario, step, selection }: Question): Answer => {
    if (scenario) simulation = simulate(scenario);
    if (!simulation) throw new Error('The first question must carry a scenario');
    const kept = !scenario && shown?.step === step ? shown?.machine : undefined;
    const machine = kept ?? machineAt(simulation, step);
    shown = { step, machine };
    const { config, problems, costs, ...moment } = machine;
    return {
      lasting: scenario && { config, problems, costs, outcomes: simulation.timeline.outcomes },
      moment: kept ? undefined : moment,
      trace: traceIn(machine, selection),
      offers: offersIn(machine, selection),
    };
  };
}

export const createApi = () => ({ first: createSide(), second: createSide() });

export type Api = ReturnType<typeof createApi>;
