// FLATMEM's array to scale, and a few of its entries enlarged.

import { hex } from '../../../core/base/format';
import { lengthOf, type Range, runAt } from '../../../core/base/runs';
import { clamp, min, type Pfn } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import type { FlatArray, State } from '../../../core/mm/state';
import { textWidth } from '../../kit/text-width';
import { nodeTone } from '../../kit/tone';
import { box, pathsByTone } from './cells';

export const BAR = { top: 18, height: 30 };
export const ENTRIES = { top: 92, height: 44 };

export function layoutFlat(config: Config, state: State, array: FlatArray, width: number, selected?: Pfn) {
  const xOf = (pfn: Pfn) => (Number(pfn - array.start) / Number(lengthOf(array))) * width;
  const draw = ({ start, end }: Range) => box(xOf(start), BAR.top, Math.max(xOf(end) - xOf(start), 1), BAR.height);
  const longest = `[${hex(array.end)}]`;
  const count = min(
    BigInt(Math.max(Math.floor(width / (textWidth(longest, { size: 12, mono: true }) + 16)), 1)),
    lengthOf(array),
  );
  const first = clamp((selected ?? config.archPfnOffset) - count / 2n, array.start, array.end - count);
  const pitch = width / Number(count);
  const entries = Array.from({ length: Number(count) }, (_, at) => {
    const pfn = first + BigInt(at);
    const ram = runAt(state.ram, pfn);
    const kind = ram ? `node ${ram.node}` : runAt(state.freed, pfn) ? 'freed' : 'hole';
    return { pfn, index: pfn - config.archPfnOffset, x: at * pitch, kind, tone: ram && nodeTone(ram.node) };
  });
  const toned = state.ram.map((run) => ({ ...run, tone: nodeTone(run.node), label: `node ${run.node}` }));
  return {
    xOf,
    draw,
    pitch,
    entries,
    ram: pathsByTone(toned, draw),
    freed: state.freed.map(draw).join(''),
    funnel: `M${xOf(first)} ${BAR.top + BAR.height}H${xOf(first + count)}L${width} ${ENTRIES.top}H0z`,
    pfnAt: (x: number, y: number): Pfn =>
      y < ENTRIES.top
        ? array.start + BigInt(Math.floor((x / width) * Number(lengthOf(array))))
        : first + BigInt(Math.floor(x / pitch)),
  };
}
