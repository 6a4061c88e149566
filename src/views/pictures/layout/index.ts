import { touching } from '../../../core/base/runs';
import { headlineOf } from '../../../core/words/headline';
import { text } from '../../drawing/marks';
import { textTable } from '../../kit/as-text/text-table';
import { layoutRow } from '../lanes/layout';
import { rowMarks } from '../lanes/marks';
import type { Picture } from '../shared/picture';
import { rowsOf } from './rows';
import { stackRows } from './stack';

export const layout: Picture = {
  onAxis: true,
  headline: ({ analysis }) => headlineOf(analysis.machine),
  leastHeight: ({ analysis, view }) => stackRows(rowsOf(analysis, view.show), true).bottom,
  draw: ({ analysis, view }, { left, top, strip }) =>
    stackRows(rowsOf(analysis, view.show), true).placed.map(({ row, y, titleY }) => [
      row.title !== undefined && text(row.title, { x: left, y: top + titleY + 8, anchor: 'start', font: 'bold' }),
      rowMarks(layoutRow(strip.scale, row, top + y, []), left),
    ]),
  legend: () => [],
  asText: ({ analysis, view }, { visible }) =>
    rowsOf(analysis, view.show).map(({ id, title, bands }) =>
      textTable(title ?? id, ['From low addresses to high'], touching(bands, visible), (band) => [band.words().detail]),
    ),
};
