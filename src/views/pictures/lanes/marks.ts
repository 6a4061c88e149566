// A row that is laid out, as marks.
import { box, type Marks, path, text } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { round } from '../../drawing/shapes';
import type { LegendItem } from '../shared/picture';
import type { RowLayout } from './layout';
import type { Look } from './row';

/** How each look is painted, and the colour of text on it. */
export function paintOf(look: Look, tone: Colour = 'edge'): LegendItem['swatch'] & { ink: Colour; halo?: Colour } {
  switch (look) {
    case 'solid':
      return { fill: tone, ink: tone === 'pages' ? 'on-pages' : 'on-tone', halo: tone };
    case 'tint':
      return { fill: tone, fillOpacity: 0.2, stroke: tone, ink: 'ink' };
    case 'blank':
      return { fill: 'paper', stroke: tone, dashed: true, ink: 'ink', halo: 'paper' };
    case 'plain':
      return { fill: 'well', ink: 'ink', halo: 'well' };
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

/** `left` is where the scale's pixels start in the picture. */
export function rowMarks(
  { row, y, boxes, frame, dividers, changed, labels, captions }: RowLayout,
  left: number,
): Marks {
  const { height } = row;
  const across = ({ x0, x1 }: { x0: number; x1: number }) => ({ x: left + x0, y, width: x1 - x0, height });
  return [
    boxes.map((each) => {
      const paint = each.thin ? { fill: each.tone ?? 'edge' } : swatchOf(each.look, each.tone);
      const radius = each.thin || frame ? 0 : 3;
      return box({ ...across(each), ...paint, radius, hint: each.detail, name: row.id });
    }),
    frame && frame.x1 > frame.x0 && box({ ...across(frame), stroke: 'edge', dashed: row.frame?.dashed }),
    dividers.map(
      ({ xs, wide }) =>
        xs.length > 0 &&
        path(xs.map((x) => `M${round(left + x)} ${y}v${height}`).join(''), {
          stroke: 'panel',
          strokeWidth: wide ? 2.5 : 1,
        }),
    ),
    changed.map((each) => box({ ...across(each), stroke: 'ink', strokeWidth: 2, radius: 3, name: 'changed' })),
    labels.map(({ x, text: words, look, tone, cell }) => {
      const { ink, halo } = paintOf(look, tone);
      return text(words, { x: left + x, y: y + height / 2, size: 12, fill: ink, halo: cell ? undefined : halo });
    }),
    captions.map(({ x, text: words }) =>
      text(words, { x: left + x, y: y + height + 10, anchor: 'start', font: 'code', size: 12, fill: 'muted' }),
    ),
  ];
}
