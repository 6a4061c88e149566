// Chooses the RAM that holds the sparse models' struct pages, at boot and after each step. Each such piece is a `Home`.

import {
  byStart,
  clip,
  fromUnits,
  gapsIn,
  intersect,
  lengthOf,
  overlaps,
  paintInPlace,
  type Range,
  roundOut,
  spanOf,
  subtract,
  totalLength,
  toUnits,
  union,
} from '../base/runs';
import { alignUp, type Bytes, max, min, type Pfn, type PhysAddr, sum } from '../base/units';
import type { Config } from '../kernel/config';
import type { NodeRun } from '../kernel/memblock';
import { blockSize, vmemmapPageSize } from '../kernel/sizes';
import type { Step } from '../scenario/types';
import { blockMapSize } from './altmap';
import { directMapAddress, lowmemEnd, lowRam, takeBuffer, takeUnits, usablePart } from './placement';
import { sectionMapSize, sectionPfns } from './sections';
import type { BlockRun, Home, RoomRun, SectionRun, State, VmemmapRun } from './state';
import { addressOfOwnByte, bootVmemmap, isInAltmap, mixesAtBoot, ownBytesBelow, vmemmapRange } from './vmemmap';

/** A part of the memory map that has no place in RAM yet. */
type Need = Omit<Home, 'offset'>;

/** Work for each section or each block is done only for up to this many, so that no list grows with the machine. */
const FEW = 64n;

export const arraySize = (config: Config): Bytes => config.pagesPerSection * config.structPageSize;

/**
 * The bytes that one classic array takes. Only the toy, ppc64 with 64 KiB pages, and a section too small to compile have
 * arrays that do not fill whole pages. We pad the toy's as the kernel does, and pack the others, because padding makes
 * a run of each section.
 */
export const arrayStride = (config: Config): Bytes =>
  config.nrMemSections <= FEW ? sectionMapSize(config) : arraySize(config);

const bootUnit = (config: Config): Bytes =>
  config.model === 'classic' ? arrayStride(config) : vmemmapPageSize(config);

export const physicalRangeOf = (home: Home): Range<PhysAddr> => ({
  start: home.offset + ownBytesBelow(home, home.start),
  end: home.offset + ownBytesBelow(home, home.end),
});

const sizeOf = (need: Need): Bytes => ownBytesBelow(need, need.end) - ownBytesBelow(need, need.start);

/** Hands the pieces out to the needs in order, each piece from its lowest address, as `sparse_buffer_alloc` does. */
export function handOut(needs: readonly Need[], pieces: readonly Range<PhysAddr>[]): Home[] {
  const homes: Home[] = [];
  let index = 0;
  let next = pieces[0]?.start ?? 0n;
  for (const need of needs) {
    for (let { start } = need, piece = pieces[index]; piece && start < need.end; piece = pieces[index]) {
      const first = ownBytesBelow(need, start);
      const end = min(addressOfOwnByte(need, first + piece.end - next), need.end);
      homes.push({ ...need, start, end, offset: next - first });
      next += ownBytesBelow(need, end) - first;
      start = end;
      if (next === piece.end) next = pieces[++index]?.start ?? 0n;
    }
  }
  return homes;
}

/** Turns RAM into room, split at the edges of the spared ranges. */
function roomIn(config: Config, ram: readonly NodeRun[], spared: readonly Range<Pfn>[]): RoomRun[] {
  const room: RoomRun[] = [];
  const { pageSize } = config;
  for (const { start, end, node } of ram) {
    const put = (from: Pfn, to: Pfn, isSpared: boolean) =>
      from < to && room.push({ start: from * pageSize, end: to * pageSize, node, spared: isSpared });
    let reached = start;
    for (const part of clip(spared, { start, end })) {
      put(reached, part.start, false);
      put(part.start, part.end, true);
      reached = part.end;
    }
    put(reached, end, false);
  }
  return room;
}

/** Points `section_mem_map` of some sections at their arrays, where the direct map shows them. */
function pointAtArrays(config: Config, sections: SectionRun[], homes: readonly Home[], homeless: readonly Range[]) {
  const [size, stride] = [arraySize(config), arrayStride(config)];
  const point = (numbers: Range, array: bigint) =>
    paintInPlace(sections, numbers, (old) => old && { ...old, memMap: array - numbers.start * size });
  for (const home of homes) {
    const { start, end } = toUnits(home, stride);
    const together = size === stride ? end - start : 1n;
    for (let first = start; first < end; first += together)
      point({ start: first, end: first + together }, directMapAddress(config, home.offset + first * stride));
  }
  if (homeless.length === 0) return;
  // Arrays that fit nowhere are given unused addresses below the direct map, so that the what-if can still be shown.
  const numbers = homeless.map((range) => toUnits(range, stride));
  const starts = subtract(sections, numbers).map((run) => run.memMap + run.start * size);
  let next = starts.reduce(min, config.linearMap.start) - totalLength(numbers) * size;
  for (const run of numbers) {
    point(run, next);
    next += lengthOf(run) * size;
  }
}

