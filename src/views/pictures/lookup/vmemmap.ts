// vmemmap: one array of addresses, of which the page table maps only the parts that are needed.
import { hex } from '../../../core/base/format';
import { byStart, gapsIn, lengthOf, spanOf, totalLength, union } from '../../../core/base/runs';
import { max, min } from '../../../core/base/units';
import { architectures } from '../../../core/kernel/arch';
import { backedPfns } from '../../../core/mm/lookup';
import { isUnplaced } from '../../../core/mm/placement';
import { isToy } from '../../../core/words/numbers';
import { box, centreOf, type Marks, type Rect } from '../../drawing/marks';
import { band, outline, ribbon } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import { arithmetic, feedLine, ghost, pfnBox, sumAt } from './arithmetic';
import { type ArrayRow, arrayMarks, cellOf, piecesOf, spread } from './array';
import { type Context, memblockRefusal, rowHeight, type Subject, stacked } from './context';
import { ONE_SCALE, type RowContents, rowToScale } from './one-scale';
import { pageTable, pageTableHeight, showsEveryEntry } from './page-table';
import { sectionTable, tableHeights } from './section-table';
import { lastArrow, ribbons } from './to-strip';

export const VMEMMAP_HEIGHT = 280;

/** Where RAM starts high, the pointer is moved back, so that the area need not start with unused addresses. */
const biasOf = ({ machine, walk }: Subject, width: number) =>
  machine.config.vmemmapArea.origin > 0n && walk?.follows !== 'pfn_valid' ? 0.18 * width : 0;

export function vmemmapContents(subject: Subject, width: number): RowContents {
  const { config, state } = subject.machine;
  const solid = union(backedPfns(config, state));
  const start = min(config.vmemmapArea.origin / config.pageSize, spanOf(solid).start);
  const end = max(spanOf(solid).end, subject.walk ? subject.walk.pfn + 1n : 0n);
  return { solid, span: { start, end }, width: width - biasOf(subject, width) };
}

/** The mapped stretches are to one scale. A long unmapped one is shortened, since it costs nothing. */
function arrayOf(context: Context, y: number, height: number): { row: ArrayRow; breaks?: Marks } {
  const { machine, walk, left, right, lacks, alignment } = context;
  const { config } = machine;
  const contents = vmemmapContents(context, right - left);
  const { solid: mapped, span } = contents;
  const { start } = span;
  const at = { left: right - contents.width, right, y, height };
  const limit = config.nrMemSections * config.pagesPerSection;
  const selected = walk ? walk.pfn + 1n : 0n;
  if (alignment) {
    const after = isToy(config) ? undefined : { start: span.end, end: max(limit, span.end) };
    return rowToScale(config, contents, alignment.perByte, at, after);
  }
  if (isToy(config)) {
    // Boxes without numbers can be narrow enough for all that could exist to fit.
    const end = lacks('numbers') || selected > spanOf(mapped).end ? limit : spanOf(mapped).end;
    return { row: spread([{ start, end: max(end, start + 1n), weight: 1 }], at) };
  }
  const total = Number(totalLength(mapped));
  const gaps = gapsIn(mapped, { start, end: max(limit, spanOf(mapped).end) });
  const [least, most] = [total / Math.max(14, 4 * mapped.length), total / Math.max(6, 2 * gaps.length)];
  const stretches = [
    ...mapped.map((run) => ({ ...run, weight: Math.max(Number(lengthOf(run)), least) })),
    ...gaps.map((run) => ({ ...run, weight: Math.min(Number(lengthOf(run)), most) })),
  ];
  return { row: spread(stretches.sort(byStart), at) };
}

/** The kernel's whole address space, not to scale, and the place of the vmemmap in it. */
function addressSpace({ machine: { config }, left, right, narrow }: Context, y: number, height: number) {
  const addressed = !narrow && !isToy(config) && config.wordBits === 64;
  const areas = [
    { name: 'direct map of RAM', short: 'direct map', start: config.linearMap.start, weight: 3 },
    { name: 'vmemmap area', short: 'vmemmap', start: config.vmemmapArea.start, weight: 2.5 },
  ].sort((a, b) => (a.start < b.start ? -1 : 1));
  const other = { name: '…', short: '…', start: undefined, weight: 0.6 };
  const user = { name: 'user space', short: 'user', start: undefined, weight: 1.6 };
  const all = [
    ...(architectures[config.arch].ownAddressSpace ? [] : [user]),
    ...areas.flatMap((area) => [area, other]),
  ];
  const unit = (right - left + 4) / all.reduce((sum, { weight }) => sum + weight, 0);
  let x = left;
  let area: Rect | undefined;
  const marks = all.map(({ name, short, start, weight }): Marks => {
    const at = { x, y, width: weight * unit - 4, height };
    const own = start === config.vmemmapArea.start;
    x += weight * unit;
    if (own) area = at;
    const place = own && architectures[config.arch].exampleVmemmap ? 'perhaps at' : 'at';
    const wordings = [
      ...(addressed && start !== undefined && !isUnplaced(config, own ? 'vmemmap' : 'directMap')
        ? [`${short} ${place} ${hex(start)}`]
        : []),
      name,
      short,
    ];
    const paint = own ? ({ fill: 'pages-paper', stroke: 'pages-ink' } as const) : ({ fill: 'well' } as const);
    return [
      box({ ...at, ...paint, radius: 3, name }),
      labelIn(at, wordings, { size: 12, fill: own ? 'ink' : 'muted' }),
    ];
  });
  return { marks, area: area as Rect };
}

