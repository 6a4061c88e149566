// A sparse model's total for each section size, on logarithmic axes. A comparison has a line for each side.
import type { Machine } from '../../../core/analysis';
import { formatBytes } from '../../../core/base/format';
import { max, min, pow2 } from '../../../core/base/units';
import { MODEL_LABELS } from '../../../core/scenario/types';
import { box, type Marks, path, text } from '../../drawing/marks';
import { BAND_TITLE, band, dot, round } from '../../drawing/shapes';
import { labelNear, textWidth } from '../../drawing/text';
import { type Area, SMALL } from './bars';

export const CURVE_HEIGHT: [least: number, most: number] = [140, 260];
const TICK_WIDTH = 62;

/** The second line is dashed, so that the first shows through it where they agree. */
const LINES = [
  { stroke: 'pages-ink', fill: 'pages', dashed: false, drawn: 'solid' },
  { stroke: 'ink', fill: 'paper', dashed: true, drawn: 'dashed' },
] as const;

export interface Series {
  machine: Machine;
  /** Wordings of a side's name, longest first. */
  names?: readonly string[];
}

interface Plot extends Area {
  xOf(bits: number): number;
  yOf(bytes: bigint): number;
}

function lineOf({ machine, names }: Series, index: number, { xOf, yOf, left, right, top }: Plot): Marks {
  const { curve } = machine.costs;
  const { stroke, fill, dashed, drawn } = LINES[index] ?? LINES[0];
  const dots = curve.points.map((point) => ({ ...point, x: xOf(point.sectionSizeBits), y: yOf(point.total) }));
  const now = dots.find(({ sectionSizeBits }) => sectionSizeBits === machine.config.sectionSizeBits);
  const total = formatBytes(now?.total ?? 0n);
  const wordings = names
    ? [...names.map((name) => `${name} (${drawn}): ${total}`), total]
    : [`${curve.model === machine.config.model ? 'now ' : ''}${total}`];
  const rise = 17 + 15 * index;
  return [
    path(`M${dots.map(({ x, y }) => `${round(x)} ${round(y)}`).join('L')}`, {
      stroke,
      strokeWidth: 2,
      dashed,
      name: 'curve',
    }),
    dots.map((point) => {
      const size = formatBytes(pow2(point.sectionSizeBits));
      const whose = names ? `${names[0]}, ` : '';
      const hint = `${whose}${size} sections: ${formatBytes(point.total)}${point.compiles ? '' : ', would not compile'}`;
      return point === now
        ? { ...dot(point, 5.5, 'selection'), hint, layer: 'front' as const }
        : { ...dot(point, dashed ? 2.5 : 3.5, fill), stroke, hint };
    }),
    now &&
      labelNear(
        wordings,
        { x: now.x, y: now.y - rise - 1 < top ? now.y + rise : now.y - rise, left, right },
        { ...SMALL, font: 'bold', fill: 'selection', halo: 'panel', rank: 1, name: 'now' },
      ),
  ];
}

export function drawCurve(series: readonly [Series, ...Series[]], area: Area): Marks {
  const points = series.flatMap(({ machine }) => machine.costs.curve.points);
  const totals = points.map(({ total }) => total);
  const [low, high] = [totals.reduce(min), totals.reduce(max)];
  const left = area.left + Math.max(...[low, high].map((bytes) => textWidth(formatBytes(bytes), SMALL))) + 6;
  const { right } = area;
  const [top, bottom] = [area.top + BAND_TITLE + 2, area.bottom - 40];
  const sizes = [...new Set(points.map(({ sectionSizeBits }) => sectionSizeBits))].sort((a, b) => a - b);
  const [first = 0, last = 0] = [sizes[0], sizes.at(-1)];
  const step = (right - left) / (last - first + 1);
  const reach = Math.log(Number(high) / Number(low));
  const xOf = (bits: number) => left + (bits - first + 0.5) * step;
  const yOf = (bytes: bigint) =>
    bottom - 8 - (bottom - top - 16) * (reach ? Math.log(Number(bytes) / Number(low)) / reach : 0);

  const builds = (bits: number) => points.some((point) => point.sectionSizeBits === bits && point.compiles);
  const refused = sizes.filter((bits) => !builds(bits));
  const firstBuilt = sizes.find(builds) ?? first;
  const chosen = series.map(({ machine }) => machine.config.sectionSizeBits);
  const every = Math.ceil(TICK_WIDTH / step);
  const [{ machine, names }] = series;
  const model = MODEL_LABELS[machine.costs.curve.model];
  const notes = names
    ? ['the total, on log scales', 'log scales']
    : [`the total for ${model}, on log scales`, `${model}, log scales`, model];
  const across = { x: (left + right) / 2, y: bottom + 28, left: area.left, right };
  return [
    band(area, 'By section size', notes),
    refused.map((bits) =>
      box({ x: xOf(bits) - step / 2, y: top, width: step + 0.5, height: bottom - top, fill: 'well', name: 'refused' }),
    ),
    refused.length > 0 &&
      labelNear(
        ['shaded: would not compile'],
        { x: left, y: top + 8, left: xOf(firstBuilt) - step / 2 + 4, right },
        { ...SMALL, fill: 'muted', halo: 'panel' },
      ),
    path(`M${round(left)} ${round(top)}V${round(bottom)}H${round(right)}`, { stroke: 'edge' }),
    [...new Set([low, high])].map((bytes) =>
      text(formatBytes(bytes), { ...SMALL, x: left - 5, y: yOf(bytes), anchor: 'end', fill: 'muted' }),
    ),
    sizes.map((bits) => {
      const isChosen = chosen.includes(bits);
      const style = isChosen ? ({ font: 'bold', fill: 'selection', rank: 1 } as const) : ({ fill: 'muted' } as const);
      const place = { x: xOf(bits), y: bottom + 11, left: area.left, right: right + 8 };
      const ticked = isChosen || (bits - machine.config.sectionSizeBits) % every === 0;
      return ticked && labelNear([formatBytes(pow2(bits))], place, { ...SMALL, ...style });
    }),
    series.map((each, index) => lineOf(each, index, { left, right, top, bottom, xOf, yOf })),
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
