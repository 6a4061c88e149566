import { InputError, quote } from '../../core/base/errors';
import { MODELS, type Scenario } from '../../core/scenario/types';

export function withModel(scenario: Scenario, name: string | undefined, field = 'm'): Scenario {
  if (name === undefined) return scenario;
  const model = MODELS.find((known) => known === name);
  if (!model) throw new InputError(`${quote(name)} is not one of ${MODELS.join(', ')}`, field);
  return { ...scenario, kernel: { ...scenario.kernel, model } };
}
