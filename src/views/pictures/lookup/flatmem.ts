// FLATMEM: one array, straight through the holes.
import { formatCount } from '../../../core/base/format';
import { clip, lengthOf, totalLength, union } from '../../../core/base/runs';
import type { FlatArray } from '../../../core/mm/state';
import { formatAmount, formatPfn, isToy } from '../../../core/words/numbers';
import { bottomOf, box, centreOf, type Marks, path, topOf, within } from '../../drawing/marks';
import { band, cross, elbow } from '../../drawing/shapes';
import { labelIn, labelNear } from '../../drawing/text';
import { arithmetic, feedLine, ghost, pfnBox, sumAt } from './arithmetic';
import { type ArrayRow, arrayMarks, cellOf, type Piece, piecesOf, spread } from './array';
import { type Context, numberedArrow, onMove, rowHeight, type Subject, stacked, tagged } from './context';
import { ONE_SCALE, type RowContents, rowToScale } from './one-scale';
import { lastArrow, ribbons } from './to-strip';

export const FLATMEM_HEIGHT = 230;

/** What the holes cost, under the largest of them. */
function holeCaption(context: Context, row: ArrayRow, pieces: readonly Piece[], y: number): Marks {
  const { config } = context.machine;
  const holes = pieces.filter(({ kind }) => kind === 'hole');
  const [first] = holes;
  if (!first) return undefined;
  const widest = holes.reduce((best, each) => (lengthOf(each) > lengthOf(best) ? each : best), first);
  const count = totalLength(holes);
  const wasted = `${formatAmount(config, count * config.structPageSize)} wasted`;
  const wordings = [`${formatCount(count)} struct pages describe nothing: ${wasted}`, `${wasted} on holes`, wasted];
  const place = { x: centreOf(row.place(widest)).x, y, left: context.left, right: context.right };
  return labelNear(wordings, place, { font: 'bold', size: 12, fill: 'pages-ink', halo: 'pages-paper' });
}

/** The pixels that are kept free before the array and after it. */
function marginsOf({ machine, walk }: Subject, array: FlatArray, width: number) {
  const { config } = machine;
  const offset = config.archPfnOffset;
  // The shift is to scale where that leaves both it and the array room to be seen.
  const share = Number(offset) / Number(offset + lengthOf(array));
  const shift = offset > 0n ? within(share, isToy(config) ? 0 : 0.2, 0.3) * width : 0;
  const pastEnd = walk?.moves.includes('pastMaxMapnr') && walk.pfn >= array.end;
  // Memory that could not be added above the array would have needed entries after its end.
  const refused = machine.outcome.result === 'EOPNOTSUPP' ? machine.outcome.obstacle : undefined;
  const wanted = refused ? refused.end / config.pageSize - array.end : 0n;
  const lacking = wanted > 0n ? within(Number(wanted) / Number(wanted + lengthOf(array)), 0.15, 0.3) * width : 0;
  return { shift, pastEnd, lacking, beyond: Math.max(pastEnd ? 36 : 0, lacking) };
}

export function flatmemContents(subject: Subject, array: FlatArray, width: number): RowContents {
  const { shift, beyond } = marginsOf(subject, array, width);
  const span = { start: array.start, end: array.end };
  return { solid: clip(union(subject.machine.state.ram), span), span, width: width - shift - beyond };
}

