// A PFN's bits, and their way through mem_section to one entry.
import type { Walk } from '../../../core/analysis/walk';
import { clip, fromUnits, type Range, runAt, spanOf } from '../../../core/base/runs';
import { log2, min } from '../../../core/base/units';
import { subsectionBits } from '../../../core/mm/sections';
import { formatAmount, formatPfn } from '../../../core/words/numbers';
import { bottomOf, box, centreOf, type Marks, type Rect, text, topOf, within } from '../../drawing/marks';
import { arrow, band, cross, outline } from '../../drawing/shapes';
import { labelIn, labelNear, textWidth } from '../../drawing/text';
import { type Context, numberedArrow, onMove, RED_LABEL, tagged } from './context';

const CODE = { font: 'code', size: 13 } as const;

/** The PFN in binary, parted as the table reads it. On the way back, the section's bits come from `page->flags`. */
function bitsOf(
  { machine: { config }, left, right, lacks }: Context,
  walk: Walk,
  over: number,
  y: number,
  height: number,
) {
  const back = walk.follows === 'page_to_pfn';
  const pageBits = log2(config.pagesPerSection);
  const lowBits = walk.moves.includes('subsectionClear') ? log2(config.pagesPerSubsection) : pageBits;
  const rowBits = log2(config.sectionsPerRoot);
  const fields = [
    { name: config.extreme ? 'root' : 'section', value: walk.root, bits: log2(config.nrSectionRoots) },
    { name: 'index', value: walk.index, bits: rowBits },
    { name: 'subsection', value: walk.subsection, bits: pageBits - lowBits },
    { name: 'page', value: walk.pfn % (1n << BigInt(lowBits)), bits: back ? 0 : lowBits },
  ].filter(({ bits }, at) => at === 0 || bits > 0);
  const title = back ? 'page->flags' : `PFN ${formatPfn(config, walk.pfn)}`;
  const titleWidth = textWidth(title, { font: 'bold', size: 15 }) + 10;
  const unknown = back && walk.stops;
  const parts = fields.map(({ name, value, bits }) => {
    const digits = unknown ? '?' : value.toString(2).padStart(bits, '0');
    const label = unknown || lacks('decoding') ? name : `${name} ${value}`;
    return { digits, label, alone: lacks('decoding') ? digits : label };
  });
  const labelWidth = (label: string) => textWidth(label, { size: 12 }) + 10;
  const full = parts.map(({ label, digits }) => Math.max(labelWidth(label), textWidth(digits, CODE) + 14, 56));
  // Where there is no room for the digits, each box holds its field's name and value.
  const binary = height >= 40 && full.reduce((sum, each) => sum + each + 3, titleWidth) <= right - left;
  const widths = binary ? full : parts.map(({ alone }) => labelWidth(alone));
  const total = widths.reduce((sum, each) => sum + each + 3, 0);
  let x = Math.min(Math.max(over - (widths[0] ?? 0) / 2, left + titleWidth), right - total);
  const [start, boxHeight] = [x, binary ? height - 17 : Math.min(height, 26)];
  const top = y + height - boxHeight;
  const boxes = widths.map((width) => {
    x += width + 3;
    return { x: x - width - 3, y: top, width, height: boxHeight };
  });
  const marks = [
    text(title, { x: start - 8, y: top + boxHeight / 2, anchor: 'end', font: 'bold', size: 15 }),
    binary &&
      !back &&
      labelIn(
        { x: start + total, y: top, width: Math.min(64, right - start - total), height: boxHeight },
        ['in binary'],
        { size: 12, fill: 'muted' },
      ),
    parts.map(({ label, digits, alone }, index) => {
      const at = boxes[index] as Rect;
      return [
        box({ ...at, fill: 'paper', stroke: 'selection', strokeWidth: 1.5, radius: 4, name: 'bits' }),
        binary ? labelIn(at, [digits], CODE) : labelIn(at, [alone], { size: 12 }),
        binary && text(label, { x: centreOf(at).x, y: y + 8, size: 12, fill: 'muted' }),
      ];
    }),
  ];
  return { marks, first: boxes[0] as Rect, all: { x: start, y: top, width: total - 3, height: boxHeight } };
}

interface Cells {
  /** The numbers that are shown. */
  shown: Range;
  all: Range;
  place(number: bigint): Rect;
}

/** As many of some numbered cells as fit in `room`, with the wanted one among them and their middle at `centre`. */
function cellsOf(
  all: Range,
  wanted: bigint,
  at: { centre: number; room: number; y: number; width: number; height: number },
): Cells {
  const { centre, room, y, width, height } = at;
  const count = min(all.end - all.start, BigInt(Math.max(Math.floor(room / width), 1)));
  const page = (min(wanted, all.end - 1n) - all.start) / count;
  const start = min(all.start + page * count, all.end - count);
  const first = centre - (Number(count) * width) / 2;
  const place = (number: bigint) => ({ x: first + Number(number - start) * width + 1, y, width: width - 2, height });
  return { shown: { start, end: start + count }, all, place };
}

