// drivers/pci/p2pdma.c: a second device transfers to a page of the provider's BAR.

import { runAt } from '../base/runs';
import type { Config } from '../kernel/config';
import type { State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Applied, Outcome } from './outcome';
import { success } from './outcome';
import type { Route } from './use';
import { pageRefusal } from './used-pages';

export type Fabric = Pick<StepOf<'dma'>, 'topology' | 'acs' | 'knownBridge'>;

/** `calc_map_type_and_dist`. A known bridge passes `cpu_supports_p2pdma` or `host_bridge_whitelist`. */
export function routeOf({ topology, acs, knownBridge }: Fabric): Route {
  if (topology === 'switch' && !acs) return 'direct';
  return knownBridge ? 'hostBridge' : 'refused';
}

function transfer(config: Config, { op: _, ...step }: StepOf<'dma'>): Outcome {
  const route = routeOf(step);
  const use = { kind: 'dma' as const, ...step, route };
  const functions = ['dma_map_sgtable', 'pci_p2pdma_map_segment', 'calc_map_type_and_dist'];
  const { pfn } = step;
  const detour = step.topology === 'switch' ? 'acs' : 'noSharedSwitch';
  if (route === 'refused')
    return { ...pageRefusal(config, pfn, 'EREMOTEIO', '', { kind: 'noRoute', detour }), functions, use };
  return success({ kind: 'transferred', pfn, detour: route === 'direct' ? undefined : detour }, functions, { use });
}

export function dma(config: Config, state: State, step: StepOf<'dma'>): Applied {
  const { pfn } = step;
  const device = runAt(state.devices, pfn);
  const at = 'pci_alloc_p2pmem';
  if (device?.type !== 'p2pdma')
    return { state, outcome: pageRefusal(config, pfn, 'ENOENT', at, { kind: 'notBar', pfn }) };
  if (device.dying) return { state, outcome: pageRefusal(config, pfn, 'ENOMEM', at, { kind: 'barUnmapping' }) };
  return { state, outcome: transfer(config, step) };
}
