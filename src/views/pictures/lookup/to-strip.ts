// What joins the struct pages to physical memory: where they are stored, and which frame one describes.
import { contains, intersect, overlaps } from '../../../core/base/runs';
import type { PhysAddr } from '../../../core/base/units';
import { formatPfn } from '../../../core/words/numbers';
import { storedWordings } from '../../../core/words/walk';
import { bottomOf, type Marks, type Point } from '../../drawing/marks';
import { arrow, cross, ribbon } from '../../drawing/shapes';
import { type ArrayRow, cellOf } from './array';
import { type Context, numberedArrow, onMove, tagged } from './context';

const MOST_RIBBONS = 20;
const THINNEST_RIBBON = 5;

/** The top of the strip's bar, over the middle of the frame that holds an address. */
export function frameTop({ strip, machine }: Context, address: PhysAddr): Point {
  const { pageSize } = machine.config;
  return { x: strip.x(address - (address % pageSize) + pageSize / 2n), y: strip.barTop - 2 };
}

/** An amber wash from each stretch of struct pages down to the memory that holds it. */
export function ribbons({ machine, strip, joined, walk }: Context, row: ArrayRow): Marks {
  if (!joined) return undefined;
  const size = machine.config.structPageSize;
  const runs = machine.storage.runs.filter(({ physical }) => overlaps(physical, strip.scale.visible));
  const shown = runs.length <= MOST_RIBBONS ? runs : runs.filter(({ pfns }) => walk && contains(pfns, walk.pfn));
  return shown.map(({ pfns, virtual, physical }) => {
    // A run that is stored byte for byte can be followed stretch by stretch.
    const even = virtual.end - virtual.start === physical.end - physical.start && row.stretches.length <= MOST_RIBBONS;
    return (even ? intersect([pfns], row.stretches) : [pfns]).map((part) => {
      const { x, y, width, height } = row.place(part);
      const from = physical.start + (part.start - pfns.start) * size;
      const right = strip.x(even ? from + (part.end - part.start) * size : physical.end);
      const left = Math.min(strip.x(from), right - THINNEST_RIBBON);
      return ribbon({ left: x, right: x + width, y: y + height }, { left, right, y: strip.barTop });
    });
  });
}

/** An arrow down to an address on the strip. Where the strip is not next, or nothing is there, it is a short one. */
export function down(
  context: Context,
  from: Point,
  address: PhysAddr | undefined,
  step: number,
  wordings: string[],
): Marks {
  if (context.joined && address !== undefined) {
    return numberedArrow(from, frameTop(context, address), step, wordings, context);
  }
  const end = { x: from.x, y: Math.min(from.y + 44, context.bottom - 6) };
  const beside = { x: end.x + (end.x > (context.left + context.right) / 2 ? -22 : 22), y: end.y - 4 };
  // The words stay on the badge's side, since on the other they would cover the arrow.
  const onLeft = beside.x < end.x;
  const bounds = onLeft ? { left: context.left, right: beside.x } : { left: beside.x, right: context.right };
  return [
    arrow(from, end),
    address === undefined && cross(end),
    tagged(beside, step, wordings, bounds, onLeft ? 'left' : 'right'),
  ];
}

/** The last arrow of a walk. The bytes are read from `readFrom`, where that is not the struct page itself. */
export function lastArrow(context: Context, row: ArrayRow, readFrom?: Point): Marks {
  const { config } = context.machine;
  const under = (pfn: bigint) => bottomOf(cellOf(row, pfn));
  return [
    onMove(context, 'read', (step, walk) =>
      down(context, readFrom ?? under(walk.pfn), walk.stored?.address, step, storedWordings(config, walk)),
    ),
    onMove(context, 'frame', (step, { pfn }) => {
      const wordings = [`it describes frame ${formatPfn(config, pfn)}`, 'it describes'];
      return down(context, under(pfn), pfn * config.pageSize, step, wordings);
    }),
  ];
}
