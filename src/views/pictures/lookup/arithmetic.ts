// The one thing that all three models do: count struct pages from a base pointer.
import { formatPfn } from '../../../core/words/numbers';
import { box, grown, type Marks, type Point, path, type Rect, text, topOf, within } from '../../drawing/marks';
import { arrow, badge, dot, elbow } from '../../drawing/shapes';
import { extentOf, labelIn, labelNear, textWidth } from '../../drawing/text';
import { type ArrayRow, cellOf, selectedCell } from './array';
import { type Context, onMove, RED_LABEL } from './context';

export interface Base extends Point {
  /** The pointer's name, where the picture has not given it elsewhere. */
  name?: string;
  /** What is added to it to reach the selected struct page. */
  count: bigint;
  /** The height at which the arrow runs along. */
  lane: number;
  /** Something is drawn just above the arrow, so its words go on the arrow itself. */
  covered?: boolean;
  /** The picture does not show the PFN elsewhere, so the words say that the count is the PFN. */
  namesPfn?: boolean;
}

const NAME = { font: 'code', size: 13 } as const;

const nameEnd = ({ x, name }: Base) => (name ? x + textWidth(name, NAME) : x);

/** Where the badge of the addition goes: near the arrow's end, and clear of the pointer's name. */
export function sumAt({ walk, right }: Context, row: ArrayRow, base: Base): Point {
  const end = walk ? topOf(cellOf(row, walk.pfn)).x : base.x;
  const x = end - nameEnd(base) > 70 ? end - 44 : Math.max(end, nameEnd(base)) + 22;
  return { x: Math.min(x, right - 10), y: base.lane };
}

export function arithmetic(context: Context, row: ArrayRow, base: Base): Marks {
  const { walk, machine, right } = context;
  const pointer = base.name !== undefined && [
    dot(base, 3.5, 'ink'),
    path(`M${base.x} ${base.y}V${base.lane - 18}`, { stroke: 'ink' }),
    text(base.name, { ...NAME, x: base.x + 5, y: base.lane - 12, anchor: 'start', rank: 3 }),
  ];
  if (walk?.page === undefined) return pointer;
  const cell = topOf(cellOf(row, walk.pfn));
  const [start, turn, end] = [
    { x: base.x, y: base.lane },
    { x: cell.x, y: base.lane },
    { x: cell.x, y: cell.y - 3 },
  ];
  const sum = sumAt(context, row, base);
  const count = formatPfn(machine.config, base.count);
  function tag(step: number, wordings: string[]) {
    const before = { x: sum.x, y: sum.y - (base.covered ? 0 : 12), left: nameEnd(base) + 16, right: sum.x - 14 };
    const after = { x: sum.x, y: sum.y, left: Math.max(sum.x + 16, cell.x + 8), right };
    const labels = wordings.flatMap((words) => [before, after].map((place) => labelNear([words], place, RED_LABEL)));
    const label = labels.find(Boolean);
    return [label && base.covered && box({ ...grown(extentOf(label), 3), fill: 'panel' }), badge(sum, step), label];
  }
  return [
    pointer,
    onMove(context, 'add', (step) => [
      elbow([start, turn, end]),
      tag(step, [
        ...(base.namesPfn ? [`+ ${count} struct pages (the PFN)`] : []),
        `+ ${count} struct pages`,
        `+ ${count}`,
      ]),
      selectedCell(row, walk.pfn),
    ]),
    walk.follows === 'page_to_pfn' && selectedCell(row, walk.pfn),
    onMove(context, 'subtract', (step) => [
      cell.x - base.x > 16 ? elbow([end, turn, start]) : elbow([end, turn]),
      tag(step, [`${count} struct pages from ${base.name ?? 'section_mem_map'}`, `${count} struct pages`, count]),
    ]),
  ];
}

/** Joins the PFN's box to the badge of the addition, or on the way back leads from that badge to the box. */
export function feedLine(context: Context, pfn: Rect, sum: Point): Marks {
  const foot = { x: within(sum.x, pfn.x + 6, pfn.x + pfn.width - 6), y: pfn.y + pfn.height };
  const feed = { x: sum.x, y: sum.y - 11 };
  const line = `M${foot.x} ${foot.y}L${feed.x} ${feed.y}`;
  return [
    onMove(context, 'add', () => path(line, { stroke: 'selection', strokeWidth: 1.5 })),
    onMove(context, 'subtract', () => arrow(feed, foot)),
  ];
}

/** Addresses that a pointer passes over, although no struct pages lie there. */
export const ghost = (at: Rect, wordings: readonly string[]): Marks => [
  box({ ...at, stroke: 'pages-ink', dashed: true, radius: 3, name: 'bias' }),
  labelIn(at, wordings, { size: 12, fill: 'pages-ink' }),
];

/** The PFN that a lookup starts from or ends at, in a red box with its middle as near to `x` as there is room. */
export function pfnBox({ machine, walk, left, right }: Context, x: number, y: number, height: number) {
  const words = `PFN ${formatPfn(machine.config, walk?.pfn ?? 0n)}`;
  const style = { font: 'bold', size: 15 } as const;
  const width = textWidth(words, style) + 28;
  const at = { x: within(x - width / 2, left, right - width), y, width, height };
  const marks = [
    box({ ...at, fill: 'paper', stroke: 'selection', strokeWidth: 1.5, radius: 4 }),
    labelIn(at, [words], style),
  ];
  return { at, marks: walk && marks };
}
