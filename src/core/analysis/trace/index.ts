import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import { pfnToPage } from '../../mm/lookup';
import { natureOf } from '../../mm/nature';
import type { State } from '../../mm/state';
import { backingStep } from './backing';
import { toPageStep, toPfnStep } from './convert';
import { flagsFields, pfnFields } from './fields';
import { ownerStep } from './owner';
import { readsOf } from './reads';
import type { Trace } from './types';
import { validStep } from './valid';

export type { BitField, Reads, Trace, TraceStep } from './types';

/** Follows a PFN to its struct page and back, as far as the kernel would get. */
export function tracePfn(config: Config, state: State, pfn: Pfn): Trace {
  const validity = validStep(config, state, pfn);
  const valid = validity.status !== 'fails';
  const page = pfnToPage(config, state, pfn);
  const nature = valid ? natureOf(config, state, pfn) : undefined;
  const steps = [validity];
  // Before there is a map, only vmemmap has a base to add to.
  if (page !== undefined || validity.cause !== 'notYet') steps.push(toPageStep(config, state, pfn, valid));
  if (page !== undefined) {
    steps.push(backingStep(config, state, pfn, page, valid));
    if (nature) steps.push(ownerStep(config, state, pfn, nature), toPfnStep(config, state, pfn, page, nature));
  }
  return {
    pfn,
    address: pfn * config.pageSize,
    model: config.model,
    valid,
    page: valid ? page : undefined,
    fields: pfnFields(config, pfn),
    steps,
    flags: flagsFields(config, pfn, nature?.owner),
    reads: readsOf(config),
  };
}
