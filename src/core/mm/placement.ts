// Finding room in RAM for struct pages. The real place depends on every earlier allocation, so ours is an example:
// the highest place that fits, which is where memblock looks first.

import { clip, lengthOf, paintInPlace, type Range } from '../base/runs';
import { alignDown, alignUp, type Bytes, min, type Pfn, type PhysAddr, type VirtAddr } from '../base/units';
import { OLD_DIRECT_MAP } from '../kernel/bases';
import type { Config } from '../kernel/config';
import type { RoomRun } from './state';

/** The PFN at which low memory ends. On 64 bits it is the end of boot RAM. */
export const lowmemEnd = ({ zoneLimits }: Config): Pfn => zoneLimits.find(({ name }) => name === 'Normal')?.end ?? 0n;

/** The boot RAM that the kernel keeps mapped, which is all of it except HighMem. */
export const lowRam = (config: Config) => clip(config.bootRam, { start: 0n, end: lowmemEnd(config) });

/** `__va` */
export const directMapAddress = ({ linearMap }: Config, address: PhysAddr): VirtAddr =>
  linearMap.start + address - linearMap.origin;

/** `__pa` */
export const directMapped = ({ linearMap }: Config, address: VirtAddr): PhysAddr =>
  address - linearMap.start + linearMap.origin;

/** x86-64's KASLR moves each map by itself, so one that is known to have moved says only that the others have too. */
export const isUnplaced = ({ arch, bases }: Config, map: 'vmemmap' | 'directMap' | 'vmalloc'): boolean =>
  arch === 'x86_64' &&
  bases[map] === undefined &&
  (bases.vmemmap ?? bases.vmalloc ?? bases.directMap ?? OLD_DIRECT_MAP) !== OLD_DIRECT_MAP;

/** The part of a range that allocations of one size can fill. Each is aligned to the largest power of two in that size. */
export function usablePart({ start, end }: Range<PhysAddr>, unit: Bytes): Range<PhysAddr> {
  const alignment = unit & -unit;
  const top = alignDown(end, alignment);
  const bottom = alignUp(start, alignment);
  return { start: top > bottom ? top - alignDown(top - bottom, unit) : top, end: top };
}

export interface Request {
  /** A multiple of `unit`. */
  size: Bytes;
  /** One section's array, or one page of the vmemmap. It is never split. */
  unit: Bytes;
  node: number;
}

function takeTop(room: RoomRun[], usable: Range<PhysAddr>, size: Bytes): Range<PhysAddr> {
  const taken = { start: usable.end - size, end: usable.end };
  paintInPlace(room, taken, () => undefined);
  return taken;
}

/** `sparse_buffer_init`: takes one piece from `room`, on the request's own node or not at all. */
export function takeBuffer(room: RoomRun[], { size, unit, node }: Request): Range<PhysAddr> | undefined {
  const run = room.findLast(
    (each) => each.node === node && !each.spared && lengthOf(each) >= size && lengthOf(usablePart(each, unit)) >= size,
  );
  return run && takeTop(room, usablePart(run, unit), size);
}

/**
 * `memmap_alloc` and `vmemmap_alloc_block`: takes one unit after another from `room`, from the request's node first
 * and then from any. Neighbouring units are returned as one piece. The pieces fall short if the room runs out.
 */
export function takeUnits(room: RoomRun[], { size, unit, node }: Request): Range<PhysAddr>[] {
  const pieces: Range<PhysAddr>[] = [];
  let left = size;
  for (const spared of [false, true]) {
    for (const local of [true, false]) {
      for (let index = room.length - 1; index >= 0 && left > 0n; index--) {
        const run = room[index] as RoomRun;
        if (run.spared !== spared || (run.node === node) !== local || lengthOf(run) < unit) continue;
        const usable = usablePart(run, unit);
        const amount = min(lengthOf(usable), left);
        if (amount > 0n) pieces.push(takeTop(room, usable, amount));
        left -= amount;
      }
    }
  }
  return pieces;
}
