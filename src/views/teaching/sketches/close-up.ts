// One struct page, opened, over the array and the frames that it describes. The first lesson starts from this.

import type { FlatArray } from '../../../core/mm/state';
import { formatPfn } from '../../../core/words/numbers';
import { bottomOf, box, type Marks, type Point, type Rect } from '../../drawing/marks';
import { arrow, BAND_TITLE, band, midway, ribbon } from '../../drawing/shapes';
import { labelIn, labelNear } from '../../drawing/text';
import { contextOf, lookup } from '../../pictures/lookup';
import { arrayMarks, cellOf, piecesOf, selectedCell, spread } from '../../pictures/lookup/array';
import { type Context, RED_LABEL, stacked } from '../../pictures/lookup/context';
import { frameTop, ribbons } from '../../pictures/lookup/to-strip';
import type { Picture } from '../../pictures/shared/picture';

const FIELDS = [
  ['flags', 'written to? locked? reserved?', 'its state'],
  ['lru', 'its place in a list of frames', 'list links'],
  ['mapping', 'whose data the frame holds', 'whose data'],
  ['_refcount', 'how many are using the frame', 'how many use it', 'its users'],
] as const;

const MOST_ARROWS = 32n;
const TITLE_WIDTH = 112;

function fieldMarks(row: Rect, size: number): Marks {
  const width = row.width / FIELDS.length;
  return FIELDS.map(([name, ...holds], index) => {
    const at = { ...row, x: row.x + index * width, width: width - 3 };
    return [
      box({ ...at, fill: 'pages', radius: 3, name }),
      labelIn({ ...at, y: at.y - 0.7 * size }, [name], { font: 'code', size, fill: 'on-pages' }),
      labelIn({ ...at, y: at.y + 0.7 * size }, holds, { size, fill: 'on-pages' }),
    ];
  });
}

function drawCloseUp(context: Context, array: FlatArray): Marks {
  const { machine, walk, left, right, grow, narrow, joined, lacks } = context;
  const { config } = machine;
  const [fieldHeight, cellHeight] = [grow(40, 58), grow(28, 42)];
  const [cardHeight, bandHeight] = [BAND_TITLE + fieldHeight + 8, BAND_TITLE + cellHeight + 10];
  const [cardTop = 0, top = 0] = stacked(context, [cardHeight, bandHeight], [0.1, 1, 3]);
  const row = spread([{ ...array, weight: 1 }], { left, right, y: top + BAND_TITLE, height: cellHeight });
  const under = (pfn: bigint) => bottomOf(cellOf(row, pfn));
  const count = lacks('storage') && joined && array.end - array.start <= MOST_ARROWS ? array.end - array.start : 0n;
  const others = Array.from({ length: Number(count) }, (_, index) => array.start + BigInt(index));

  function saying(from: Point, address: bigint, words: string, colour: 'selection' | 'pages-ink'): Marks {
    const to = frameTop(context, address);
    const { x, y } = midway(from, to);
    // The words stand clear of their arrow, on the side away from the other one if there is room.
    const [before, after] = [
      { x, y, left, right: x - 8 },
      { x, y: y - 14, left: x + 8, right },
    ];
    const style = { ...RED_LABEL, fill: colour, halo: 'paper' } as const;
    const sides = colour === 'selection' ? [before, { ...after, y: y + 14 }] : [after, before];
    return [arrow(from, to, { colour }), sides.map((side) => labelNear([words], side, style)).find(Boolean)];
  }

  function opened(pfn: bigint, stored: bigint | undefined): Marks {
    const cell = cellOf(row, pfn);
    const frame = (number: bigint) => `frame ${formatPfn(config, number)}`;
    const notes = [`${config.structPageSize} bytes; four of its fields`, `${config.structPageSize} bytes`];
    const funnel = ribbon(
      { left, right, y: cardTop + cardHeight },
      { left: cell.x, right: cell.x + cell.width, y: cell.y },
    );
    return [
      band({ left, right, top: cardTop, bottom: cardTop + cardHeight }, `The struct page of ${frame(pfn)}`, notes),
      funnel,
      fieldMarks({ x: left, y: cardTop + BAND_TITLE, width: right - left + 3, height: fieldHeight }, narrow ? 12 : 14),
      selectedCell(row, pfn),
      joined && saying(under(pfn), pfn * config.pageSize, `describes ${frame(pfn)}`, 'selection'),
      joined &&
        stored !== undefined &&
        saying(under(pfn), stored, `is stored in ${frame(stored / config.pageSize)}`, 'pages-ink'),
    ];
  }

  return [
    band({ left, right, top, bottom: top + bandHeight }, 'Struct pages', ['one for each frame']),
    ribbons(context, row),
    arrayMarks(context, row, piecesOf(machine, array)),
    others.map((pfn) => {
      const { x, y } = frameTop(context, pfn * config.pageSize);
      // An arrow stops short of the strip's title.
      const to = { x, y: x < left + TITLE_WIDTH ? context.strip.top : y };
      return pfn !== walk?.pfn && arrow(under(pfn), to, { colour: 'edge' });
    }),
    walk?.page !== undefined && opened(walk.pfn, walk.stored?.address),
  ];
}

export const closeUp: Picture = {
  ...lookup,
  draw(scene, canvas) {
    const { flatArray } = scene.analysis.machine.state;
    return flatArray ? drawCloseUp(contextOf(scene, canvas), flatArray) : lookup.draw(scene, canvas);
  },
};
