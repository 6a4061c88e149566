// What the struct pages take at one place on the timeline, by what they describe.

import { intersect, roundOut, subtract, union } from '../../base/runs';
import type { Config } from '../../kernel/config';
import { vmemmapPageSize } from '../../kernel/sizes';
import { type MemmapBytes, memmapBytes, vmemmapBytes } from '../../mm/memmap-bytes';
import { sectionPfns } from '../../mm/sections';
import type { State } from '../../mm/state';
import { bootVmemmap, vmemmapRange } from '../../mm/vmemmap';

export const SPENDERS = ['boot', 'added', 'devices'] as const;
export type Spent = Record<(typeof SPENDERS)[number], MemmapBytes>;

/** A page of the vmemmap that two of them share is charged to the earlier in the list. */
export function spentOf(config: Config, state: State): Spent {
  const early = state.sections.filter((run) => run.early);
  const late = state.sections.filter((run) => !run.early);
  const nothing = vmemmapBytes([]);
  if (late.length === 0) return { boot: memmapBytes(config, state), added: nothing, devices: nothing };
  if (config.model !== 'vmemmap') {
    return {
      boot: memmapBytes(config, { ...state, sections: early }),
      added: memmapBytes(config, { ...state, sections: late, freed: [] }),
      devices: nothing,
    };
  }
  const atBoot = bootVmemmap(config, early);
  const since = subtract(state.vmemmap, atBoot);
  const addedRam = intersect(
    state.ram,
    late.map((run) => sectionPfns(config, run)),
  );
  const pageSize = vmemmapPageSize(config);
  const forRam = union(addedRam.map((run) => roundOut(vmemmapRange(config, run), pageSize)));
  return {
    boot: vmemmapBytes(intersect(state.vmemmap, atBoot)),
    added: vmemmapBytes(intersect(since, forRam)),
    devices: vmemmapBytes(subtract(since, forRam)),
  };
}
