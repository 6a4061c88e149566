import { fromUnits, type Range, runsDiffering, union } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { describedPfns } from '../mm/lookup';
import type { State } from '../mm/state';
import { vmemmapPfns } from '../mm/vmemmap';

/** The PFNs at which each part of the state differs from the moment before, for the views to highlight. */
export type Changes = Record<
  'memory' | 'blocks' | 'zones' | 'roots' | 'sections' | 'subsections' | 'map' | 'backing',
  Range<Pfn>[]
>;

export function changesBetween(config: Config, before: State, after: State): Changes {
  const differing = (runsOf: (state: State) => readonly Range[], unit = 1n) =>
    runsDiffering(runsOf(before), runsOf(after)).map((run) => fromUnits(run, unit));
  const backing = union([
    ...(config.model === 'vmemmap'
      ? differing((state) => state.vmemmap).map((run) => vmemmapPfns(config, run))
      : differing((state) => describedPfns(config, state))),
    ...differing((state) => state.freed),
  ]);
  const spans = (state: State) => union(state.zones);
  // The whole map is highlighted twice during boot: when it is initialised, and when it becomes usable.
  const readiness = (state: State) => (state.memblockOnly ? Math.sign(state.owners.length) : 2);
  const described = readiness(before) === readiness(after) ? [] : describedPfns(config, after);
  const blocks = differing((state) => state.blocks, config.pagesPerBlock);
  const devices = differing((state) => state.devices.map(({ start, end }) => ({ start, end })));
  const online = (state: State) => union(state.sections.filter((run) => run.online));
  const onlined = before.sections.length ? differing(online, config.pagesPerSection) : [];
  return {
    memory: union([...differing((state) => state.ram), ...devices, ...onlined]),
    blocks,
    zones: union([...differing(spans), ...onlined, ...devices]),
    roots: differing((state) => state.roots, config.sectionsPerRoot * config.pagesPerSection),
    sections: differing((state) => state.sections, config.pagesPerSection),
    subsections: differing((state) => state.subsections),
    map: union([...backing, ...onlined, ...devices, ...described, ...differing((state) => state.uninitialised)]),
    backing,
  };
}
