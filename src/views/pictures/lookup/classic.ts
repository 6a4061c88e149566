// Classic sparse: a table leads to a pointer, and the pointer lies before one small array.
import { formatSpan, plural } from '../../../core/base/format';
import { byStart, lengthOf, type Range, spanOf, subtract, totalLength, toUnits, union } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { describedPfns, pfnToPage, sectionOf } from '../../../core/mm/lookup';
import { sectionPfns } from '../../../core/mm/sections';
import { formatAmount, formatPfn, isToy } from '../../../core/words/numbers';
import { bottomOf, centreOf, type Marks, type Point, text, topOf } from '../../drawing/marks';
import { badge, band, cross, elbow } from '../../drawing/shapes';
import { labelIn, wrapped } from '../../drawing/text';
import { arithmetic, ghost } from './arithmetic';
import { type ArrayRow, arrayMarks, cellOf, piecesOf, spread } from './array';
import { type Context, memblockRefusal, onMove, type Subject, stacked, tagged } from './context';
import { ONE_SCALE, type RowContents } from './one-scale';
import { sectionTable, tableHeights } from './section-table';
import { lastArrow, ribbons } from './to-strip';

export const CLASSIC_HEIGHT = 280;

/** On a real machine, the selected section's array gets this much of the row, and the row this much of the band. */
const MAGNIFIED = 0.3;
const ARRAYS = 0.78;

const BETWEEN_ARRAYS = 4;

/** The holes take no room in the row. Only the toy's bias, which is to scale, needs as much as they would. */
export function classicContents({ machine: { config, state } }: Subject, width: number): RowContents {
  const described = describedPfns(config, state);
  const span = { start: 0n, end: isToy(config) ? spanOf(described).end : totalLength(described) };
  return { solid: [span], span, width: isToy(config) ? width : ARRAYS * width };
}

/** The arrays side by side, without the holes. The toy's are in order of address and to scale, as is the bias. */
function arraysOf(context: Context, own: Range<Pfn> | undefined, y: number, height: number): ArrayRow {
  const { machine, left, right, narrow, alignment } = context;
  const { config, state } = machine;
  const described = describedPfns(config, state);
  const total = Number(totalLength(described));
  const toScale = alignment && total * Number(config.structPageSize) * alignment.perByte;
  /** The arrays end at the right, and take `width` between them. */
  function packed(arrays: (Range<Pfn> & { weight: number })[], width: number) {
    const gap = Math.min(BETWEEN_ARRAYS, width / (8 * arrays.length));
    return spread(arrays, { left: Math.max(right - width - gap * (arrays.length - 1), left), right, y, height }, gap);
  }
  if (isToy(config)) {
    const arrays = union(state.sections).flatMap((run) =>
      Array.from({ length: Number(lengthOf(run)) }, (_, index) => {
        const start = run.start + BigInt(index);
        return { ...sectionPfns(config, { start, end: start + 1n }), weight: 1 };
      }),
    );
    const address = ({ start }: Range<Pfn>) => pfnToPage(config, state, start) ?? 0n;
    arrays.sort((a, b) => Number(address(a) - address(b)));
    const share = Math.max(total / Number(spanOf(described).end), narrow ? ARRAYS : 0);
    return packed(arrays, toScale ?? share * (right - left - BETWEEN_ARRAYS * (arrays.length - 1)));
  }
  if (toScale) {
    const arrays = own ? [...subtract(described, [own]), own].sort(byStart) : described;
    const weighted = arrays.map(({ start, end }) => ({ start, end, weight: Number(end - start) }));
    return packed(weighted, toScale);
  }
  const others = subtract(described, own ? [own] : []).map((run) => ({
    ...run,
    weight: Math.max(Number(lengthOf(run)) / total, 0.02),
  }));
  const magnified = own ? [{ ...own, weight: MAGNIFIED / (1 - MAGNIFIED) }] : [];
  const arrays = [...others, ...magnified].sort(byStart);
  return spread(arrays, { left: right - ARRAYS * (right - left), right, y, height }, BETWEEN_ARRAYS);
}

/** Under each stretch, the sections whose arrays it holds. */
function sectionNames({ machine: { config } }: Context, row: ArrayRow): Marks {
  return row.stretches.map((stretch) => {
    if (stretch.right - stretch.left < 12) return undefined;
    const sections = toUnits(stretch, config.pagesPerSection);
    const numbers = formatSpan(sections);
    const at = { x: stretch.left - 2, y: row.y + row.height + 2, width: stretch.right - stretch.left + 4, height: 18 };
    return labelIn(at, [`${lengthOf(sections) > 1n ? 'sections' : 'section'} ${numbers}`, numbers], {
      size: 12,
      fill: 'muted',
      halo: 'panel',
    });
  });
}

