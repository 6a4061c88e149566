// The row of struct pages. It has an axis of its own, which counts struct pages and not addresses of RAM.
import type { Machine } from '../../../core/analysis';
import { formatCount, formatSpan, plural } from '../../../core/base/format';
import {
  byStart,
  clip,
  gapsIn,
  indexAfter,
  intersect,
  lengthOf,
  type Range,
  spanOf,
  subtract,
  union,
} from '../../../core/base/runs';
import { clamp, min, type Pfn } from '../../../core/base/units';
import { backedPfns } from '../../../core/mm/lookup';
import { formatAmount, formatPfn, isToy } from '../../../core/words/numbers';
import { box, type Marks, type Point, path, type Rect, within } from '../../drawing/marks';
import { outline, round, type Span } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import { swatchOf } from '../lanes/marks';
import type { Context } from './context';

/** `hole` is struct pages that describe no memory, and `blank` is ones that are not initialised. */
export interface Piece extends Range<Pfn> {
  kind: 'used' | 'hole' | 'blank' | 'freed' | 'unmapped';
}

export const SWATCHES = {
  used: swatchOf('solid', 'pages'),
  hole: swatchOf('wasted'),
  blank: swatchOf('blank', 'pages-ink'),
  freed: swatchOf('freed'),
  unmapped: swatchOf('freed'),
} as const;

/** What the struct pages of a range of PFNs are. Under vmemmap the pieces cover all of it. */
export function piecesOf({ config, state }: Machine, range: Range<Pfn>): Piece[] {
  const backed = backedPfns(config, state);
  const offline = state.blocks.filter(({ online }) => !online);
  const blank = union([
    ...state.uninitialised,
    ...offline.map(({ start, end }) => ({ start: start * config.pagesPerBlock, end: end * config.pagesPerBlock })),
  ]);
  const memory = union([...state.ram, ...state.devices]);
  const described = intersect(backed, memory);
  const as = (kind: Piece['kind'], runs: readonly Range[]) => runs.map(({ start, end }) => ({ start, end, kind }));
  const pieces = [
    ...as('used', subtract(described, blank)),
    ...as('blank', intersect(described, blank)),
    ...as('hole', subtract(backed, memory)),
    ...as('freed', state.freed),
    ...as('unmapped', config.model === 'vmemmap' ? gapsIn(backed, range) : []),
  ];
  return clip(pieces.sort(byStart), range);
}

export interface ArrayRow extends Span {
  y: number;
  height: number;
  /** The stretches that are each spread evenly, with their pixels. */
  stretches: readonly (Range<Pfn> & Span)[];
  place(pfns: Range<Pfn>): Rect;
}

/** Shares a width between stretches of PFNs by their weights, in the order given, with up to `gap` pixels between them. */
export function spread(
  weighted: readonly (Range<Pfn> & { weight: number })[],
  at: Span & { y: number; height: number },
  gap = 0,
): ArrayRow {
  const { left, right, y, height } = at;
  const apart = Math.min(gap, (right - left) / (8 * weighted.length));
  const unit = (right - left - apart * (weighted.length - 1)) / weighted.reduce((sum, each) => sum + each.weight, 0);
  let next = left;
  const stretches = weighted
    .map(({ start, end, weight }) => {
      const stretch = { start, end, left: next, right: next + weight * unit };
      next = stretch.right + apart;
      return stretch;
    })
    .sort(byStart);
  function x(pfn: Pfn, inStretchOf: Pfn) {
    const stretch = stretches[Math.min(indexAfter(stretches, inStretchOf), stretches.length - 1)];
    if (!stretch) return left;
    const share = Number(clamp(pfn, stretch.start, stretch.end) - stretch.start) / Number(lengthOf(stretch));
    return stretch.left + share * (stretch.right - stretch.left);
  }
  const place = ({ start, end }: Range) => ({
    x: x(start, start),
    y,
    width: x(end, end - 1n) - x(start, start),
    height,
  });
  return { ...at, stretches, place };
}

const THINNEST = 3;
const NARROWEST_CELL = 9;
const NUMBERED_CELL = 16;

/** One struct page's box, wide enough to see. */
export function cellOf(row: ArrayRow, pfn: Pfn): Rect {
  const at = row.place({ start: pfn, end: pfn + 1n });
  return at.width >= 4 ? at : { ...at, x: within(at.x - 2, row.left, row.right - 4), width: 4 };
}

export function selectedCell(row: ArrayRow, pfn: Pfn): Marks {
  const at = cellOf(row, pfn);
  return { ...outline(at), fill: at.width < NARROWEST_CELL ? 'selection' : undefined, name: 'struct-page' };
}