/** `pfn_valid` does not look at the vmemmap, but at the section table. */
function drawInvalid(context: Context): Marks {
  const { machine, walk, left, right } = context;
  const table = tableHeights(context);
  const cellHeight = rowHeight(context, 24, 36);
  const [bitsTop = 0, tableTop = 0, top = 0] = stacked(
    context,
    [table.bits, table.band, cellHeight + 42],
    [0, 1, 0.5, 1.5],
    { block: 2, lead: 32 },
  );
  const { row, breaks } = arrayOf(context, top + 32, cellHeight);
  return [
    sectionTable(context, bitsTop, tableTop).marks,
    band({ left, right, top, bottom: top + cellHeight + 42 }, 'Virtual addresses', ['the vmemmap']),
    ribbons(context, row),
    arrayMarks(context, row, piecesOf(machine, spanOf(row.stretches))),
    breaks,
    walk && { ...outline(cellOf(row, walk.pfn)), dashed: true, strokeWidth: 1.5 },
    walk && memblockRefusal(context, centreOf(cellOf(row, walk.pfn))),
  ];
}

export function drawVmemmap(context: Context): Marks {
  const { machine, walk, left, right, grow, alignment, level } = context;
  if (walk?.follows === 'pfn_valid') return drawInvalid(context);
  const { config } = machine;
  const [spaceHeight, funnel, cellHeight] = [grow(20, 28), grow(42, 62), rowHeight(context, 26, 38)];
  const lead = 30 + spaceHeight + funnel;
  const bandHeight = lead + cellHeight + (level ? grow(8, 12) : 12);
  const walked = !context.lacks('page-table') && (showsEveryEntry(context) || walk?.moves.includes('translate'));
  // Beside a side that needs more height above its row, there is room to start from the PFN as that one does.
  const boxHeight = level && level - lead - context.top > 44 ? grow(26, 34) : 0;
  const [boxTop = 0, top = 0, tableTop = 0] = walked
    ? stacked(context, [boxHeight, bandHeight, pageTableHeight(context)], [0, 0, 1, 1.7], { block: 1, lead })
    : stacked(context, [boxHeight, bandHeight], [0, 1, 3], { block: 1, lead });

  const bias = biasOf(context, right - left);
  const { row, breaks } = arrayOf(context, top + lead, cellHeight);
  const { marks, area } = addressSpace(context, top + 30, spaceHeight);
  const table = walked ? pageTable(context, row, tableTop) : undefined;
  const base = { name: 'vmemmap', x: left, y: row.y, lane: row.y - 18, count: walk?.pfn ?? 0n, namesPfn: true };
  const sum = sumAt(context, row, base);
  const pfn = boxHeight > 0 && pfnBox(context, sum.x, boxTop, boxHeight);
  const share = isToy(config)
    ? Number(spanOf(row.stretches).end) / Number(config.nrMemSections * config.pagesPerSection)
    : 1;
  const opening = ribbon(
    { left: area.x, right: area.x + area.width * Math.min(share, 1), y: area.y + area.height },
    row,
  );
  return [
    band(
      { left, right, top, bottom: top + bandHeight },
      'Virtual addresses',
      alignment ? ONE_SCALE : [...(isToy(config) ? ['each amber box is a struct page'] : []), 'not to scale'],
    ),
    pfn && [pfn.marks, feedLine(context, pfn.at, sum)],
    marks,
    { ...opening, fillOpacity: 0.16 },
    bias > 0 &&
      ghost({ x: left, y: row.y, width: bias - 2, height: cellHeight }, [
        'before the area: no RAM',
        'before the area',
        'no RAM',
      ]),
    arrayMarks(context, row, piecesOf(machine, spanOf(row.stretches))),
    breaks,
    arithmetic(context, row, base),
    table ? table.marks : ribbons(context, row),
    lastArrow(context, row, table?.exit),
  ];
}
