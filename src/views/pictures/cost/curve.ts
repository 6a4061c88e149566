// A sparse model's total for each section size, on logarithmic axes.
import type { Machine } from '../../../core/analysis';
import { formatBytes } from '../../../core/base/format';
import { max, min, pow2 } from '../../../core/base/units';
import { MODEL_LABELS } from '../../../core/scenario/types';
import { box, type Marks, path, text } from '../../drawing/marks';
import { BAND_TITLE, band, dot, round } from '../../drawing/shapes';
import { labelNear, textWidth } from '../../drawing/text';
import { type Area, SMALL } from './bars';

export const LEAST_CURVE_HEIGHT = 140;
const TICK_WIDTH = 62;

export function drawCurve({ costs: { curve }, config }: Machine, area: Area): Marks {
  const { points } = curve;
  const totals = points.map(({ total }) => total);
  const [low, high] = [totals.reduce(min), totals.reduce(max)];
  const left = area.left + Math.max(...[low, high].map((bytes) => textWidth(formatBytes(bytes), SMALL))) + 6;
  const { right } = area;
  const [top, bottom] = [area.top + BAND_TITLE + 2, area.bottom - 40];
  const step = (right - left) / points.length;
  const reach = Math.log(Number(high) / Number(low));
  const yOf = (bytes: bigint) =>
    bottom - 8 - (bottom - top - 16) * (reach ? Math.log(Number(bytes) / Number(low)) / reach : 0);
  const dots = points.map((point, index) => ({ ...point, x: left + (index + 0.5) * step, y: yOf(point.total) }));
  const now = dots.find(({ sectionSizeBits }) => sectionSizeBits === config.sectionSizeBits);
  const refused = dots.filter(({ compiles }) => !compiles);
  const firstBuilt = dots.find(({ compiles }) => compiles);
  const shadeEnd = firstBuilt && firstBuilt !== dots[0] ? firstBuilt.x - step / 2 : undefined;
  const every = Math.ceil(TICK_WIDTH / step);
  const model = MODEL_LABELS[curve.model];
  const inUse = curve.model === config.model;
  const across = { x: (left + right) / 2, y: bottom + 28, left: area.left, right };
  return [
    band(area, 'By section size', [`the total for ${model}, on log scales`, `${model}, log scales`, model]),
    refused.map(({ x }) =>
      box({ x: x - step / 2, y: top, width: step + 0.5, height: bottom - top, fill: 'well', name: 'refused' }),
    ),
    refused.length > 0 &&
      labelNear(
        ['shaded: would not compile'],
        { x: left, y: top + 8, left: (shadeEnd ?? left) + 4, right },
        { ...SMALL, fill: 'muted', halo: 'panel' },
      ),
    path(`M${round(left)} ${round(top)}V${round(bottom)}H${round(right)}`, { stroke: 'edge' }),
    [...new Set([low, high])].map((bytes) =>
      text(formatBytes(bytes), { ...SMALL, x: left - 5, y: yOf(bytes), anchor: 'end', fill: 'muted' }),
    ),
    path(`M${dots.map(({ x, y }) => `${round(x)} ${round(y)}`).join('L')}`, {
      stroke: 'pages-ink',
      strokeWidth: 2,
      name: 'curve',
    }),
    dots.map((point) => {
      const size = formatBytes(pow2(point.sectionSizeBits));
      const hint = `${size} sections: ${formatBytes(point.total)}${point.compiles ? '' : ', would not compile'}`;
      const ticked = (point.sectionSizeBits - config.sectionSizeBits) % every === 0;
      const style =
        point === now ? ({ font: 'bold', fill: 'selection', rank: 1 } as const) : ({ fill: 'muted' } as const);
      return [
        point === now
          ? { ...dot(point, 5.5, 'selection'), hint }
          : { ...dot(point, 3.5, 'pages'), stroke: 'pages-ink', hint },
        ticked &&
          labelNear([size], { x: point.x, y: bottom + 11, left: area.left, right: right + 8 }, { ...SMALL, ...style }),
      ];
    }),
    now &&
      labelNear(
        [`${inUse ? 'now ' : ''}${formatBytes(now.total)}`],
        { x: now.x, y: now.y - 18 < top ? now.y + 17 : now.y - 17, left, right },
        { ...SMALL, font: 'bold', fill: 'selection', halo: 'panel', rank: 1, name: 'now' },
      ),
    labelNear(
      [
        'Small sections need a longer table; large ones cover more holes.',
        'small: a longer table; large: more holes',
        'section size',
      ],
      across,
      { ...SMALL, fill: 'muted' },
    ),
  ];
}
