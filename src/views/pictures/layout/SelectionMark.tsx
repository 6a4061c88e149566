import { overlaps, type Range, runAt } from '../../../core/base/runs';
import type { PhysAddr } from '../../../core/base/units';
import type { Scale } from '../axis/scale';
import { pixelsOf } from '../lanes/layout';
import type { Stack } from './stack';

const WIDE_PAGE = 8;
const EMPTY_LOOKS = new Set([undefined, 'absent', 'freed', 'hole']);

/** One page frame through every lane. Its dot is hollow in a lane that has nothing there. */
export function SelectionMark({ page, scale, stack }: { page: Range<PhysAddr>; scale: Scale; stack: Stack }) {
  if (!overlaps(page, scale.visible)) return null;
  const { x0, x1 } = pixelsOf(scale, page);
  const height = stack.bottom - stack.top + 6;
  if (x1 - x0 >= WIDE_PAGE) {
    return <rect className="selection" x={x0} y={stack.top - 3} width={x1 - x0} height={height} rx={3} />;
  }
  const x = (x0 + x1) / 2;
  return (
    <g className="selection">
      <path d={`M${x} ${stack.top - 3}v${height}`} />
      {stack.placed.map(({ row, y }) => {
        const empty = EMPTY_LOOKS.has(runAt(row.bands, page.start)?.look);
        return row.height > 22 && <circle key={row.id} cx={x} cy={y} r={3.5} className={empty ? 'hollow' : 'filled'} />;
      })}
    </g>
  );
}
