// Rows, in addresses, become boxes, in pixels. How much is drawn depends on the width, never on the machine's size.
import { clip, type Range, runAt, spanOf, touching } from '../../../core/base/runs';
import { max, min } from '../../../core/base/units';
import { within } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { fitting, textWidth } from '../../drawing/text';
import { type Pixels, pixelsFor, type Scale } from '../axis/scale';
import type { Band, Cells, Look, Row } from './row';

/** However small a band is, it gets this much: a one-page hole still leaves a mark. */
const THINNEST_BOX = 2;
const NARROWEST_CELL = 6;
const CELL_PADDING = 4;
const CLEARANCE = 6;
const CELL_FONT = { size: 12 };
const CAPTION_FONT = { size: 12, font: 'code' } as const;

export interface Box extends Pixels {
  look: Look;
  tone?: Colour;
  thin: boolean;
  detail: string;
  carries?: Band['carries'];
}

export interface Label {
  x: number;
  text: string;
  look: Look;
  tone?: Colour;
  /** It names one cell, and not a whole band. */
  cell?: boolean;
}

export interface RowLayout {
  row: Row;
  y: number;
  frame?: Pixels;
  changed: Pixels[];
  boxes: Box[];
  dividers: { xs: number[]; wide: boolean }[];
  labels: Label[];
  captions: { x: number; text: string }[];
}

export const pixelsOf = (scale: Scale, range: Range): Pixels => ({
  x0: range.start < scale.visible.start ? 0 : scale.x(range.start),
  x1: range.end > scale.visible.end ? scale.width : scale.x(range.end),
});

/** Of the bands too thin to see, one of each kind is kept for each few pixels. */
function placeBands(scale: Scale, bands: readonly Band[]) {
  const wide: (Pixels & { band: Band })[] = [];
  const thin: typeof wide = [];
  const drawnTo = new Map<string, number>();
  for (const band of touching(bands, scale.visible)) {
    const { x0, x1 } = pixelsOf(scale, band);
    const kind = `${band.look} ${band.tone}`;
    const { least = THINNEST_BOX } = band;
    if (x1 - x0 >= least) wide.push({ x0, x1, band });
    else if (band.look !== 'absent' && x0 >= (drawnTo.get(kind) ?? -Infinity)) {
      // What is stored at the top of a bank must not stick out of it.
      const from = band.least && runAt(bands, band.start - 1n)?.look === 'solid' ? Math.max(x1 - least, 0) : x0;
      thin.push({ x0: from, x1: from + least, band });
      drawnTo.set(kind, x0 + 2 * least);
    }
  }
  return [...wide, ...thin];
}

/** Changes that would touch on screen get one outline. */
function placeChanges(scale: Scale, changed: readonly Range[]): Pixels[] {
  const outlines: Pixels[] = [];
  for (const range of touching(changed, scale.visible)) {
    const { x0, x1 } = pixelsOf(scale, range);
    const joined = x0 - (outlines.at(-1)?.x1 ?? -Infinity) < 2 * THINNEST_BOX ? outlines.pop() : undefined;
    outlines.push({ x0: joined?.x0 ?? x0, x1: Math.max(x1, x0 + THINNEST_BOX) });
  }
  return outlines;
}