export function drawFlatmem(context: Context, array: FlatArray): Marks {
  const { machine, walk, left, right, grow, alignment, level } = context;
  const { config } = machine;
  const offset = config.archPfnOffset;
  const [boxHeight, lead] = [level ? grow(26, 34) : grow(28, 34), grow(72, 84)];
  const cellHeight = rowHeight(context, 30, 42);
  const bandHeight = lead + cellHeight + 28;
  const [boxTop = 0, top = 0] = stacked(context, [boxHeight, bandHeight], [0.35, 0.7, 2.6], { block: 1, lead });

  const { shift, pastEnd, lacking, beyond } = marginsOf(context, array, right - left);
  const at = { left: left + shift, right: right - beyond, y: top + lead, height: cellHeight };
  const scaled = alignment && rowToScale(config, flatmemContents(context, array, right - left), alignment.perByte, at);
  const row = scaled?.row ?? spread([{ start: array.start, end: array.end, weight: 1 }], at);
  const pieces = piecesOf(machine, array);
  const before = { x: left, y: row.y, width: shift - 2, height: cellHeight };
  const lane = row.y - 20;
  const origin = row.place({ start: offset, end: offset + 1n }).x;
  const base = { name: 'mem_map', x: origin, y: row.y, lane, count: (walk?.pfn ?? 0n) - offset };

  const after = { ...before, x: row.right + 2, width: beyond - 2 };
  const outside = pastEnd
    ? { x: row.right + beyond - 12, y: row.y }
    : walk && walk.pfn < offset
      ? topOf(before)
      : undefined;
  const stop = walk?.follows === 'pfn_valid' && (outside ?? topOf(cellOf(row, walk.pfn)));
  const sum = sumAt(context, row, base);
  // With a shift, the PFN is drawn as the whole length, of which the shift and the index are the two parts.
  const reach = shift > 0 && !stop && walk ? topOf(cellOf(row, walk.pfn)).x : undefined;
  const pfn = pfnBox(context, stop ? stop.x : reach ? (left + reach) / 2 : sum.x, boxTop, boxHeight);
  const middle = centreOf(pfn.at).y;
  const amount = formatPfn(config, offset);
  const refusals = {
    belowPfnOffset: ['before the array'],
    pastMaxMapnr: ['past the end of RAM'],
    emptyPageblock: ['memblock has no RAM here', 'no RAM here'],
  } as const;
  return [
    band(
      { left, right, top, bottom: top + bandHeight },
      'Virtual addresses',
      alignment ? ONE_SCALE : isToy(config) ? ['each box is a struct page'] : ['one array of struct pages'],
    ),
    ribbons(context, row),
    shift > 0 && ghost(before, [`no entries below PFN ${amount}`, 'no entries', 'none']),
    arrayMarks(context, row, pieces),
    scaled?.breaks,
    lacking > 0 && [
      box({ ...after, fill: 'well', stroke: 'error', dashed: true, radius: 3, name: 'no room' }),
      labelIn(after, ['no room to grow', 'no room', 'full'], { size: 12, font: 'bold', fill: 'error' }),
    ],
    holeCaption(context, row, pieces, row.y + cellHeight + 15),
    reach !== undefined && [
      path(`M${left} ${middle + 8}v-8H${reach}v8`, { stroke: 'selection', strokeWidth: 1.5 }),
      path(`M${left} ${middle + 8}V${top}M${reach} ${middle + 8}V${lane}`, { stroke: 'selection', dashed: true }),
    ],
    pfn.marks,
    !reach && feedLine(context, pfn.at, sum),
    onMove(context, 'offset', (step, { follows }) => {
      const [near, far] = [
        { x: origin - 4, y: lane },
        { x: left, y: lane },
      ];
      const sign = follows === 'page_to_pfn' ? '+' : '−';
      const words = [`${sign} ARCH_PFN_OFFSET`, `${sign} ${amount}`];
      const tag = { x: left + 10, y: lane - 16 };
      return [
        elbow(sign === '+' ? [far, near] : [near, far]),
        tagged(tag, step, words, { left, right: origin - 2 }, 'right'),
      ];
    }),
    arithmetic(context, row, base),
    lastArrow(context, row),
    stop &&
      (['belowPfnOffset', 'pastMaxMapnr', 'emptyPageblock'] as const).map((move) =>
        onMove(context, move, (step) => [
          numberedArrow(bottomOf(pfn.at), { x: stop.x, y: stop.y - 9 }, step, refusals[move], context),
          cross(stop),
        ]),
      ),
  ];
}
