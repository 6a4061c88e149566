// What makes a picture stand alone: a title and the machine's sentence above it, its legend below, paper behind.

import { sum } from 'd3-array';
import { withoutMarkup } from '../../core/base/prose';
import { stageAt } from '../../core/mm/stages';
import { MODEL_LABELS } from '../../core/scenario/types';
import { headlineOf } from '../../core/words/headline';
import { problemReason } from '../../core/words/problems';
import type { Drawn } from '../pictures/lanes/row';
import { paletteOf, SANS, type Theme } from './palette';
import { type Attributes, element, moved, type SvgNode, serialize } from './svg';

export const MARGIN = 24;
export const SWATCH = { width: 22, height: 14 };
const LEGEND_SIZE = 12;
const LEGEND_LINE = 21;

export interface LegendEntry {
  label: string;
  /** Drawn in a box the size of SWATCH. */
  swatch: SvgNode[];
}

interface Drawing {
  width: number;
  height: number;
  nodes: SvgNode[];
  legend: LegendEntry[];
}

export interface SheetOptions {
  /** Light unless said otherwise. */
  theme?: Theme;
  /** The user's own words, set under the title. */
  caption?: string;
  /** What sets this kernel apart from one that it is compared with. Absent, its model is named. */
  kernel?: string;
}

/** Arial's widths in ems, rounded up. A title may be all capitals, or in an East Asian script. */
const LETTER_WIDTHS: [RegExp, number][] = [
  [/[ fijlt.,:;'’·]/, 0.29],
  [/[r()-]/, 0.34],
  [/[a-ln-vx-z\d_]/, 0.56],
  [/[A-LN-VX-Zw]/, 0.76],
];

const widthOf = (text: string, size: number) =>
  size * sum(text, (letter) => LETTER_WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 1);

function wrap(text: string, width: number, size: number): string[] {
  const lines: string[] = [];
  // A number stays with its unit, and a word too long for a line is cut.
  for (const word of text.match(
    new RegExp(`(?:[\\d.,]+ (?=(?:[KMGTPE]i)?B\\b))?\\S{1,${Math.floor(width / size)}}\\s*`, 'gu'),
  ) ?? []) {
    const longer = `${lines.at(-1)}${word}`;
    if (lines.length && widthOf(longer.trimEnd(), size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}

function subjectOf({ scenario, machine: { config, position } }: Drawn, kernel?: string): string {
  const moment = position > 0 ? `after step ${position}` : position < 0 && `during boot, after ${stageAt(position)}`;
  return [scenario.title, kernel ?? MODEL_LABELS[config.model], moment].filter(Boolean).join(' · ');
}

/** The text of a whole SVG file. */
export function sheet(title: string, analysis: Drawn, drawing: Drawing, options: SheetOptions = {}): string {
  const palette = paletteOf(options.theme ?? 'light');
  const [ink, muted] = [palette['--ink'], palette['--muted']];
  const { problems } = analysis.machine;
  const headline = headlineOf(analysis.machine);
  const { width } = drawing;
  const subject = subjectOf(analysis, options.kernel);
  const nodes: SvgNode[] = [];
  let y = 0;

  function paragraph(text: string, size: number, attributes: Attributes) {
    for (const line of wrap(text, width, attributes['font-weight'] ? size * 1.08 : size)) {
      nodes.push(element('text', { y: y + size, 'font-size': size, ...attributes }, line));
      y += size * 1.35;
    }
    y += 3;
  }

  paragraph(title, 20, { fill: ink, 'font-weight': 'bold' });
  paragraph(subject, 13, { fill: muted });
  if (options.caption) paragraph(options.caption, 15, { fill: ink, 'font-style': 'italic' });
  paragraph(withoutMarkup(headline), 15, { fill: ink });
  for (const problem of problems.slice(0, 1)) {
    const warning = `What-if: Linux would not ${problem.atBoot ? 'boot' : 'build'} this. ${withoutMarkup(problemReason(problem))}`;
    paragraph(warning, 13, { fill: ink, 'font-weight': 'bold' });
  }
  nodes.push(moved(0, y + 10, drawing.nodes));
  y += 10 + drawing.height;

  if (drawing.legend.length) {
    const entries: SvgNode[] = [];
    const indent = SWATCH.width + 6;
    let x = 0;
    y += 12;
    for (const { label, swatch } of drawing.legend) {
      const lines = wrap(label, width - indent, LEGEND_SIZE);
      const needed = lines.length > 1 ? width : indent + widthOf(label, LEGEND_SIZE);
      if (x > 0 && x + needed > width) [x, y] = [0, y + LEGEND_LINE];
      const words = lines.map((line, at) =>
        element('text', { x: indent, y: 11 + at * LEGEND_LINE, 'font-size': LEGEND_SIZE, fill: ink }, line),
      );
      entries.push(moved(x, y, [...swatch, ...words]));
      x += needed + 14;
      y += (lines.length - 1) * LEGEND_LINE;
    }
    nodes.push(element('g', { id: 'legend' }, ...entries));
    y += SWATCH.height;
  }

  const size = { width: Math.ceil(width + 2 * MARGIN), height: Math.ceil(y + 2 * MARGIN) };
  const file = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}`, 'font-family': SANS },
    element('title', {}, `${title}: ${subject}`),
    element('desc', {}, withoutMarkup(headline)),
    element('rect', { ...size, fill: palette['--paper'] }),
    moved(MARGIN, MARGIN, nodes),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(file)}\n`;
}