/** `sparse_init`: each list is one call of `sparse_init_nid`. A section that nodes share goes with its lowest bank. */
function bootNeeds(config: Config): Need[][] {
  const groups: Need[][] = [];
  const pageSize = bootUnit(config);
  let covered = 0n;
  for (const bank of config.bootRam) {
    const sections = toUnits(bank, config.pagesPerSection);
    const { start, end } =
      config.model === 'classic'
        ? fromUnits(sections, pageSize)
        : roundOut(vmemmapRange(config, sectionPfns(config, sections)), pageSize);
    if (groups.length > 0 && end <= covered) continue;
    const need = { start: groups.length > 0 ? max(start, covered) : start, end, node: bank.node, pageSize };
    const group = groups.at(-1);
    const last = group?.at(-1);
    if (!group || last?.node !== bank.node) groups.push([need]);
    else if (last.end === need.start) group[group.length - 1] = { ...last, end };
    else group.push(need);
    covered = end;
  }
  return groups;
}

/** Where boot mixes page sizes, each need is cut down to what is mapped, and each size is a request of its own. */
function asMapped(groups: Need[][], mapped: readonly VmemmapRun[], unit: Bytes): Need[][] {
  return groups
    .flatMap((needs) => {
      const parts = needs.flatMap(({ node, ...range }) => clip(mapped, range).map((run) => ({ ...run, node })));
      return [true, false].map((huge) => parts.filter(({ pageSize }) => (pageSize === unit) === huge));
    })
    .filter((needs) => needs.length > 0);
}

/** How many bytes of struct pages the sparse models can store at boot, and the size of each allocation. */
export function bootCapacity(config: Config, low: readonly Range<Pfn>[]): { bytes: Bytes; unit: Bytes } {
  const unit = bootUnit(config);
  return { bytes: sum(low, (run) => lengthOf(usablePart(fromUnits(run, config.pageSize), unit))), unit };
}

/**
 * A block that holds struct pages cannot go offline. The timeline assumes that an offline step is lucky, so the
 * example keeps out of every block that such a step names for as long as there is other room.
 */
export function sparedBy(config: Config, steps: readonly Step[]): Range<Pfn>[] {
  if (!config.hotplug) return [];
  const named = steps.flatMap((step) =>
    step.op === 'offline' ? [{ start: step.start, end: step.start + step.size }] : [],
  );
  return union(named.map((range) => toUnits(roundOut(range, blockSize(config)), config.pageSize)));
}

/** `sparse_init_nid`, for each run of a node's sections. */
export function houseAtBoot(
  config: Config,
  present: readonly SectionRun[],
  spared: readonly Range<Pfn>[],
): Pick<State, 'sections' | 'placement'> {
  const unit = bootUnit(config);
  const whole = roomIn(config, lowRam(config), spared);
  // Leaving out what is too small for one unit keeps every search short.
  const usable = whole
    .filter((run) => lengthOf(usablePart(run, unit)) > 0n)
    .map((run) => ({ ...run, ...usablePart(run, unit) }));
  const groups = mixesAtBoot(config)
    ? asMapped(bootNeeds(config), bootVmemmap(config, present), unit)
    : bootNeeds(config);
  const homes = groups
    .flatMap((needs) => {
      const { pageSize, node } = needs[0] as Need;
      const request = { size: totalLength(needs), unit: pageSize, node };
      const buffer = takeBuffer(usable, request);
      return handOut(needs, buffer ? [buffer] : takeUnits(usable, request));
    })
    .sort(byStart);
  const homeless = subtract(groups.flat().sort(byStart), homes);
  // The edge of a spared block can cut through the only place where a unit fits.
  if (homeless.length > 0 && spared.length > 0) return houseAtBoot(config, present, []);
  const sections = [...present];
  if (config.model === 'classic') pointAtArrays(config, sections, homes, homeless);
  return { sections, placement: { homes, room: subtract(whole, union(homes.map(physicalRangeOf))), spared } };
}

