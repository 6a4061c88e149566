// Layout: what covers each address, in lanes that share the strip's axis.
import { clip, touching } from '../../../core/base/runs';
import { headlineParts } from '../../../core/words/headline';
import { formatPlace } from '../../../core/words/numbers';
import { lookUp } from '../../../lessons/glossary';
import { box, flatten, type Marks, text } from '../../drawing/marks';
import { BAND_MARGIN } from '../../drawing/shapes';
import { extentOf, fitting, textWidth } from '../../drawing/text';
import { textTable } from '../../kit/as-text/text-table';
import { layoutRow } from '../lanes/layout';
import { CHANGED, rowMarks, selectionOn, swatchOf } from '../lanes/marks';
import type { Look, RowId } from '../lanes/row';
import type { Canvas, LegendItem, Picture, Scene } from '../shared/picture';
import { rowsOf } from './rows';
import { type Lane, leastHeightOf, stackRows } from './stack';
import { altmapArrows, gridMarks, selectionMarks } from './through';

const rowsIn = ({ analysis, view }: Scene) => rowsOf(analysis, view.show);

const OUTLINED = 'changed by this step';
const KEY_FONT = { size: 12 };
const KEY_WIDTH = textWidth(OUTLINED, KEY_FONT) + 24;

/** With `keyed`, the title's line also says what an outline means. */
function laneMarks({ top, bottom, titleY: y, rows: [{ row }] }: Lane, { left, right }: Canvas, keyed: boolean): Marks {
  const { title = '', term = title, notes = [] } = row;
  const width = textWidth(title, { font: 'bold' });
  const note = fitting(notes, right - left - width - 10 - (keyed ? KEY_WIDTH + 10 : 0));
  const whole = { x: left - BAND_MARGIN, y: top, width: right - left + 2 * BAND_MARGIN, height: bottom - top };
  return [
    box({ ...whole, fill: 'panel', radius: 6, layer: 'back' }),
    box({ x: left, y: y - 9, width, height: 18, hint: lookUp(term)?.meaning.replaceAll('`', ''), name: 'term' }),
    text(title, { x: left, y, anchor: 'start', font: 'bold', rank: 2 }),
    note !== undefined && text(note, { x: left + width + 10, y, anchor: 'start', fill: 'muted', rank: -1 }),
    keyed && [
      box({ x: right - KEY_WIDTH, y: y - 5, width: 18, height: 10, radius: 3, ...CHANGED, layer: 'front' }),
      text(OUTLINED, { x: right, y, anchor: 'end', ...KEY_FONT }),
    ],
  ];
}

function draw(scene: Scene, canvas: Canvas): Marks {
  const { analysis } = scene;
  const { strip } = canvas;
  const lanes = stackRows(rowsIn(scene), canvas.top, canvas.bottom);
  const rows = lanes.flatMap((lane) => lane.rows);
  const selected = selectionOn(analysis, strip);
  const layouts = rows.map(({ row, y }) => layoutRow(strip.scale, row, y, { selected }));
  const outlined = layouts.some(({ changed }) => changed.length > 0);
  const marks = flatten([
    lanes.map((lane, index) => laneMarks(lane, canvas, outlined && index === 0)),
    layouts.map((each) => rowMarks(each, strip.left)),
  ]);
  const texts = marks.flatMap((mark) => (mark.kind === 'text' ? [extentOf(mark)] : [])).sort((a, b) => a.y - b.y);
  const backing = rows.find(({ row }) => row.id === 'backing');
  return [
    gridMarks(analysis.machine, canvas, lanes, texts),
    marks,
    altmapArrows(analysis.machine, canvas, backing),
    selectionMarks(scene, canvas, rows, texts),
  ];
}

const MAP_LOOKS: [Look, string][] = [
  ['wasted', 'struct pages for a hole'],
  ['blank', 'struct pages, not initialised'],
  ['freed', 'struct pages that were freed'],
];

function legend(scene: Scene): LegendItem[] {
  const rows = rowsIn(scene);
  const map = rows.find(({ id }) => id === 'map')?.bands ?? [];
  const drawn = MAP_LOOKS.filter(([look]) => map.some((band) => band.look === look));
  return [
    ...drawn.map(([look, label]) => ({ label, swatch: swatchOf(look, 'pages-ink') })),
    ...(rows.some(({ changed }) => changed?.length) ? [{ label: OUTLINED, swatch: CHANGED }] : []),
  ];
}

/** These share a lane, and so its title. */
const OWN_NAMES: Partial<Record<RowId, string>> = { roots: 'Roots', sections: 'Sections', subsections: 'Subsections' };

export const layout: Picture = {
  onAxis: true,
  headline: ({ analysis }) => headlineParts(analysis.machine).headline,
  subline: ({ analysis }) => headlineParts(analysis.machine).subline,
  leastHeight: (scene) => leastHeightOf(rowsIn(scene)),
  draw,
  legend,
  asText: (scene, { visible }) => [
    `In view: ${formatPlace(scene.analysis.machine.config, visible)}. Zoom in to shorten the lists.`,
    ...rowsIn(scene).map(({ id, title, bands, changed = [] }) =>
      textTable(OWN_NAMES[id] ?? title ?? id, ['From low addresses to high'], touching(bands, visible), (band) => [
        band.words().detail + (clip(changed, band).length > 0 ? ` (${OUTLINED})` : ''),
      ]),
    ),
  ],
};
