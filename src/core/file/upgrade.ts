import { InputError } from '../base/errors';

type Json = Record<string, unknown>;

/** `UPGRADES[n]` turns version n + 1 into version n + 2. A change that older files would not survive adds one. */
const UPGRADES: readonly ((older: Json) => Json)[] = [];

export const SCENARIO_VERSION = UPGRADES.length + 1;

export function upgrade(json: unknown): Json {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new InputError('A scenario is a JSON object with version, kernel and memory');
  }
  const { version } = json as Json;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError(`must be a whole number; this Pageframe writes ${SCENARIO_VERSION}`, 'version');
  }
  if (version > SCENARIO_VERSION) {
    const reason = `${version} is from a newer Pageframe; this one reads up to version ${SCENARIO_VERSION}`;
    throw new InputError(reason, 'version');
  }
  return UPGRADES.slice(version - 1).reduce((older, step) => step(older), json as Json);
}