function wordsOf({ config }: Machine, piece: Piece): { labels: string[]; detail: string } {
  const size = formatAmount(config, lengthOf(piece) * config.structPageSize);
  const frames = formatSpan(piece, (pfn) => formatPfn(config, pfn));
  const pages = `${plural(lengthOf(piece), 'struct page')} (${size}) for PFNs ${frames}`;
  switch (piece.kind) {
    case 'used':
      return { labels: isToy(config) ? [frames] : [`${size} of struct pages`, size], detail: pages };
    case 'hole':
      return { labels: isToy(config) ? [] : [`${size} for a hole`, size], detail: `${pages}, which are a hole` };
    case 'blank':
      return { labels: [`${size}, not initialised`, 'not initialised'], detail: `${pages}, not initialised` };
    case 'freed':
      return { labels: [`${size} freed`, 'freed'], detail: `${pages} were given back` };
    case 'unmapped':
      return {
        labels: ['not mapped: these addresses cost no RAM', 'not mapped: no cost', 'not mapped', 'no cost'],
        detail: `The addresses for PFNs ${frames} are not mapped, and cost nothing`,
      };
  }
}

export const detailOf = (machine: Machine, piece: Piece): string => wordsOf(machine, piece).detail;

const INKS = { used: 'on-pages', hole: 'ink', blank: 'ink', freed: 'muted', unmapped: 'muted' } as const;

function cellMarks({ walk, lacks }: Context, row: ArrayRow, { start, end, kind }: Piece): Marks {
  return Array.from({ length: Number(end - start) }, (_, index) => {
    const pfn = start + BigInt(index);
    const carries = { start: pfn, end: pfn + 1n };
    const at = row.place(carries);
    const cell = { ...at, x: at.x + 0.5, width: at.width - 1 };
    const pick = () => ({ selection: pfn, back: true });
    const hint = lacks('numbers') ? undefined : `The struct page of frame ${pfn}`;
    const numbered = !lacks('numbers') && (kind !== 'hole' || pfn === walk?.pfn);
    return [
      box({ ...cell, ...SWATCHES[kind], radius: 2, carries, pick, hint }),
      numbered &&
        labelIn({ ...at, x: at.x - 1.5, width: at.width + 3 }, [formatCount(pfn)], {
          size: 12,
          fill: INKS[kind],
          carries,
        }),
    ];
  });
}

/** Lines between struct pages that are too narrow for their numbers, but can still be counted. */
function dividers(row: ArrayRow, piece: Piece): Marks {
  const { x, y, width, height } = row.place(piece);
  const count = Number(lengthOf(piece));
  if (width / count < 5) return undefined;
  const lines = Array.from(
    { length: count - 1 },
    (_, at) => `M${round(x + ((at + 1) * width) / count)} ${y}v${height}`,
  );
  return path(lines.join(''), { stroke: 'panel' });
}

/** A click on a struct page starts the way back from it. `labels` may replace a piece's own. */
export function arrayMarks(
  context: Context,
  row: ArrayRow,
  pieces: readonly Piece[],
  labels?: (piece: Piece) => string[],
): Marks {
  const { machine } = context;
  const parts = intersect(pieces, row.stretches);
  const cellWidth = row.place({ start: spanOf(parts).start, end: spanOf(parts).start + 1n }).width;
  const inCells = isToy(machine.config) && cellWidth >= NUMBERED_CELL;
  const drawnTo = new Map<Piece['kind'], number>();
  const marks = parts.map((piece): Marks => {
    const { kind } = piece;
    const exists = kind !== 'freed' && kind !== 'unmapped';
    if (inCells && exists) return cellMarks(context, row, piece);
    const at = row.place(piece);
    const thin = at.width < THINNEST;
    // Of the pieces too thin to see, those in use are kept, one for every few pixels.
    if (thin && (kind !== 'used' || at.x < (drawnTo.get(kind) ?? -Infinity))) return undefined;
    if (thin) drawnTo.set(kind, at.x + THINNEST);
    const words = wordsOf(machine, piece);
    const pick = ({ x }: Point) => {
      const offset = BigInt(Math.floor(Math.max((x - at.x) / at.width, 0) * Number(lengthOf(piece))));
      return { selection: min(piece.start + offset, piece.end - 1n), back: exists || undefined };
    };
    const shown = thin ? { ...at, x: Math.min(at.x, row.right - THINNEST), width: THINNEST } : at;
    const carries = exists ? { start: piece.start, end: piece.end } : undefined;
    const halo = kind === 'hole' ? 'pages-paper' : kind === 'used' ? 'pages' : 'panel';
    return [
      box({ ...shown, ...SWATCHES[kind], radius: thin ? 0 : 2, carries, pick, hint: words.detail, name: kind }),
      exists && !thin && dividers(row, piece),
      !(exists && context.lacks('numbers')) &&
        labelIn(clearOf(at, context, row), labels?.(piece) ?? words.labels, { size: 12, fill: INKS[kind], halo }),
    ];
  });
  return marks;
}

/** The larger part of a box that the selection's mark leaves for a label. */
function clearOf(at: Rect, { walk }: Context, row: ArrayRow): Rect {
  const cell = walk && cellOf(row, walk.pfn);
  if (!cell || cell.x + cell.width <= at.x || cell.x >= at.x + at.width) return at;
  const [before, after] = [cell.x - at.x, at.x + at.width - cell.x - cell.width];
  return before > after ? { ...at, width: before - 4 } : { ...at, x: cell.x + cell.width + 4, width: after - 4 };
}
