import { hex } from '../base/format';
import { coalesce, lengthOf, type Range, runAt, totalLength } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { deviceOf } from '../mm/device-pages';
import { onlinePfns, pfnToPage, validPfns } from '../mm/lookup';
import { memmapBytes } from '../mm/memmap-bytes';
import { pagemapReferences, referencesOf } from '../mm/references';
import type { State } from '../mm/state';
import { reportSections, toFirstLast } from './sections';
import { reportVmemmap } from './vmemmap';

/** Every real build stays below this; only a what-if with tiny sections has more roots than are worth listing. */
const MOST_ROOTS_LISTED = 2n ** 21n;

const toPair = ({ start, end }: Range) => [hex(start), hex(end)];
const unlessEmpty = <T>(items: T[]) => (items.length ? items : undefined);

function reportRoots({ roots }: State) {
  if (totalLength(roots) > MOST_ROOTS_LISTED) return undefined;
  const listed: number[] = [];
  for (const run of roots) {
    for (let root = Number(run.start), end = Number(run.end); root < end; root++) listed.push(root);
  }
  return listed;
}

/** Where a struct page lies in its array, as an unsigned long. */
function arrayOffset(config: Config, pfn: Pfn): number {
  const index = config.model === 'flatmem' ? pfn - config.archPfnOffset : pfn % config.pagesPerSection;
  return Number(BigInt.asUintN(config.wordBits, index * config.structPageSize));
}

function reportPage(config: Config, state: State, pfn: Pfn, valid: Range[], online: Range[]) {
  if (!runAt(valid, pfn)) return { pfn: hex(pfn), valid: false };
  const device = deviceOf(state, pfn);
  const references = device && referencesOf(config, state, pfn);
  const owner = (device ?? runAt(online, pfn)) && runAt(state.owners, pfn);
  return {
    pfn: hex(pfn),
    valid: true,
    ...(config.model === 'vmemmap'
      ? { address: hex(pfnToPage(config, state, pfn) ?? 0n) }
      : { offset: arrayOffset(config, pfn) }),
    ...(owner && { node: owner.node, zone: owner.zone }),
    ...(owner && config.model === 'classic' && { section: Number(pfn / config.pagesPerSection) }),
    ...(device && { refcount: references?.head === pfn ? references.count : 0 }),
  };
}

const reportUsedPages = (config: Config, state: State) =>
  (state.used ?? []).map(({ start, pins, movedTo }) => ({
    pfn: hex(start),
    refcount: referencesOf(config, state, start)?.count ?? 0,
    pins,
    ...(movedTo !== undefined && { movedTo: hex(movedTo) }),
  }));

const reportWaitingUnmaps = (config: Config, state: State) =>
  state.devices
    .filter(({ dying }) => dying)
    .map((device) => ({
      start: hex(device.start * config.pageSize),
      references: Number(pagemapReferences(state, device).count),
    }));

/** One entry of the report's `states`, as docs/reference/report.md describes it. */
export function reportState(config: Config, state: State, watch: readonly Pfn[]) {
  const valid = validPfns(config, state);
  const online = onlinePfns(config, state);
  const bytes = memmapBytes(config, state);
  return {
    zones: state.zones.map((zone) => ({
      node: zone.node,
      name: zone.name,
      startPfn: hex(zone.start),
      spanned: Number(lengthOf(zone)),
      present: Number(zone.present),
    })),
    roots: unlessEmpty(reportRoots(state) ?? []),
    sections: unlessEmpty(reportSections(config, state)),
    validPfns: valid.map(toPair),
    onlinePfns: online.map(toPair),
    vmemmap: unlessEmpty(reportVmemmap(config, state)),
    memmap: {
      ramBytes: Number(bytes.ramBytes),
      altmapBytes: Number(bytes.altmapBytes),
      sharedBytes: Number(bytes.sharedBytes),
      freedBytes: Number(bytes.freedBytes),
    },
    blocks: unlessEmpty(coalesce(state.blocks.map(({ node: _, ...block }) => block)).map(toFirstLast)),
    usedPages: unlessEmpty(reportUsedPages(config, state)),
    waitingUnmaps: unlessEmpty(reportWaitingUnmaps(config, state)),
    pages: watch.map((pfn) => reportPage(config, state, pfn, valid, online)),
  };
}