function placeCells(scale: Scale, row: Row, cells: Cells) {
  const { size, indexAt = (address) => address / size, startOf = (index) => index * size } = cells;
  const xs: number[] = [];
  const labels = new Map<bigint, Label>();
  let widest = 0;
  for (const piece of scale.pieces) {
    const cellWidth = pixelsFor(size, piece);
    if (cellWidth < NARROWEST_CELL || piece.x1 - piece.x0 < NARROWEST_CELL) continue;
    widest = Math.max(widest, cellWidth);
    const parts = clip(cells.within, piece);
    // One wording for the whole piece, chosen by its last and longest label.
    const room = Math.min(cellWidth, scale.width) - 1;
    const last = parts.length ? (cells.labels?.(indexAt(spanOf(parts).end - 1n)) ?? []) : [];
    // A zero is as wide as any digit, so that no narrower number decides for the others.
    const wordings = last.map((text) => text.replace(/\d/g, '0'));
    const wording = wordings.findIndex(
      (text, at) => textWidth(text, CELL_FONT) <= room - (at < wordings.length - 1 ? CELL_PADDING : 0),
    );
    for (const part of parts) {
      for (let index = indexAt(part.start); startOf(index) < part.end; index++) {
        const start = max(startOf(index), part.start);
        const [x0, x1] = [scale.x(start), scale.x(min(startOf(index + 1n), part.end))];
        if (start === startOf(index) && x0 > 0) xs.push(x0);
        const text = wording < 0 ? undefined : cells.labels?.(index)[wording];
        if (text === undefined || textWidth(text, CELL_FONT) > x1 - x0 - 1) continue;
        const { look = 'absent', tone } = runAt(row.bands, scale.address((x0 + x1) / 2)) ?? {};
        labels.set(index, { x: (x0 + x1) / 2, text, look, tone, cell: true });
      }
    }
  }
  return { xs, wide: cells.apart === true && widest > 1.5 * NARROWEST_CELL, labels: [...labels.values()] };
}

/** What else is drawn across a row, which its labels keep clear of. */
export interface Crossing {
  folds?: readonly number[];
  selected?: Pixels;
}

/** The longest wording that fits, as near the middle as it can be without lying under the selection. */
function placeLabel(wordings: readonly string[], { x0, x1 }: Pixels, selected: Pixels | undefined) {
  const middle = (x0 + x1) / 2;
  const crossed = selected && selected.x1 + CLEARANCE > x0 && selected.x0 - CLEARANCE < x1;
  // A selection as wide as the label only surrounds it.
  const rooms =
    crossed && selected.x1 - selected.x0 < (x1 - x0) / 2
      ? [
          { x0, x1: selected.x0 - CLEARANCE },
          { x0: selected.x1 + CLEARANCE, x1 },
        ].sort((a, b) => b.x1 - b.x0 - (a.x1 - a.x0))
      : [];
  const room = rooms[0] ?? { x0, x1 };
  const text = fitting(wordings, room.x1 - room.x0 - 6, CELL_FONT);
  const half = textWidth(text ?? '', CELL_FONT) / 2 + 3;
  return text && { text, x: within(middle, room.x0 + half, room.x1 - half) };
}

export function layoutRow(scale: Scale, row: Row, y: number, { folds = [], selected }: Crossing = {}): RowLayout {
  const placedCells = (row.cells ?? []).map((cells) => placeCells(scale, row, cells));
  const cellLabels = placedCells.findLast(({ labels }) => labels.length > 0)?.labels ?? [];
  const layout: RowLayout = {
    row,
    y,
    frame: row.frame && pixelsOf(scale, row.frame),
    changed: placeChanges(scale, row.changed ?? []),
    boxes: [],
    dividers: placedCells,
    labels: [...cellLabels],
    captions: [],
  };
  let captionsEnd = 0;
  for (const { band, x0, x1 } of placeBands(scale, row.bands)) {
    const { look, tone, carries } = band;
    const { labels, detail, caption } = band.words();
    layout.boxes.push({ x0, x1, look, tone, thin: x1 - x0 < 2 * THINNEST_BOX, detail, carries });

    const [left, right] = [Math.max(x0, 0), Math.min(x1, scale.width)];
    const holds = (x: number) => left <= x && x <= right;
    // A fold in a hole says the hole's size itself.
    const spokenFor = cellLabels.some(({ x }) => holds(x)) || (look === 'hole' && folds.some(holds));
    const label = !spokenFor && placeLabel(labels, { x0: left, x1: right }, selected);
    if (label) layout.labels.push({ ...label, look, tone });

    const captionEnd = x0 + textWidth(caption ?? '', CAPTION_FONT);
    if (caption && row.captions && x0 >= captionsEnd && x1 - x0 > 4 * THINNEST_BOX && captionEnd <= scale.width) {
      layout.captions.push({ x: x0, text: caption });
      captionsEnd = captionEnd + 12;
    }
  }
  return layout;
}
