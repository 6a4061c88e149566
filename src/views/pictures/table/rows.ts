// mem_section: the roots down the left, and each one's row of entries. A static table is one array, broken into lines.
import type { Machine } from '../../../core/analysis';
import { formatBytes, formatCount, formatSpan, plural } from '../../../core/base/format';
import {
  byStart,
  clip,
  contains,
  fromUnits,
  gapsIn,
  lengthOf,
  type Range,
  runAt,
  totalLength,
  toUnits,
  touching,
  union,
} from '../../../core/base/runs';
import { clamp, max, min, type SectionNr } from '../../../core/base/units';
import { sectionSize } from '../../../core/kernel/sizes';
import { sectionPfns } from '../../../core/mm/sections';
import { hasNoMapYet } from '../../../core/mm/state';
import { formatAmount, isToy } from '../../../core/words/numbers';
import { box, grown, type Marks, type Rect, type Text, text, within } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { arrow, BAND_TITLE, band, outline, type Span } from '../../drawing/shapes';
import { extentOf, fitting, labelIn, textWidth } from '../../drawing/text';
import {
  type Cells,
  cellAt,
  cellWidth,
  changedMarks,
  changedSections,
  dividers,
  one,
  pickPfn,
  placeOf,
  sectionTones,
  type TonedRun,
  tonedMarks,
} from './cells';

const CAPTION = 18;
const PITCH = { least: 23, liked: 30, most: 52 };
const MOST_SLOTS = 10;
const LONGEST_LINE = 256n;
const WIDEST_CELL = 320;
const MOST_LABELS = 12;
const SMALL = { size: 12 } as const;

export const LEAST_ROWS_HEIGHT = BAND_TITLE + CAPTION + 4 * PITCH.least + 8;

/** The members of some runs that are nearest to a number, nearest first. */
function nearest(runs: readonly Range[], to: bigint, count: number): bigint[] {
  const reach = BigInt(count);
  const found: bigint[] = [];
  const after = runs.findIndex(({ end }) => end > to);
  const middle = after < 0 ? runs.length : after;
  for (const { start, end } of runs.slice(Math.max(middle - count, 0), middle + count)) {
    const closest = clamp(to, start, end - 1n);
    for (let at = max(closest - reach, start); at < min(closest + reach, end); at++) found.push(at);
  }
  const distance = (at: bigint) => Math.abs(Number(at - to));
  return found.sort((a, b) => distance(a) - distance(b)).slice(0, count);
}

/** Cuts the numbers below `total` into at most `most` runs. Each wanted number that there is room for stands alone. */
export function slotsOf(total: bigint, wanted: readonly bigint[], most: number): Range[] {
  let alone: Range[] = [];
  let slots: Range[] = [{ start: 0n, end: total }];
  for (const number of new Set(wanted)) {
    if (number < 0n || number >= total) continue;
    const next = [...alone, one(number)].sort(byStart);
    const all = [...next, ...gapsIn(next, { start: 0n, end: total })];
    if (all.length <= most) [alone, slots] = [next, all];
  }
  return slots.sort(byStart);
}

/** A label on a plate of one colour, which keeps the lines between the cells out of its letters. */
function plated(label: Text | undefined, fill: Colour): Marks {
  if (!label) return undefined;
  const { x, y, width, height } = extentOf(label);
  return [box({ x: x - 2, y, width: width + 4, height, fill, radius: 2 }), label];
}

/** Names each run of entries, on it or beside it, and clear of the selected entry. */
function runLabels(
  { state }: Machine,
  cells: Cells,
  runs: readonly TonedRun[],
  selected: SectionNr | undefined,
  isFirst: boolean,
): Marks {
  const manyNodes = state.zones.some(({ node }) => node !== 0);
  const named = ({ label }: TonedRun) => (label.startsWith('node') && !manyNodes ? 'RAM' : label);
  if (cellWidth(cells) >= textWidth(`${cells.range.end}`, SMALL) + 8) {
    return Array.from({ length: Number(lengthOf(cells.range)) }, (_, index) => {
      const section = cells.range.start + BigInt(index);
      const run = runAt(runs, section);
      const holds = run ? named(run) : 'empty';
      const wordings = [`section ${section}: ${holds}`, `${section}: ${holds}`, `${section}`];
      return labelIn(placeOf(cells, one(section)), wordings, { ...SMALL, fill: run ? 'on-tone' : 'muted' });
    });
  }
  // The arrow from the selected entry runs down its column, across the rows below.
  const column =
    selected !== undefined && selected < cells.range.end
      ? [one(cells.range.start + (selected % lengthOf(cells.range)))]
      : [];
  const longestOf = (some: Range[]) => some.sort((a, b) => Number(lengthOf(b) - lengthOf(a)))[0];
  const roomIn = (run: Range) => placeOf(cells, longestOf(gapsIn(column, run)) ?? run);
  const gaps = gapsIn(runs, cells.range);
  const taken = new Set<Range>();
  const ofRuns = runs.slice(0, MOST_LABELS).map((run) => {
    const span = formatSpan(run);
    const wordings = [`sections ${span}: ${named(run)}`, `${span}: ${named(run)}`, span];
    const inside = labelIn(roomIn(run), wordings, { ...SMALL, fill: 'on-tone' });
    const gap = gaps.find(({ start }) => start === run.end);
    if (inside || !gap) return plated(inside, run.tone);
    const { x, y, width, height } = placeOf(cells, gap);
    const words = fitting(wordings.slice(1), width - 12, SMALL);
    if (words === undefined) return undefined;
    if (width < 480) taken.add(gap);
    return plated(text(words, { ...SMALL, x: x + 6, y: y + height / 2, anchor: 'start' }), 'well');
  });
  const widest = isFirst && longestOf(gaps.filter((gap) => !taken.has(gap)));
  const empty = ['no memory here: these entries stay zero', 'empty entries'];
  return [ofRuns, widest && plated(labelIn(roomIn(widest), empty, { ...SMALL, fill: 'muted', rank: -1 }), 'well')];
}

