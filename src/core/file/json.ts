import * as v from 'valibot';
import { InputError } from '../base/errors';
import { hex } from '../base/format';
import { defaultKernel } from '../kernel/arch';
import { withoutSecrets } from '../scenario/kernel';
import type { Scenario } from '../scenario/types';
import { respelt } from './respell';
import { scenarioSchema } from './schema';
import { SCENARIO_VERSION, upgrade } from './upgrade';
import { validated } from './validate';

export function fieldOf(issue: v.BaseIssue<unknown>): string {
  const keys = (issue.path ?? []).map(({ key }) =>
    typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, 40)}`,
  );
  return keys.join('').slice(1);
}

/** From parsed JSON of any released version. Throws an `InputError` that names the field. */
export function scenarioFromJson(json: unknown): Scenario {
  const result = v.safeParse(scenarioSchema, upgrade(respelt(scenarioSchema, json)), { abortEarly: true });
  if (!result.success) throw new InputError(result.issues[0].message, fieldOf(result.issues[0]));
  const { version: _, kernel, ...rest } = result.output;
  return validated({ ...rest, kernel: { ...defaultKernel(kernel.arch), ...kernel } });
}

type Hexed<T> = T extends bigint ? string : T extends object ? { [Key in keyof T]: Hexed<T[Key]> } : T;

/** A copy that JSON can hold: every `bigint` as a hex string. */
export const withHexStrings = <T>(value: T): Hexed<T> =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? hex(item) : item)));

/** Every link, file and report is written from this, so none holds bases that the user has not shared. */
export function scenarioToJson(scenario: Scenario) {
  const { title, kernel, memory, steps, watch, logged, bases } = withoutSecrets(scenario);
  return withHexStrings({ version: SCENARIO_VERSION, title, kernel, memory, steps, watch, logged, bases });
}

export type ScenarioJson = ReturnType<typeof scenarioToJson>;
