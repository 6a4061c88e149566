import { hex } from '../../base/format';
import type { Pfn } from '../../base/units';
import type { Detour } from '../../steps/causes';

export const pageName = (pfn: Pfn): string => `PFN ${hex(pfn)}`;

/** Each is the first half of a sentence that goes on to say whether the bridge forwards the transfer. */
export const DETOURS: Record<Detour, string> = {
  acs: 'ACS redirects the transfer up to the host bridge',
  noSharedSwitch: 'The two devices share no switch, so the transfer must cross the host bridge',
};