/** The room that the holes would have taken says that they take none. */
function holeNote({ machine: { config, state }, left }: Context, row: ArrayRow): Marks {
  const width = row.left - left - 16;
  const hasHole =
    subtract([spanOf(state.sections)], state.sections).length > 0 ||
    spanOf(config.bootRam).start >= config.pagesPerSection;
  if (!hasHole || width < 170) return undefined;
  const style = { font: 'bold', size: 12, fill: 'pages-ink' } as const;
  const ragged = subtract(describedPfns(config, state), union([...state.ram, ...state.devices])).length > 0;
  const lines = wrapped(
    `Empty sections get no array, so ${ragged ? 'they cost' : 'the hole costs'} no struct pages.`,
    width,
    style,
  );
  const middle = row.y + row.height / 2 + 2;
  return lines.map((line, at) =>
    text(line, { ...style, x: left, y: middle + (at - (lines.length - 1) / 2) * 15.5, anchor: 'start' }),
  );
}

export function drawClassic(context: Context): Marks {
  const { machine, walk, left, right, grow, alignment } = context;
  const { config, state } = machine;
  const table = tableHeights(context);
  const [ghostTop, ghostHeight, cellHeight, foot] = [grow(38, 44), grow(18, 22), grow(24, 34), grow(0, 4) > 1 ? 22 : 4];
  const lead = ghostTop + ghostHeight + grow(26, 34);
  const bandHeight = lead + cellHeight + foot;
  const heights = [table.bits, table.band, bandHeight];
  const [bitsTop = 0, tableTop = 0, top = 0] = stacked(context, heights, [0, 1, 0.5, 1.6], { block: 2, lead });
  const { marks, entry, bits } = sectionTable(context, bitsTop, tableTop);

  const present = walk?.page !== undefined && sectionOf(config, state, walk.pfn);
  const own = present ? sectionPfns(config, { start: walk.section, end: walk.section + 1n }) : undefined;
  const row = arraysOf(context, own, top + lead, cellHeight);
  const pieces = piecesOf(machine, spanOf(row.stretches));
  const arrayLabels = (piece: Range) => {
    const arrays = lengthOf(piece) / config.pagesPerSection;
    const size = formatAmount(config, lengthOf(piece) * config.structPageSize);
    if (alignment) return arrays > 0n ? [`${plural(arrays, 'array')}: ${size}`, size] : [];
    const magnified = own && piece.start >= own.start && piece.end <= own.end;
    if (magnified) return [plural(lengthOf(piece), 'struct page'), 'one array'];
    return arrays > 0n ? [plural(arrays, 'array'), `${arrays}`] : [];
  };

  const array = own && row.place(own);
  const toScale = array && own && array.x - (Number(own.start) * array.width) / Number(lengthOf(own));
  const pointsAt = own?.start === 0n || isToy(config) ? Math.max(toScale ?? left, left) : left;
  const lane = top + ghostTop + ghostHeight + grow(11, 15);
  const bias = formatPfn(config, own?.start ?? 0n);
  const notes = isToy(config) ? ['a small array of struct pages for each section', 'an array each'] : ['not to scale'];
  return [
    !context.lacks('section-table') && marks,
    band({ left, right, top, bottom: top + bandHeight }, 'Virtual addresses', alignment ? ONE_SCALE : notes),
    ribbons(context, row),
    arrayMarks(context, row, pieces, isToy(config) ? undefined : arrayLabels),
    foot >= 18 && sectionNames(context, row),
    holeNote(context, row),
    entry &&
      array &&
      onMove(context, 'pointer', (step) => {
        const [from, y] = [bottomOf(entry), top + ghostTop - 11];
        const biased = array.x - pointsAt > 4;
        const corner = { x: pointsAt, y };
        const path: [Point, ...Point[]] = [
          from,
          { x: from.x, y },
          corner,
          { x: pointsAt, y: biased ? top + ghostTop : lane },
        ];
        const wordings = [
          `section_mem_map points to where struct page 0 would be if this array went back that far`,
          'section_mem_map points to where struct page 0 would be',
          'where struct page 0 would be',
          `${bias} before its array`,
          bias,
        ];
        const at = { x: pointsAt, y: top + ghostTop, width: array.x - pointsAt, height: ghostHeight };
        return [
          elbow(path),
          badge({ x: from.x, y: Math.max(top - 3, from.y + 11) }, step),
          biased && ghost(at, wordings),
        ];
      }),
    own && walk && arithmetic(context, row, { x: pointsAt, y: lane, lane, count: walk.pfn, covered: true }),
    bits &&
      onMove(context, 'flags', (step, { pfn, stops }) => {
        const from = bottomOf(cellOf(row, pfn));
        const [x, y, end] = [right + 7, from.y + 4, { x: bits.x + bits.width + 2, y: centreOf(bits).y }];
        return [
          elbow([from, { x: from.x, y }, { x, y }, { x, y: end.y }, end]),
          tagged(
            { x: right, y: tableTop + table.band + 2 },
            step,
            ['read the section number', 'section'],
            context,
            'left',
          ),
          stops && cross(bottomOf(bits)),
        ];
      }),
    walk &&
      memblockRefusal(
        context,
        sectionOf(config, state, walk.pfn) ? topOf(cellOf(row, walk.pfn)) : { x: (left + right) / 2, y: lane },
      ),
    lastArrow(context, row),
  ];
}
