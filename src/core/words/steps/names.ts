import { hex } from '../../base/format';
import type { Pfn } from '../../base/units';
import { CHANGES, type ChangeName } from '../../kernel/arch/releases';
import type { Detour } from '../../steps/causes';

export const pageName = (pfn: Pfn): string => `PFN ${hex(pfn)}`;

/** Each is the first half of a sentence that goes on to say whether the bridge forwards the transfer. */
export const DETOURS: Record<Detour, string> = {
  acs: 'ACS redirects the transfer up to the host bridge',
  noSharedSwitch: 'The two devices share no switch, so the transfer must cross the host bridge',
};

/** Completes "It came …". */
export function whenChanged(name: ChangeName): string {
  const { since, between } = CHANGES[name];
  return between ? `after ${between[0]} and by ${between[1]}, probably in ${since}` : `in ${since}`;
}
