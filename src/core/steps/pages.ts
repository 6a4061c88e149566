// __add_pages and __remove_pages: the part of hotplug that RAM and devices have in common.

import {
  clip,
  fromUnits,
  gapsIn,
  lengthOf,
  paint,
  paintInPlace,
  type Range,
  roundOut,
  runAt,
  toUnits,
  touching,
  union,
} from '../base/runs';
import { alignDown, alignUp, clamp, isAligned, min, type Pfn } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { validPfns } from '../mm/lookup';
import { rootsOf, sectionPfns } from '../mm/sections';
import { type State, stateWithin } from '../mm/state';
import { vmemmapRange } from '../mm/vmemmap';
import type { Cause } from './causes';
import { type Refusal, refusal } from './outcome';
import { depopulate, mixesPageSizes, type Piece, populate, type Source } from './populate';

interface Attempt {
  state: State;
  refusal?: Refusal;
}

/** The kernel goes section by section; only the first and the last can differ from the rest. */
function piecesOf({ pagesPerSection }: Config, { start, end }: Range<Pfn>): Piece[] {
  const firstWhole = min(alignUp(start, pagesPerSection), end);
  const lastWhole = clamp(alignDown(end, pagesPerSection), firstWhole, end);
  return [
    { start, end: firstWhole, whole: false },
    { start: firstWhole, end: lastWhole, whole: true },
    { start: lastWhole, end, whole: false },
  ].filter((piece) => piece.start < piece.end);
}

/** Part of an early section has had its struct pages since boot, and keeps them. */
const inEarlySection = (config: Config, state: State, piece: Piece) =>
  !piece.whole && runAt(state.sections, piece.start / config.pagesPerSection)?.early === true;

/** Struct pages that an early section keeps also keep their node and zone, unless `DEBUG_VM` poisons them. */
const withoutOwners = (config: Config, state: State, pfns: Range<Pfn>) =>
  piecesOf(config, pfns)
    .filter((piece) => !inEarlySection(config, state, piece))
    .reduce((owners, piece) => paint(owners, piece, () => undefined), state.owners);

/** `sparse_index_init`. A root is never freed, not even when the step that needed it fails. */
function withRoots(config: Config, state: State, pfns: Range<Pfn>): State {
  const [roots] = rootsOf(config, [toUnits(pfns, config.pagesPerSection)]);
  return roots ? { ...state, roots: paint(state.roots, roots, () => ({})) } : state;
}

function wouldCrash(
  config: Config,
  state: State,
  pfns: Range<Pfn>,
  pieces: readonly Piece[],
  source: Source,
): Refusal | undefined {
  const where = fromUnits(pfns, config.pageSize);
  const { start, size } = config.vmemmapArea;
  const pages = vmemmapRange(config, pfns);
  if (pages.start < start || pages.end > start + size)
    return refusal(
      'crash',
      'vmemmap_populate',
      { kind: 'outsideVmemmapArea', area: { start, end: start + size } },
      where,
    );
  const mixed = pieces.find((piece) => mixesPageSizes(config, state.vmemmap, piece, source));
  if (mixed)
    return refusal('crash', 'vmemmap_populate', { kind: 'mixedVmemmapPageSizes' }, fromUnits(mixed, config.pageSize));
  const { partialSection } = hotplugRules(config);
  if (
    partialSection !== 'base' ||
    pieces.every((piece) => isAligned(vmemmapRange(config, piece).start, config.pageSize))
  )
    return undefined;
  const cause: Cause = { kind: 'unalignedStructPages', pageSize: config.pageSize };
  return refusal('crash', 'vmemmap_populate_basepages', cause, where);
}