const pickIn = ({ config, state }: Machine, sections: Range<SectionNr>) => ({
  selection: pickPfn(state, sectionPfns(config, sections)),
  back: undefined,
});

function rowOfEntries(
  machine: Machine,
  cells: Cells,
  changed: readonly Range[],
  selected: SectionNr | undefined,
  isFirst: boolean,
): Marks {
  const runs = sectionTones(machine.config, machine.state, cells.range);
  const { range, ...at } = cells;
  return [
    box({
      ...at,
      fill: 'well',
      name: 'row',
      covers: sectionPfns(machine.config, range),
      hint: `Sections ${formatSpan(range)}. Click one to see its entry.`,
      pick: ({ x }) => pickIn(machine, one(cellAt(cells, x))),
    }),
    tonedMarks(cells, runs, 'present'),
    dividers(cells, 'panel'),
    box({ ...grown(at, 1.5), stroke: 'edge', radius: 3 }),
    changedMarks(cells, clip(changed, range)),
    runLabels(machine, cells, runs, selected, isFirst),
  ];
}

/** What is said in place of the rows of some roots, or of some lines of a static table. */
function foldedWords({ config, state }: Machine, sections: Range<SectionNr>, rows: bigint): string[] {
  const entries = plural(lengthOf(sections), 'entry', 'entries');
  if (config.extreme) {
    if (rows > 0n) return [`${plural(rows, 'more row')} not drawn: click to see`, plural(rows, 'more row')];
    const reach = formatAmount(config, lengthOf(sections) * sectionSize(config));
    return [`no row, as these ${reach} have no memory`, 'no row'];
  }
  const present = totalLength(clip(state.sections, sections));
  if (present > 0n) return [`${entries}, ${formatCount(present)} in use: click to see`, entries];
  const size = formatBytes(lengthOf(sections) * config.memSectionSize);
  return [`${entries} that are all zero, and still take ${size}`, `${size} of zeros`];
}

