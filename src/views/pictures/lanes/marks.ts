// A row that is laid out, as marks.
import type { Analysis } from '../../../core/analysis';
import { overlaps } from '../../../core/base/runs';
import { type Box, box, type Marks, type Point, path, text } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { round } from '../../drawing/shapes';
import { textWidth } from '../../drawing/text';
import { addressesOf } from '../axis/addresses';
import type { Pixels } from '../axis/scale';
import type { LegendItem, Strip } from '../shared/picture';
import { pixelsOf, type RowLayout } from './layout';
import type { Look } from './row';

/** How each look is painted, and the colour of text on it. */
export function paintOf(look: Look, tone: Colour = 'edge'): LegendItem['swatch'] & { ink: Colour; halo?: Colour } {
  switch (look) {
    case 'solid':
      return { fill: tone, ink: tone === 'pages' ? 'on-pages' : 'on-tone', halo: tone };
    case 'tint':
      return { fill: tone, fillOpacity: 0.2, stroke: tone, ink: 'ink' };
    case 'blank':
      return { fill: 'pages-paper', stroke: tone, dashed: true, ink: 'ink', halo: 'pages-paper' };
    case 'plain':
      return { fill: 'well', stroke: 'panel', strokeWidth: 1.5, ink: 'ink', halo: 'well' };
    case 'outline':
      return { fill: 'paper', stroke: tone, ink: 'ink', halo: 'paper' };
    case 'hole':
      return { hatch: 'edge', ink: 'muted', halo: 'panel' };
    case 'wasted':
      return { fill: 'pages-paper', hatch: 'pages', stroke: 'pages', ink: 'ink', halo: 'pages-paper' };
    case 'freed':
      return { stroke: 'edge', dashed: true, ink: 'muted' };
    case 'absent':
      return { ink: 'muted' };
  }
}

export function swatchOf(look: Look, tone?: Colour): LegendItem['swatch'] {
  const { ink: _ink, halo: _halo, ...swatch } = paintOf(look, tone);
  return swatch;
}

/** The outline of what the step in view changed. */
export const CHANGED = { stroke: 'ink', strokeWidth: 2 } as const;

/** A frame narrower than this is marked by a line, and a wider one by an outline. */
const WIDE_FRAME = 8;
const HATCH_OPACITY = 0.45;
const LABEL_FONT = { size: 12 };
const PLATE_HEIGHT = 16;
const ZIGZAG_STEP = 4.5;

/** The selected frame in the scale's pixels, if it is in view. */
export function selectionOn({ machine, trace }: Analysis, { scale }: Strip): (Pixels & { wide: boolean }) | undefined {
  const frame = trace && addressesOf(machine.config, { start: trace.pfn, end: trace.pfn + 1n });
  if (!frame || !overlaps(frame, scale.visible)) return undefined;
  const { x0, x1 } = pixelsOf(scale, frame);
  return { x0, x1, wide: x1 - x0 >= WIDE_FRAME };
}

/** The path of a fold. */
export function zigzag(x: number, top: number, bottom: number): string {
  const steps = Array.from({ length: Math.floor((bottom - top) / ZIGZAG_STEP) }, (_, index) => (index % 2 ? -4 : 4));
  return `M${round(x - 2)} ${round(top)}${steps.map((dx) => `l${dx} ${ZIGZAG_STEP}`).join('')}`;
}

/** A patch of plain colour that keeps hatching and lines out of a label. */
export function plate(words: string, { x, y }: Point, fill: Colour): Box {
  const width = textWidth(words, LABEL_FONT) + 6;
  return box({ x: x - width / 2, y: y - PLATE_HEIGHT / 2, width, height: PLATE_HEIGHT, fill, radius: 3 });
}

/** `left` is where the scale's pixels start in the picture. */
export function rowMarks(
  { row, y, boxes, frame, dividers, changed, labels, captions }: RowLayout,
  left: number,
): Marks {
  const { height } = row;
  const middle = y + height / 2;
  const across = ({ x0, x1 }: Pixels) => ({ x: left + x0, y, width: x1 - x0, height });
  const written = labels
    .filter(({ cell }) => !cell)
    .map(({ x, text: words }) => ({ x, half: textWidth(words, LABEL_FONT) / 2 + 3 }));
  const stub = round(Math.max(height - PLATE_HEIGHT, 0) / 2);
  // A divider leaves a gap for a label that lies across it.
  const divider = (x: number) =>
    written.some((label) => Math.abs(label.x - x) < label.half)
      ? `M${round(left + x)} ${round(y)}v${stub}m0 ${PLATE_HEIGHT}v${stub}`
      : `M${round(left + x)} ${round(y)}v${round(height)}`;
  // Dividers are gaps between filled cells, and lines between empty ones.
  const lined = boxes.some(({ look }) => look === 'outline');
  return [
    boxes.map((each) => {
      const { thin, look, tone, detail, carries } = each;
      const paint = thin ? { fill: tone ?? 'edge' } : swatchOf(look, tone);
      const opacity = look === 'hole' && !thin ? HATCH_OPACITY : undefined;
      const radius = thin || frame ? 0 : 3;
      return box({ ...across(each), ...paint, opacity, radius, carries, hint: detail, name: row.id });
    }),
    dividers.map(
      ({ xs, wide }) =>
        xs.length > 0 &&
        path(
          xs.map(divider).join(''),
          lined ? { stroke: 'edge', opacity: 0.3 } : { stroke: 'panel', strokeWidth: wide ? 2.5 : 1 },
        ),
    ),
    frame && frame.x1 > frame.x0 && box({ ...across(frame), stroke: 'edge', dashed: row.frame?.dashed }),
    labels.map(({ x, text: words, look, tone, cell }) => {
      const { ink, halo, hatch } = paintOf(look, tone);
      const at = { x: left + x, y: middle };
      return [
        hatch && halo && !cell && plate(words, at, halo),
        text(words, { ...at, ...LABEL_FONT, fill: ink, halo: hatch && cell ? halo : undefined }),
      ];
    }),
    changed.map((each) => box({ ...across(each), ...CHANGED, radius: 3, name: 'changed' })),
    captions.map(({ x, text: words }) =>
      text(words, { x: left + x, y: y + height + 10, anchor: 'start', font: 'code', size: 12, fill: 'muted' }),
    ),
  ];
}