/** `depopulate_section_memmap`, where `state` no longer has the PFNs that `before` had. */
function unbackSections(config: Config, before: State, state: State, pfns: Range<Pfn>, undoing?: Cause): Attempt {
  if (hotplugRules(config).neverFrees) return { state };
  const reach = config.pmdSize / config.structPageSize + 1n;
  const inUse = validPfns(config, stateWithin(config, state, { start: pfns.start - reach, end: pfns.end + reach }));
  let { vmemmap } = state;
  for (const piece of piecesOf(config, pfns)) {
    if (inEarlySection(config, state, piece)) continue;
    const freed = depopulate(
      config,
      vmemmap,
      inEarlySection(config, before, piece) ? roundOut(piece, config.pagesPerSection) : piece,
      inUse,
    );
    const [shared] = freed.shared;
    if (shared && !hotplugRules(config).keepsSharedPages) {
      const pageSize = touching(vmemmap, shared)[0]?.pageSize ?? lengthOf(shared);
      const cause: Cause = { kind: 'sharedVmemmapPage', pageSize, undoing };
      return { state: before, refusal: refusal('crash', 'vmemmap_free', cause, fromUnits(piece, config.pageSize)) };
    }
    vmemmap = freed.vmemmap;
  }
  return { state: { ...state, vmemmap } };
}

function backSections(config: Config, state: State, pfns: Range<Pfn>, source: Source): Attempt {
  const taken = clip(state.subsections, pfns)[0];
  const reachable = { start: pfns.start, end: taken ? alignDown(taken.start, config.pagesPerSection) : pfns.end };
  const pieces = piecesOf(config, reachable).filter((piece) => !inEarlySection(config, state, piece));
  const crash = !taken && wouldCrash(config, state, pfns, pieces, source);
  if (crash) return { state, refusal: crash };

  // The kernel removes the sections that it had begun to add, which can crash as any removal can.
  const failAt = (pfn: Pfn, begun: Range<Pfn>, why: Refusal): Attempt => {
    const { refusal: fatal } = unbackSections(config, state, state, begun, why.cause);
    if (fatal) return { state, refusal: fatal };
    return { state: withRoots(config, state, { start: pfns.start, end: pfn + 1n }), refusal: why };
  };
  const populated = populate(config, state.vmemmap, pieces, source);
  if ('fullAt' in populated) {
    const pfn = clamp((populated.fullAt - config.vmemmap) / config.structPageSize, pfns.start, pfns.end - 1n);
    const rest = fromUnits({ start: pfn, end: pfns.end }, config.pageSize);
    const begun = { start: pfns.start, end: min(alignUp(pfn + 1n, config.pagesPerSection), pfns.end) };
    return failAt(pfn, begun, refusal('ENOMEM', 'altmap_alloc_block_buf', { kind: 'altmapFull' }, rest));
  }
  if (taken) {
    const where = fromUnits(taken, config.pageSize);
    const why = refusal('EEXIST', 'fill_subsection_map', { kind: 'subsectionsInUse', range: where }, where);
    return failAt(taken.start, reachable, why);
  }
  return { state: { ...state, ...populated, subsections: paint(state.subsections, pfns, () => ({})) } };
}

/** `sparse_add_section`, for each section. New struct pages belong to no zone yet. */
export function addPages(config: Config, before: State, pfns: Range<Pfn>, source: Source): Attempt {
  const backed = config.model === 'vmemmap' ? backSections(config, before, pfns, source) : { state: before };
  if (backed.refusal) return backed;
  const state = withRoots(config, backed.state, pfns);
  const numbers = toUnits(pfns, config.pagesPerSection);
  // Under classic sparse, `houseAfterStep` then points each new section at its array.
  const fresh = { online: false, early: false, taintZoneDevice: false, memMap: config.vmemmap };
  return {
    state: {
      ...state,
      sections: paint(state.sections, numbers, (old) => old ?? fresh),
      owners: withoutOwners(config, state, pfns),
    },
  };
}

/** `section_deactivate`, for each section. A section is removed when its last subsection is. */
export function removePages(config: Config, before: State, pfns: Range<Pfn>): Attempt {
  const numbers = toUnits(pfns, config.pagesPerSection);
  const subsections = paint(before.subsections, pfns, () => undefined);
  const kept = union(
    clip(subsections, sectionPfns(config, numbers)).map((run) => toUnits(run, config.pagesPerSection)),
  );
  const sections = [...before.sections];
  for (const emptied of gapsIn(kept, numbers)) paintInPlace(sections, emptied, () => undefined);
  const owners = withoutOwners(config, { ...before, sections }, pfns);
  const state = { ...before, subsections, sections, owners };
  return config.model === 'vmemmap' ? unbackSections(config, before, state, pfns) : { state };
}