/** What only the old list covers, and what only the new one does. Runs that a step left alone are skipped unread. */
function difference<R extends Range, Part extends Range>(
  old: readonly R[],
  now: readonly R[],
  partsOf: (runs: R[]) => Part[],
): { gone: Part[]; come: Part[] } {
  if (old === now) return { gone: [], come: [] };
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old[old.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  const before = partsOf(old.slice(head, old.length - tail));
  const after = partsOf(now.slice(head, now.length - tail));
  return { gone: subtract(before, after), come: subtract(after, before) };
}

/** The parts of the memory map in RAM that a step has freed, and those that it has added. */
function needsChanged(config: Config, before: State, after: State, node: number) {
  if (config.model === 'vmemmap') {
    const inRam = (runs: VmemmapRun[]) => runs.filter((run) => !isInAltmap(run)).map((run): Need => ({ ...run, node }));
    return difference(before.vmemmap, after.vmemmap, inRam);
  }
  const pageSize = arrayStride(config);
  const arrays = (runs: SectionRun[]) =>
    union(runs).map((run): Need => ({ ...fromUnits(run, pageSize), node, pageSize }));
  return difference(before.sections, after.sections, arrays);
}

/** `GFP_KERNEL` takes only memory that is online, and none from zone Movable or HighMem. */
const servesKernel = ({ online, zone }: BlockRun) => online && zone !== 'Movable' && zone !== 'HighMem';

/** The RAM that blocks offer when they go online. A block that holds its own struct pages offers only the rest. */
function offeredBy(config: Config, state: State, blocks: BlockRun): NodeRun[] {
  const { pagesPerBlock, pageSize } = config;
  const parts = blocks.memmapOnMemory
    ? Array.from({ length: Number(min(lengthOf(blocks), FEW)) }, (_, index) => {
        const end = (blocks.end - BigInt(index)) * pagesPerBlock;
        return { start: end - pagesPerBlock + blockMapSize(config) / pageSize, end };
      }).reverse()
    : [fromUnits(blocks, pagesPerBlock)];
  const ram = intersect(state.ram, parts);
  if (!config.zoneNames.includes('HighMem')) return ram;
  return clip(ram, { start: config.linearMap.origin / pageSize, end: lowmemEnd(config) });
}

/** The parts of a home that lie in some physical ranges, rounded out to whole allocations. */
const partsIn = (home: Home, ranges: readonly Range<PhysAddr>[]): Range[] =>
  clip(ranges, physicalRangeOf(home)).map(({ start, end }) => {
    const first = ownBytesBelow(home, home.start);
    const units = roundOut({ start: start - home.offset - first, end: end - home.offset - first }, home.pageSize);
    const from = units.start === 0n ? home.start : addressOfOwnByte(home, first + units.start);
    return { start: from, end: min(addressOfOwnByte(home, first + units.end), home.end) };
  });

/**
 * Brings the placement up to date after a step: `populate_section_memmap` for new struct pages, on the step's node if
 * it can, and `depopulate_section_memmap` for those that went. Struct pages move only when their RAM goes offline.
 */
export function houseAfterStep(config: Config, before: State, after: State, node = 0): State {
  if (!before.placement) return after;
  const needs = needsChanged(config, before, after, node);
  const hosts = difference(before.blocks, after.blocks, (runs) => runs.filter(servesKernel));
  if (needs.gone.length + needs.come.length + hosts.gone.length + hosts.come.length === 0) return after;

  const { spared } = before.placement;
  const homes = [...before.placement.homes];
  const room = [...before.placement.room];
  const offer = (runs: readonly RoomRun[]) => {
    for (const run of runs) paintInPlace(room, run, () => run);
  };
  const release = (part: Range) => {
    for (const home of clip(homes, part)) {
      const bytes = physicalRangeOf(home);
      const ram = roomIn(config, clip(before.ram, toUnits(bytes, config.pageSize)), spared);
      offer(clip(ram, bytes));
    }
    paintInPlace(homes, part, () => undefined);
  };
  for (const part of needs.gone) release(part);
  for (const blocks of hosts.come) offer(roomIn(config, offeredBy(config, after, blocks), spared));

  // A real offline would fail here. The timeline lets it succeed, so the struct pages in that RAM need a new place.
  const lost = union(hosts.gone.map((blocks) => fromUnits(blocks, blockSize(config))));
  const occupied = lost.flatMap((range) => gapsIn(room, range));
  const reach = spanOf(occupied);
  const suspects = occupied.length > 0 ? homes.filter((home) => overlaps(physicalRangeOf(home), reach)) : [];
  const displaced = suspects.flatMap((home) => intersect([home], union(partsIn(home, occupied))));
  for (const part of displaced) release(part);
  for (const range of lost) paintInPlace(room, range, () => undefined);

  const wanted = [...displaced, ...needs.come];
  const housed = wanted.flatMap((need) => {
    const unit = need.pageSize;
    return handOut([need], takeUnits(room, { size: alignUp(max(sizeOf(need), 1n), unit), unit, node: need.node }));
  });
  for (const home of housed) paintInPlace(homes, home, () => home);
  const placement = { homes, room, spared };
  if (config.model !== 'classic' || wanted.length === 0) return { ...after, placement };
  const sections = [...after.sections];
  pointAtArrays(config, sections, housed, subtract(union(wanted), homes));
  return { ...after, sections, placement };
}
