import { type Dice, diceFor } from '../random';
import type { Posed, Problem } from '../types';
import { classic, flatFromZero, flatWithOffset, vmemmap } from './conversion';
import { costFlat, costSparse } from './cost';
import { directMap } from './direct-map';
import { hotplug } from './hotplug';
import { namespace } from './namespace';
import { toPage } from './to-page';
import { toPfn } from './to-pfn';
import { validFlat, validSparse } from './valid';

/** Each problem has its own random numbers, seeded by its id, so that adding a problem changes no other. */
const SHEET: Record<string, (dice: Dice) => Posed> = {
  'flat-page': (dice) => toPage(flatFromZero(dice)),
  'offset-page': (dice) => toPage(flatWithOffset(dice)),
  'offset-pfn': (dice) => toPfn(flatWithOffset(dice)),
  'classic-page': (dice) => toPage(classic(dice)),
  'classic-pfn': (dice) => toPfn(classic(dice)),
  'vmemmap-page': (dice) => toPage(vmemmap(dice)),
  'vmemmap-pfn': (dice) => toPfn(vmemmap(dice)),
  'flat-valid': validFlat,
  'vmemmap-valid': validSparse,
  'flat-cost': costFlat,
  'vmemmap-cost': costSparse,
  'hotplug-first': (dice) => hotplug(dice, ['none', 'none', 'size', 'start'], 'A first try'),
  'hotplug-second': (dice) => hotplug(dice, ['none', 'start', 'overlap'], 'Another machine'),
  'namespace-mem': (dice) => namespace(dice, 'mem'),
  'namespace-dev': (dice) => namespace(dice, 'dev'),
  'direct-map': directMap,
};

/** A seed is not case-sensitive, because it may be copied from a blackboard. */
export const problemsFor = (seed: string): Problem[] =>
  Object.entries(SHEET).map(([id, pose]) => ({ id, ...pose(diceFor(`${seed.toLowerCase()}/${id}`)) }));
