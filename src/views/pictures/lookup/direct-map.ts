// A frame has two virtual addresses to its name: its data's in the direct map, and its struct page's. The PFN joins them.
import { formatBytes, hex } from '../../../core/base/format';
import { clip, gapsIn, lengthOf, type Range, spanOf, totalLength, union } from '../../../core/base/runs';
import { max, min, type Pfn } from '../../../core/base/units';
import { lowmemEnd } from '../../../core/mm/placement';
import { formatAmount, formatPfn } from '../../../core/words/numbers';
import { storedWordings } from '../../../core/words/walk';
import { bottomOf, box, type Marks, type Point, topOf } from '../../drawing/marks';
import { type Colour, nodeColour } from '../../drawing/palette';
import { arrow, band, cross, elbow, midway, outline, type Span } from '../../drawing/shapes';
import { labelNear } from '../../drawing/text';
import { pfnBox } from './arithmetic';
import { type ArrayRow, arrayMarks, cellOf, piecesOf, SWATCHES, selectedCell, spread } from './array';
import { type Context, onMove, stacked, tagged } from './context';
import { down, frameTop } from './to-strip';

export const DIRECT_MAP_HEIGHT = 250;

const MOST_STRETCHES = 24;

/** Memory is to one scale, and a long hole is shortened. Both maps get the same shape, since both are in PFN order. */
function stretchesOf(memory: readonly Range<Pfn>[], pfn: Pfn) {
  const span = { start: min(spanOf(memory).start, pfn), end: max(spanOf(memory).end, pfn + 1n) };
  if (memory.length > MOST_STRETCHES) return [{ ...span, weight: 1 }];
  const total = Number(totalLength(memory));
  return [
    ...memory.map((run) => ({ ...run, weight: Math.max(Number(lengthOf(run)), total / 12) })),
    ...gapsIn(memory, span).map((run) => ({ ...run, weight: Math.min(Number(lengthOf(run)), total / 4) })),
  ].sort((a, b) => (a.start < b.start ? -1 : 1));
}

function directMap({ machine: { config, state } }: Context, row: ArrayRow): Marks {
  const end = config.zoneNames.includes('HighMem') ? lowmemEnd(config) : spanOf(state.ram).end;
  const mapped = [
    ...clip(state.ram, { start: 0n, end }).map((run) => ({ run, fill: nodeColour(run.node) })),
    ...state.devices.filter(({ type }) => type !== 'private').map((run) => ({ run, fill: 'device' as const })),
  ];
  let drawnTo = -Infinity;
  return [
    box({ ...row.place(spanOf(row.stretches)), ...SWATCHES.unmapped, radius: 2, hint: 'These frames are not mapped' }),
    mapped.map(({ run, fill }): Marks => {
      const at = row.place(run);
      if (at.width < 2 && Math.abs(at.x - drawnTo) < 3) return undefined;
      drawnTo = at.x;
      const pick = ({ x }: Point) => {
        const offset = BigInt(Math.floor(Math.max((x - at.x) / at.width, 0) * Number(lengthOf(run))));
        return { selection: min(run.start + offset, run.end - 1n), back: undefined };
      };
      const hint = `${formatAmount(config, lengthOf(run) * config.pageSize)} of data`;
      return box({ ...at, width: Math.max(at.width, 2), fill, radius: 2, pick, hint, name: 'direct-map' });
    }),
  ];
}

/** A map's name and scale stand at its outer edge, clear of the arrows to the PFN. */
function title(row: ArrayRow, wordings: string[], fill: Colour, pointedAt: number): Marks {
  const y = row.y - 12;
  const sides: Span[] = [
    { left: row.left, right: pointedAt - 10 },
    { left: pointedAt + 10, right: row.right },
  ];
  const style = { size: 12, font: 'bold', fill, halo: 'panel' } as const;
  const places = wordings.flatMap((words) =>
    sides.map((side) => labelNear([words], { ...side, x: side.left, y }, style)),
  );
  return places.find(Boolean);
}

