import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import { isOnline, pfnToPage } from '../../mm/lookup';
import { type Nature, natureOf } from '../../mm/nature';
import type { State } from '../../mm/state';
import { backingStep } from './backing';
import { toPageStep, toPfnStep } from './convert';
import { flagsFields, pfnFields } from './fields';
import { readsOf } from './reads';
import type { StepOf, Trace, TraceStep } from './types';
import { validStep } from './valid';

export type { BitField, Reads, Trace, TraceStep } from './types';

function ownerStep(config: Config, state: State, pfn: Pfn, nature: Nature): StepOf<'owner'> {
  const usable = nature.kind === 'ram' || (nature.kind === 'device' && !nature.device.unlisted);
  return { id: 'owner', nature, online: isOnline(config, state, pfn), status: usable ? 'ok' : 'caution' };
}

/** Follows a PFN to its struct page and back, as far as the kernel would get. */
export function tracePfn(config: Config, state: State, pfn: Pfn): Trace {
  const validity = validStep(config, state, pfn);
  const valid = validity.status !== 'fails';
  const page = pfnToPage(config, state, pfn);
  const nature = valid ? natureOf(config, state, pfn) : undefined;
  const steps: TraceStep[] = [validity];
  // Before there is a map, only vmemmap has a base to add to.
  if (page !== undefined || validity.cause !== 'notYet') steps.push(toPageStep(config, state, pfn, page, valid));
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