function cellMarks(
  { shown, all, place }: Cells,
  look: (number: bigint) => { full: boolean; labels: string[]; hint: string; name: string; covers: Range },
): Marks {
  const more = (number: bigint, side: number) => {
    const at = place(number);
    return text('…', { x: centreOf(at).x + side * (at.width / 2 + 10), y: centreOf(at).y, size: 12, fill: 'muted' });
  };
  return [
    Array.from({ length: Number(shown.end - shown.start) }, (_, index) => {
      const number = shown.start + BigInt(index);
      const { full, labels, ...named } = look(number);
      const pick = () => ({ selection: named.covers.start, back: undefined });
      const paint = full ? ({ fill: 'paper', stroke: 'edge' } as const) : ({ fill: 'well' } as const);
      return [
        box({ ...place(number), ...paint, ...named, radius: 3, pick }),
        labelIn(place(number), labels, { size: 12, fill: full ? 'ink' : 'muted' }),
      ];
    }),
    shown.start > all.start && more(shown.start, -1),
    shown.end < all.end && more(shown.end - 1n, 1),
  ];
}

/** The bits of one section's `subsection_map`, of which the walk's own is clear. */
function subsectionRow(context: Context, walk: Walk, entry: Rect, y: number, step: number): Marks {
  const { machine, left, right } = context;
  const { config, state } = machine;
  const count = config.pagesPerSection / config.pagesPerSubsection;
  const width = Math.min(Number(count) * 40, (right - left) * 0.62);
  const x = within(centreOf(entry).x - width / 2, Math.min(left + 112, right - width), right - width);
  const place = ({ start, end }: Range) => {
    const each = width / Number(count);
    return { x: x + Number(start) * each, y, width: Number(end - start) * each, height: 20 };
  };
  const own = centreOf(place({ start: walk.subsection, end: walk.subsection + 1n }));
  const set = clip(subsectionBits(config, state, walk.section), { start: 0n, end: count });
  return [
    box({ x, y, width, height: 20, fill: 'well', radius: 3 }),
    set.map((bits) => [
      box({ ...place(bits), fill: 'paper', stroke: 'edge' }),
      labelIn(place(bits), ['bits set', '1'], { size: 12 }),
    ]),
    text('subsection_map', { x: x - 8, y: y + 10, anchor: 'end', font: 'code', size: 12, fill: 'muted' }),
    numberedArrow(bottomOf(entry), { x: own.x, y }, step, [`bit ${walk.subsection} is clear`], context),
    cross(own),
  ];
}

/** The height of the arrow that stops under an empty section. */
export const EMPTY_STUB = 30;

export function tableHeights({ machine, walk, narrow, grow }: Context) {
  const [cell, link] = [grow(22, 28), grow(22, 38)];
  const lead = narrow || !machine.config.extreme ? 30 : grow(8, 14);
  const rows = machine.config.extreme ? 2 : 1;
  const stub = walk?.moves.includes('subsectionClear') ? 54 : walk?.moves.includes('noMap') ? EMPTY_STUB : 0;
  return { bits: grow(26, 52), cell, link, lead, band: lead + rows * cell + (rows - 1) * link + stub + grow(6, 10) };
}

