import { scenarioFromJson } from '../../../src/core/file/json';
import { report } from '../../../src/core/report';
import type { Capture } from './capture';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function* between(kernel: unknown, model: unknown, where: string): Generator<string> {
  if (isObject(kernel) && isObject(model)) {
    for (const key of Object.keys({ ...kernel, ...model })) yield* between(kernel[key], model[key], `${where}.${key}`);
  } else if (kernel !== model) yield `${where}: kernel ${JSON.stringify(kernel)}, model ${JSON.stringify(model)}`;
}

/** Where the model differs from the kernel, earliest state first. */
export function differences({ scenario, expected }: Pick<Capture, 'scenario' | 'expected'>): string[] {
  const { constants, states } = report(scenarioFromJson(scenario));
  const facts = states.map((state) => ({ ...state, explanation: undefined }));
  return [...between(expected.constants, constants, 'constants'), ...between(expected.states, facts, 'states')];
}
