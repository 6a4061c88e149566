// The lanes as a file, with no DOM: the screen's own components, coloured by the screen's own stylesheets.

import type { ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { hex } from '../../core/base/format';
import { toUnits, touching } from '../../core/base/runs';
import { wordMachine } from '../../core/words/analysis';
import type { View } from '../../screen/view';
import { Hatch } from '../kit/Hatch';
import themeCss from '../kit/theme.css?raw';
import { axisOf } from '../pictures/layout/axis/machine-axis';
import { createScale } from '../pictures/layout/axis/scale';
import lanesCss from '../pictures/layout/lanes.css?raw';
import { layoutRow } from '../pictures/layout/layout';
import { FOOT, Picture } from '../pictures/layout/Picture';
import { rowsOf } from '../pictures/layout/rows';
import type { Drawn } from '../pictures/layout/rows/types';
import { GUTTER, stackRows } from '../pictures/layout/stack';
import { styler } from './cascade';
import { LEGEND_HATCH, lanesLegend } from './lanes-legend';
import { paletteOf } from './palette';
import { MARGIN, type SheetOptions, sheet } from './sheet';
import { element, moved, parseMarkup } from './svg';

const NARROWEST = 480;

/** A whole SVG file, `width` pixels wide (at least 480). Of the view it uses the selection, the zoom and the lanes shown. */
export function lanesSvg(analysis: Drawn, view: View, width: number, options: SheetOptions = {}): string {
  const machine = wordMachine(analysis.machine);
  const { config, state } = machine;
  const palette = paletteOf(options.theme ?? 'light');
  const style = styler(themeCss + lanesCss, palette);
  const markup = (node: ReactNode) => parseMarkup(renderToStaticMarkup(node));
  const sample = (node: ReactNode) =>
    style(
      markup(
        <svg className="lanes-picture" aria-hidden="true">
          {node}
        </svg>,
      ),
    );

  const inner = Math.max(width, NARROWEST) - 2 * MARGIN;
  const axis = axisOf(analysis, view.unfolded ?? false);
  const scale = createScale(axis, view.viewport, inner - GUTTER, config.pageSize);
  const stack = stackRows(rowsOf(analysis, false, view.show), false);
  const picture = markup(
    <Picture machine={machine} scale={scale} stack={stack} gutter={0} selection={view.selection} />,
  );

  const titles = stack.placed.flatMap(({ row: { title, subtitle }, y }) => {
    if (!title) return [];
    const name = element('text', { y: y + 12, 'font-size': 13, 'font-weight': 'bold', fill: palette['--ink'] }, title);
    if (!subtitle) return [name];
    return [name, element('text', { y: y + 26, 'font-size': 11.5, fill: palette['--muted'] }, subtitle)];
  });
  const layouts = stack.placed.map(({ row, y }) => layoutRow(scale, row, y, []));
  const ramInView = touching(state.ram, toUnits(scale.visible, config.pageSize));
  const legend = lanesLegend(layouts, picture, ramInView, `PFN ${hex(view.selection ?? 0n)}`);
  const hatch = sample(
    <defs>
      <Hatch id={LEGEND_HATCH} />
    </defs>,
  );
  const drawing = {
    width: inner,
    height: stack.bottom + FOOT,
    nodes: [...hatch, ...titles, moved(GUTTER, 0, style(picture))],
    legend: legend.map(({ label, swatch }) => ({ label, swatch: sample(swatch) })),
  };
  return sheet('Memory and its map', analysis, drawing, options);
}