export function drawDirectMap(context: Context): Marks {
  const { machine, walk, left, right, grow, joined, narrow } = context;
  if (!walk) return undefined;
  const { config, state } = machine;
  const { pfn, page = 0n, data, stored } = walk;
  const [cellHeight, rise] = [grow(28, 40), grow(70, 100)];
  const height = 44 + rise + cellHeight + 28;
  const [top = 0] = stacked(context, [height], [0.3, 3]);
  const [middle, apart] = [(left + right) / 2, narrow ? 8 : 24];
  const stretches = stretchesOf(union([...state.ram, ...state.devices]), pfn);
  const at = { y: top + 44 + rise, height: cellHeight };
  const dataRow = spread(stretches, { ...at, left, right: middle - apart });
  const pageRow = spread(stretches, { ...at, left: middle + apart, right });
  const [dataCell, pageCell] = [cellOf(dataRow, pfn), cellOf(pageRow, pfn)];
  const lane = top + 46;
  const number = pfnBox(context, middle, lane - 14, 28);

  /** The arrow between the PFN and one of its two places. */
  function link(cell: Point, step: number, outwards: boolean, wordings: string[]): Marks {
    const toLeft = cell.x < middle;
    const edge = { x: toLeft ? number.at.x - 3 : number.at.x + number.at.width + 3, y: lane };
    const end = { x: cell.x, y: cell.y - 4 };
    const below = toLeft ? cell.x > edge.x - 14 : cell.x < edge.x + 14;
    const start = below ? { x: cell.x, y: lane + 16 } : edge;
    const points = [start, ...(below ? [] : [{ x: cell.x, y: lane }]), end];
    const bounds = toLeft ? { left, right: middle } : { left: middle, right };
    return [
      elbow((outwards ? points : points.reverse()) as [Point, ...Point[]]),
      tagged({ x: cell.x, y: lane + rise / 2 - 8 }, step, wordings, bounds, toLeft ? 'right' : 'left'),
    ];
  }

  const frame = `frame ${formatPfn(config, pfn)}`;
  const below = (cell: Point) => ({ x: cell.x, y: at.y + cellHeight + 26 });
  const ends = {
    data: {
      from: below(bottomOf(dataCell)),
      address: pfn * config.pageSize,
      wordings: [`its data is ${frame}`, 'its data'],
    },
    page: { from: below(bottomOf(pageCell)), address: stored?.address, wordings: storedWordings(config, walk) },
  };
  /** The walk ends in one place, and a thin arrow shows the other. */
  function toFrame(to: keyof typeof ends, step?: number): Marks {
    const { from, address, wordings } = ends[to];
    const end = joined && address !== undefined ? frameTop(context, address) : { x: from.x, y: from.y + 36 };
    if (step) return down(context, from, address, step, wordings);
    const colour = to === 'data' ? 'node0' : 'pages-ink';
    const y = from.y + Math.min(16, (midway(from, end).y - from.y) / 2);
    const place = end.x < from.x ? { left: from.x + 8, right } : { left, right: from.x - 8 };
    const style = { size: 12, fill: colour, halo: 'paper' } as const;
    const other = end.x < from.x ? { left, right: from.x - 30 } : { left: from.x + 30, right };
    return [
      arrow(from, end, { colour }),
      [place, other].map((side) => labelNear(wordings, { ...side, x: from.x, y }, style)).find(Boolean),
    ];
  }
  const addressUnder = (row: ArrayRow, cell: Point, address: bigint) =>
    labelNear(
      [hex(address)],
      { left: row.left, right: row.right, x: cell.x, y: cell.y + 14 },
      { size: 12, font: 'code' },
    );

  const [perFrame, perPage] = [config.pageSize, config.structPageSize].map(formatBytes);
  const map = { flatmem: 'mem_map', classic: 'Sections’ arrays', vmemmap: 'vmemmap' }[config.model];
  const note =
    config.model === 'vmemmap' ? 'not to scale' : 'the struct pages lie in the direct map too, and are drawn apart';
  return [
    band({ left, right, top, bottom: top + height }, 'Virtual addresses', [note, 'not to scale']),
    directMap(context, dataRow),
    arrayMarks(context, pageRow, piecesOf(machine, spanOf(stretches)), () => []),
    title(
      dataRow,
      [`Direct map: each frame’s ${perFrame} of data`, 'Direct map: the data', 'Direct map'],
      'node0',
      topOf(dataCell).x,
    ),
    title(
      pageRow,
      [`${map}: each frame’s ${perPage} struct page`, `${map}: struct pages`, map, 'Map'],
      'pages-ink',
      topOf(pageCell).x,
    ),
    number.marks,
    selectedCell(pageRow, pfn),
    addressUnder(pageRow, bottomOf(pageCell), page),
    data !== undefined && [
      { ...outline(dataCell), fill: dataCell.width < 9 ? 'selection' : undefined, name: 'data' },
      addressUnder(dataRow, bottomOf(dataCell), data),
    ],
    onMove(context, 'pa', (step) => link(topOf(dataCell), step, false, ['subtract the base, and shift', '__pa'])),
    onMove(context, 'toPage', (step) => link(topOf(pageCell), step, true, ['pfn_to_page'])),
    onMove(context, 'read', (step) => [toFrame('page', step), toFrame('data')]),
    onMove(context, 'toPfn', (step) => link(topOf(pageCell), step, false, ['page_to_pfn'])),
    onMove(context, 'va', (step) => link(topOf(dataCell), step, true, ['shift, and add the base', '__va'])),
    onMove(context, 'touch', (step) => [toFrame('data', step), stored && toFrame('page')]),
    onMove(context, 'notMapped', (step) => [
      link(topOf(dataCell), step, true, ['not mapped']),
      cross({ x: topOf(dataCell).x, y: at.y + cellHeight / 2 }),
    ]),
  ];
}