/** The marks, the selected section's entry if the table has one, and the bits. */
export function sectionTable(
  context: Context,
  bitsTop: number,
  top: number,
): { marks: Marks; entry?: Rect; bits?: Rect } {
  const { machine, walk, left, right, narrow } = context;
  const { config, state } = machine;
  const { sectionsPerRoot: perRoot, nrSectionRoots, nrMemSections, pagesPerSection, extreme } = config;
  const heights = tableHeights(context);
  const height = heights.cell;
  const wanted = min(walk?.section ?? spanOf(state.sections).start, nrMemSections - 1n);
  const root = wanted / perRoot;

  // The roots stand beside the band's title where there is room.
  const besideTitle = narrow || !extreme ? left : left + 230;
  const rootWidth = within(textWidth(`root ${root + 8n}`, { size: 12 }) + 18, 56, 90);
  const room = Math.min(right - besideTitle - 44, Number(min(nrSectionRoots, 7n)) * rootWidth);
  const rootsAt = { centre: Math.max((left + right) / 2, besideTitle + 22 + room / 2), room, y: top + heights.lead };
  const roots = cellsOf({ start: 0n, end: nrSectionRoots }, root, { ...rootsAt, width: rootWidth, height });
  const y = extreme ? rootsAt.y + height + heights.link : rootsAt.y;

  const slot = Math.min((right - left) / Number(nrSectionRoots), Number(perRoot) * 44 + 16);
  const firstSlot = (left + right - slot * Number(nrSectionRoots)) / 2;
  const allRows = extreme && (slot - 8) / Number(perRoot) >= 19;
  const width = allRows
    ? Math.min((slot - 8) / Number(perRoot), 44)
    : Math.max(textWidth(`${wanted + 16n}`, { size: 12 }) + 14, 36);
  const rowOf = (number: bigint) => {
    const all = extreme
      ? { start: number * perRoot, end: min((number + 1n) * perRoot, nrMemSections) }
      : { start: 0n, end: nrMemSections };
    if (allRows)
      return cellsOf(all, all.start, {
        centre: firstSlot + (Number(number) + 0.5) * slot,
        room: slot,
        y,
        width,
        height,
      });
    return cellsOf(all, wanted, {
      centre: (left + right) / 2,
      room: Math.min(right - left - 44, 16 * width),
      y,
      width,
      height,
    });
  };
  const hasRow = (number: bigint) => !extreme || runAt(state.roots, number) !== undefined;
  const numbers = allRows ? Array.from({ length: Number(nrSectionRoots) }, (_, at) => BigInt(at)) : [root];

  const inTable = walk && walk.section < nrMemSections;
  const rootCell = inTable && extreme ? roots.place(root) : undefined;
  const entry = inTable && hasRow(root) ? rowOf(root).place(wanted) : undefined;
  const last = extreme ? roots.place(roots.shown.end - 1n) : rowOf(root).place(nrMemSections - 1n);
  const target = rootCell ?? entry ?? { ...last, x: last.x + last.width + 2, width: 20 };
  const bits = walk && bitsOf(context, walk, centreOf(target).x, bitsTop, heights.bits);
  const start = bits ? bottomOf(bits.first) : topOf(target);
  const stub = (under: Rect, step: number, wordings: string[]) => {
    const end = { x: centreOf(under).x, y: under.y + under.height + 22 };
    return [
      arrow(bottomOf(under), { x: end.x, y: end.y - 8 }),
      cross(end),
      tagged({ x: end.x + 24, y: end.y }, step, wordings, context, 'right'),
    ];
  };
  const size = formatAmount(config, pagesPerSection * config.pageSize);
  // Beside the roots there is room for a short note only.
  const notes = [...(extreme ? [] : [`mem_section has an entry for every ${size}`]), `${size} a section`];
  const marks = [
    band({ left, right, top, bottom: top + heights.band }, 'Section table', notes),
    extreme &&
      cellMarks(roots, (number) => ({
        full: hasRow(number),
        labels: hasRow(number) ? [`root ${number}`, `${number}`] : ['NULL'],
        hint: `Root ${number} ${hasRow(number) ? 'points to a row of sections' : 'is NULL, because its sections have never had memory'}`,
        name: 'root',
        covers: fromUnits({ start: number, end: number + 1n }, perRoot * pagesPerSection),
      })),
    numbers.filter(hasRow).map((number) => {
      const row = rowOf(number);
      const followed = number === root && walk?.moves.includes('entry');
      return [
        extreme &&
          !followed &&
          arrow(bottomOf(roots.place(number)), topOf(row.place(row.shown.start)), { colour: 'edge' }),
        cellMarks(row, (section) => {
          const full = runAt(state.sections, section) !== undefined;
          const labels = full || !allRows || width < 42 ? [`${section}`] : ['empty'];
          return {
            full,
            labels,
            hint: `Section ${section} ${full ? 'has struct pages' : 'is empty'}`,
            name: 'section',
            covers: fromUnits({ start: section, end: section + 1n }, pagesPerSection),
          };
        }),
      ];
    }),
    bits?.marks,
    rootCell &&
      onMove(context, 'root', (step) => [numberedArrow(start, topOf(rootCell), step, [], context), outline(rootCell)]),
    entry &&
      onMove(context, 'entry', (step, { index }) => [
        numberedArrow(
          rootCell ? bottomOf(rootCell) : start,
          topOf(entry),
          step,
          rootCell && !narrow && !allRows ? [`index ${index}`] : [],
          context,
        ),
        // Where every row is drawn, the next root's arrow passes on the right.
        rootCell &&
          allRows &&
          !narrow &&
          labelNear(
            [`index ${index}`],
            { x: right, y: y - heights.link / 2, left, right: Math.min(centreOf(rootCell).x, centreOf(entry).x) - 18 },
            { ...RED_LABEL, halo: 'panel' },
          ),
        { ...outline(entry), name: 'entry' },
      ]),
    onMove(context, 'beyondSections', (step) => [
      numberedArrow(start, topOf(target), step, [], context),
      cross(centreOf(target)),
    ]),
    rootCell && onMove(context, 'nullRoot', (step) => stub(rootCell, step, ['no row'])),
    entry && onMove(context, 'noMap', (step) => stub(entry, step, ['empty section', 'empty'])),
    entry &&
      onMove(context, 'subsectionClear', (step, own) => subsectionRow(context, own, entry, y + height + 34, step)),
  ];
  return { marks, entry, bits: bits?.all };
}
