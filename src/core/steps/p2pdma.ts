// drivers/pci/p2pdma.c: a second device transfers to a page of the provider's BAR.

import { runAt } from '../base/runs';
import type { Config } from '../kernel/config';
import type { State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Applied, Outcome } from './outcome';
import type { Route } from './use';
import { pageName, pageRefusal } from './used-pages';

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
  const cause =
    step.topology === 'switch'
      ? 'ACS redirects the transfer up to the host bridge'
      : 'The two devices share no switch, so the transfer must cross the host bridge';
  if (route === 'refused') {
    const why = `${cause}, which is not one known to forward it, so the kernel refuses.`;
    return { ...pageRefusal(config, step.pfn, 'EREMOTEIO', '', why, 'no route'), functions, use };
  }
  const sentence =
    route === 'direct'
      ? `The transfer turns round in the switch and reaches ${pageName(step.pfn)} by its bus address. It passes neither the host bridge nor RAM.`
      : `${cause}, which is known to forward it. It reaches ${pageName(step.pfn)} without passing through RAM.`;
  return { result: 'ok', sentence, functions, use };
}

export function dma(config: Config, state: State, step: StepOf<'dma'>): Applied {
  const { pfn } = step;
  const device = runAt(state.devices, pfn);
  const at = 'pci_alloc_p2pmem';
  if (device?.type !== 'p2pdma') {
    const why = `${pageName(pfn)} is not in a p2pdma BAR.`;
    return { state, outcome: pageRefusal(config, pfn, 'ENOENT', at, why, 'not a BAR') };
  }
  if (device.dying) {
    const why = 'The BAR is being unmapped, and gives out no more buffers.';
    return { state, outcome: pageRefusal(config, pfn, 'ENOMEM', at, why, 'being unmapped') };
  }
  return { state, outcome: transfer(config, step) };
}
