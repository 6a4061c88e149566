// Guesses about steps. Each is listed with its other values, so that the user can correct it.

import { nodesOf } from '../../core/scenario/nodes';
import type { Bank, Step, StepOf } from '../../core/scenario/types';
import type { Assumption, Corrections, StepChoices } from './types';

export type Choice = readonly [value: string | number, label: string];

/** The first choice is the one that is assumed. */
export function choice(
  field: Exclude<keyof StepChoices, `${string}Start`>,
  label: string,
  choices: readonly Choice[],
  why: string,
  corrections: Corrections,
): Assumption[] {
  const [value, name] = choices.find(([each]) => each === corrections[field]) ?? choices[0] ?? [];
  const text = `${label}: ${name} (${corrections[field] === undefined ? why : 'your choice'})`;
  return choices.length > 1 ? [{ field, label, value, choices, text }] : [];
}

/** Each key is something that the input does not state, with the reason to give for the guess. */
export interface Unstated {
  zone?: string;
  map?: string;
  node?: string;
}

const ZONES: Choice[] = [
  ['auto', 'as the kernel picks'],
  ['kernel', 'a kernel zone'],
  ['movable', 'Movable'],
];

const isOnlined = (step: Step): step is StepOf<'online'> => step.op === 'online' && step.zone === 'auto';
const isFsdax = (step: Step): step is StepOf<'mapDevice'> => step.op === 'mapDevice' && step.type === 'fsdax';

export function withChoices(given: readonly Step[], memory: readonly Bank[], why: Unstated, corrections: Corrections) {
  const { addedZone, pmemMap, addedNode } = corrections;
  const steps = given.map((step) => ({
    ...step,
    ...(why.zone && addedZone && isOnlined(step) && { zone: addedZone }),
    ...(why.map && pmemMap && isFsdax(step) && { map: pmemMap }),
    ...(why.node && addedNode !== undefined && 'node' in step && { node: addedNode }),
  })) as Step[];
  const map = given.find(isFsdax)?.map;
  const maps = map ? [...new Set([map, 'dev', 'mem'])].map((each): Choice => [each, `map=${each}`]) : [];
  const known = nodesOf(memory);
  const nodes = [...new Set([...nodesOf(given), ...known, Math.max(...known) + 1])].map(
    (node): Choice => [node, `${node}`],
  );
  const offer = (field: Parameters<typeof choice>[0], label: string, choices: Choice[], reason?: string) =>
    reason && given.length > 0 ? choice(field, label, choices, reason, corrections) : [];
  const assumptions = [
    ...offer('addedZone', 'Zone of hot-added memory', given.some(isOnlined) ? ZONES : [], why.zone),
    ...offer('pmemMap', 'Struct pages of namespaces', maps, why.map),
    ...offer('addedNode', 'Node of added memory', nodes, why.node),
  ];
  return { steps, assumptions };
}