/** `cell` is where the selected section's entry is, or the NULL root that stands for it. */
export function drawRows(
  machine: Machine,
  area: Span & { top: number; bottom: number },
  selected: SectionNr | undefined,
): { marks: Marks; cell?: Rect } {
  const { config, state, changes } = machine;
  const { extreme, nrMemSections } = config;
  const { left, right, bottom } = area;
  const notes = extreme
    ? ['mem_section[root][index]: a row exists only if one of its sections does', 'mem_section[root][index]']
    : ['mem_section[section][0]: one array, set aside when the kernel is built', 'one static array'];
  const frame = band(area, 'Section table', notes);
  const top = area.top + BAND_TITLE + CAPTION;
  const room = bottom - 8 - top;
  if (extreme && hasNoMapYet(state)) {
    const at = { x: left, y: top - CAPTION, width: right - left, height: room + CAPTION };
    const words = ['mem_section is still NULL: sparse_init has not run yet', 'mem_section is still NULL'];
    return { marks: [frame, box({ ...at, stroke: 'edge', dashed: true, radius: 4 }), labelIn(at, words)] };
  }

  const perRow = extreme ? min(config.sectionsPerRoot, nrMemSections) : clamp(nrMemSections / 4n, 1n, LONGEST_LINE);
  const total = nrMemSections / perRow;
  const filled = extreme ? state.roots : union(state.sections.map((run) => toUnits(run, perRow)));
  const changed = changedSections(machine);
  const own = selected !== undefined && selected < nrMemSections ? [selected / perRow] : [];
  const near = nearest(filled, own[0] ?? (changed[0]?.start ?? 0n) / perRow, MOST_SLOTS);
  const most = Math.min(Math.floor(room / PITCH.least), MOST_SLOTS);
  const needed = slotsOf(total, [...own, ...near], most).length;
  // Empty roots stand alone only where that leaves the rows a good height, or shows the whole table.
  const spare = total <= most ? most : within(Math.floor(room / PITCH.liked), needed, Math.max(needed, 7));
  const neighbours = near.flatMap((row) => [row + 1n, row - 1n, row + 2n]);
  const first = Array.from({ length: total <= most ? most : 1 }, (_, at) => BigInt(at));
  const slots = slotsOf(total, [...own, ...near, ...first, ...neighbours.slice(0, 1), total - 1n], spare);
  const pitch = Math.min(room / slots.length, PITCH.most);

  const nameOf = (slot: Range) => (extreme ? `[${formatSpan(slot)}]` : `[${slot.start * perRow}]`);
  const longest = Math.max(...slots.map((slot) => textWidth(`${nameOf(slot)}${extreme ? ' NULL' : ''}`, SMALL)));
  const narrow = right - left < 500;
  const rootWidth = within(longest + 14, extreme ? 76 : 30, narrow ? 76 : 190);
  const x = left + rootWidth + (extreme ? (narrow ? 20 : 44) : 2);
  const width = Math.min(right - x, Number(perRow) * WIDEST_CELL);
  // What empty entries and NULL roots mean is said once each.
  const firstRow = slots.find((slot) => lengthOf(slot) === 1n && contains(filled[0] ?? slot, slot.start));
  const [longestNull] = slots
    .filter((slot) => !touching(filled, slot).length)
    .sort((a, b) => Number(lengthOf(b) - lengthOf(a)));
  let cell: Rect | undefined;

  const drawn = slots.map((slot, index): Marks => {
    const sections = fromUnits(slot, perRow);
    const root = { x: left, y: top + index * pitch, width: rootWidth, height: pitch - 2 };
    const y = root.y + root.height / 2;
    const at = { x, y: root.y + 2.5, width, height: root.height - 5 };
    const rows = totalLength(clip(filled, slot));
    const isRow = lengthOf(slot) === 1n && (rows > 0n || !extreme);
    const lit = selected !== undefined && contains(sections, selected);
    const pick = () => pickIn(machine, clip(state.sections, sections)[0] ?? sections);
    const cells = { ...at, range: sections };
    if (lit) cell = isRow ? placeOf(cells, one(selected)) : root;
    const name = nameOf(slot);
    const entries = isRow && rowOfEntries(machine, cells, changed, selected, slot === firstRow);
    const words = isRow ? [] : foldedWords(machine, sections, rows);
    if (!extreme) {
      return [
        labelIn(root, [name], { ...SMALL, fill: 'muted' }),
        entries || [
          box({ ...at, fill: 'well', stroke: 'edge', dashed: true, radius: 3, pick, name: 'folded' }),
          labelIn(at, words, { ...SMALL, halo: 'well' }),
        ],
      ];
    }
    const isNew = isRow && touching(changes?.roots ?? [], sectionPfns(config, sections)).length > 0;
    const paint =
      rows > 0n
        ? ({ fill: 'paper', stroke: isNew ? 'ink' : 'edge', strokeWidth: isNew ? 2 : 1 } as const)
        : ({ fill: 'well' } as const);
    const said = rows > 0n || slot === longestNull || lit ? fitting(words, right - x - 16, SMALL) : undefined;
    const crossed = cell !== undefined && cell.x >= x && said !== undefined && cell.x < x + textWidth(said, SMALL) + 16;
    const saidAt =
      cell && crossed && cell.x + 24 + textWidth(said, SMALL) < right ? cell.x + 24 : x + (rows > 0n ? 8 : 0);
    const hint = `mem_section${name}, for sections ${formatSpan(sections)}`;
    return [
      box({ ...root, ...paint, radius: 3, pick, hint, name: 'root', covers: sectionPfns(config, sections) }),
      labelIn(root, rows > 0n ? [name, '…'] : [`${name} NULL`, 'NULL'], {
        ...SMALL,
        fill: rows > 0n ? 'ink' : 'muted',
      }),
      lit && isRow && { ...outline(grown(root, -1)), layer: 'front' },
      isRow &&
        arrow({ x: left + rootWidth, y }, { x: x - 2, y }, { sideways: true, colour: lit ? 'selection' : 'edge' }),
      entries,
      said !== undefined && [
        rows > 0n && box({ ...at, stroke: 'edge', dashed: true, radius: 3, pick, fill: 'panel', name: 'folded' }),
        text(said, { ...SMALL, x: saidAt, y, anchor: 'start', fill: 'muted', halo: 'panel' }),
      ],
    ];
  });

  const each = `${formatAmount(config, sectionSize(config))}`;
  const count = plural(perRow, 'entry', 'entries');
  const line = extreme
    ? `each row ${isToy(config) || perRow < config.sectionsPerRoot ? 'has' : 'is one page of'} ${count}`
    : `${count} to a line`;
  const caption = fitting([`${line}, and an entry stands for a section of ${each}`, line, count], right - x, SMALL);
  const style = { ...SMALL, y: top - 10, anchor: 'start', fill: 'muted' } as const;
  return {
    marks: [
      frame,
      extreme && text(plural(total, 'root'), { ...style, x: left }),
      caption !== undefined && text(caption, { ...style, x }),
      drawn,
      cell && { ...outline(cell), layer: 'front', name: 'entry' },
    ],
    cell,
  };
}
