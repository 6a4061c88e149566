// The strip of physical memory that stands under every picture.
import type { Machine } from '../../../core/analysis';
import { formatAddress, formatBytes, plural } from '../../../core/base/format';
import { lengthOf, overlaps, type Range, touching } from '../../../core/base/runs';
import { alignUp, clamp, divUp, type PhysAddr, sum } from '../../../core/base/units';
import type { WordedMachine } from '../../../core/words/analysis';
import { formatAmount, formatPfn, isToy } from '../../../core/words/numbers';
import { isEditable, shows } from '../../../screen/parts';
import { box, flatten, type Marks, path, type Rect, text } from '../../drawing/marks';
import { nodeColour } from '../../drawing/palette';
import { BAND_TITLE, band, callout, outline, round, type Span } from '../../drawing/shapes';
import { fitting, labelNear, textWidth } from '../../drawing/text';
import { type TextTable, textTable } from '../../kit/as-text/text-table';
import { addressesOf } from '../axis/addresses';
import { isZoomed, type Pixels, type Scale } from '../axis/scale';
import { foldMarksOf, ticksOf } from '../axis/ticks';
import { layoutRow, type RowLayout } from '../lanes/layout';
import { plate, rowMarks, selectionOn, swatchOf, zigzag } from '../lanes/marks';
import type { LegendItem, Rails, Scene, Strip } from '../shared/picture';
import { physicalRow } from './physical';

export const STRIP_HEIGHT = 112;
/** The second line under the bar starts this far below it. Editing puts its controls there. */
export const UNDER_BAR = 22;
const BAR_HEIGHT = 34;
const CAPTION_HEIGHT = 24;
const RULER_HEIGHT = 18;
const THINNEST_SELECTION = 4;
const SMALL = { size: 12 };
const TITLE = 'Physical memory';
const HINTS = ['drag the RAM, and the picture follows', 'drag to edit'] as const;
/** The room that the page's buttons take at the right of the title's row. */
const CONTROLS_WIDTH = { whole: 136, zoomed: 290 };

/** Rails take the place of the captions, and of the ruler too where they are `tight` for height. */
export type Under = Rails & { tight?: boolean };

export const stripHeight = (rails?: Under): number =>
  STRIP_HEIGHT + (rails ? Math.max(rails.height - CAPTION_HEIGHT - (rails.tight ? RULER_HEIGHT : 0), 0) : 0);

export function stripAt(scale: Scale, left: number, top: number, rails?: Under): Strip {
  const { start, end } = scale.visible;
  const barTop = top + BAND_TITLE;
  const x = (address: PhysAddr) => left + scale.x(clamp(address, start, end));
  return {
    scale,
    left,
    right: left + scale.width,
    x,
    top,
    barTop,
    barBottom: barTop + BAR_HEIGHT,
    extra: stripHeight(rails) - STRIP_HEIGHT,
  };
}

export const onBar = (strip: Strip, { start, end }: Range<PhysAddr>): Rect => ({
  x: strip.x(start),
  y: strip.barTop,
  width: strip.x(end) - strip.x(start),
  height: BAR_HEIGHT,
});

/** Where the title's line can have words or buttons, for a line from above to keep clear of. */
export function titleLineOf({ scale, left, right, top }: Strip): Rect[] {
  const line = { y: top + 6, height: 18 };
  const controls = CONTROLS_WIDTH[isZoomed(scale) ? 'zoomed' : 'whole'];
  return [
    { ...line, x: left, width: textWidth(`${TITLE}    ${HINTS[0]}`) },
    { ...line, x: right - controls, width: controls },
  ];
}

function axisMarks(
  { analysis, guide }: Scene,
  strip: Strip,
  layout: RowLayout,
  selected: Pixels | undefined,
  rails?: Under,
): Marks {
  const { scale, left, barTop, barBottom } = strip;
  const { config } = analysis.machine;
  const ruler = barBottom + (rails?.height ?? 0);
  // Frames that carry their own numbers need no ruler.
  const numbered = isToy(config) && layout.labels.some(({ cell }) => cell);
  const ticks = numbered || rails?.tight ? [] : ticksOf(scale, config);
  const clear = (words: string, x: number) =>
    !selected || Math.abs((selected.x0 + selected.x1) / 2 - x) > textWidth(words, SMALL) / 2 + THINNEST_SELECTION;
  const [from, to] = scale.extent;
  const slack = scale.width - 8;
  return [
    path(ticks.map(({ x }) => `M${round(left + x)} ${ruler}v4`).join(''), { stroke: 'edge' }),
    ticks.map(
      ({ labelX, text: words }) =>
        clear(words, labelX) &&
        text(words, { x: left + labelX, y: ruler + 12, ...SMALL, fill: 'muted', rank: -1, name: 'tick' }),
    ),
    foldMarksOf(scale).map(({ x, text: size }) => {
      const at = { x: left + x, y: barTop + BAR_HEIGHT / 2 };
      return [
        path(zigzag(at.x, barTop, barBottom), { stroke: 'edge', strokeWidth: 1.5, name: 'fold' }),
        size !== undefined &&
          clear(size, x) && [plate(size, at, 'panel'), text(size, { ...at, ...SMALL, fill: 'muted' })],
      ];
    }),
    isZoomed(scale) &&
      !(guide && isToy(config)) && [
        box({ x: left, y: barTop - 5, width: scale.width, height: 3, fill: 'well' }),
        box({ x: left + from * slack, y: barTop - 5, width: 8 + (to - from) * slack, height: 3, fill: 'edge' }),
      ],
  ];
}

/** Says what the amber is, on whichever side of the selection's caption has room. */
function storageCaption({ config, storage }: Machine, strip: Strip, y: number, taken: Span | undefined): Marks {
  const inView = storage.runs.filter(({ physical }) => overlaps(physical, strip.scale.visible));
  const inRam = inView.filter(({ place }) => place === 'ram');
  const [runs, example] = inRam.length > 0 ? [inRam, true] : [inView, false];
  const [first, ...rest] = runs.map(({ physical }) => physical);
  if (!first) return undefined;
  const largest = rest.reduce((best, each) => (lengthOf(each) > lengthOf(best) ? each : best), first);
  const bytes = sum(storage.runs, ({ place, physical }) => (place === 'ram' ? lengthOf(physical) : 0n));
  const amount = isToy(config) ? plural(divUp(bytes, config.pageSize), 'frame') : formatBytes(bytes);
  const each = `${amount}, ${config.pageSize / config.structPageSize} struct pages each`;
  const onDevice = sum(storage.runs, ({ place, physical }) => (place === 'altmap' ? lengthOf(physical) : 0n));
  const both = `${amount} of struct pages in RAM, and ${divUp(onDevice, config.pageSize)} on the device`;
  const forToy = onDevice ? [both] : [`${each} (example place)`, `${each} (e.g.)`];
  const wordings = example
    ? [
        ...(isToy(config) && bytes > config.pageSize ? forToy : []),
        `${amount} of struct pages (example place)`,
        `${amount} of struct pages (e.g.)`,
        'struct pages (e.g.)',
      ]
    : ['struct pages'];
  const x = (strip.x(largest.start) + strip.x(largest.end)) / 2;
  const style = { font: 'bold', size: 12, fill: 'pages-ink', name: 'stored' } as const;
  const sides = taken
    ? [
        { left: taken.right + 12, right: strip.right },
        { left: strip.left, right: taken.left - 12 },
      ]
    : [strip];
  if (taken && x < (taken.left + taken.right) / 2) sides.reverse();
  return sides.map(({ left, right }) => labelNear(wordings, { x, y, left, right }, style)).find(Boolean);
}

/** Where the second line is taken, the captions move up, and the ticks give way to them. */
function captions(
  { analysis: { machine, trace } }: Scene,
  strip: Strip,
  raised: boolean,
  numbered: boolean,
  worded: boolean,
): Marks {
  const { config } = machine;
  const y = strip.barBottom + (raised ? 12 : 33);
  const frame = trace && addressesOf(config, { start: trace.pfn, end: trace.pfn + 1n });
  if (!frame || !overlaps(frame, strip.scale.visible)) return storageCaption(machine, strip, y, undefined);
  const at = onBar(strip, frame);
  const x = at.x + at.width / 2;
  const style = { font: 'bold', size: 12, fill: 'selection', rank: 3 } as const;
  const words = `frame ${formatPfn(config, trace.pfn)}`;
  const label = labelNear([words], { x, y, left: strip.left, right: strip.right }, style);
  const half = textWidth(words, style) / 2;
  const thin = { ...at, x: x - THINNEST_SELECTION / 2, width: THINNEST_SELECTION };
  return [
    at.width >= 2 * THINNEST_SELECTION
      ? { ...outline(at), fill: numbered || at.width > BAR_HEIGHT ? undefined : 'selection', name: 'selection' }
      : { ...outline(thin), fill: 'selection', stroke: 'paper', strokeWidth: 1, radius: 2, name: 'selection' },
    worded && [path(`M${round(x)} ${strip.barBottom + 2}V${y - 8}`, { stroke: 'selection' }), label],
    storageCaption(machine, strip, y, label && { left: label.x - half, right: label.x + half }),
  ];
}

/** Wordings of a refusal, longest first. */
export function verdictOf({ result, label }: WordedMachine['outcome']): [string, string] {
  const verdict = result === 'crash' ? 'Would crash' : result === 'waits' ? 'Waits' : result;
  return [label ? `${verdict}: ${label}` : verdict, verdict];
}

/** The reason for a refusal, on the thing that was in the way. */
const obstacleMarks = ({ outcome }: WordedMachine, strip: Strip, bounds: Span): Marks =>
  outcome.obstacle && callout(onBar(strip, outcome.obstacle), verdictOf(outcome), bounds, 'error');

/** What the page lays over the strip. */
export interface Overlay {
  /** A thing is being dragged, and its label takes the title's line. */
  dragging: boolean;
  /** A thing is held, and its controls take the second line under the bar. */
  holding: boolean;
}

/** What the buttons leave of the line above the bar. */
function freeOfButtons({ view, guide }: Scene, { left, right, scale }: Strip, live: Overlay | undefined): Span {
  const taken = live && shows(view, 'tools') && !guide ? CONTROLS_WIDTH[isZoomed(scale) ? 'zoomed' : 'whole'] : 0;
  return { left, right: right - taken };
}

/** The band and its title, which gives way to the buttons where they need its room. */
function titled(scene: Scene, strip: Strip, live: Overlay | undefined, rails?: Under): Marks {
  const { analysis, view, guide } = scene;
  const { config } = analysis.machine;
  const { scale, left, right, top } = strip;
  const zoomed = isZoomed(scale);
  const room = freeOfButtons(scene, strip, live).right - left - textWidth(TITLE, { font: 'bold' });
  const inView = `${formatAmount(config, alignUp(lengthOf(scale.visible), config.pageSize))} in view`;
  const hints = live && isEditable(view) && !guide ? HINTS : [];
  const from = isToy(config) ? `frame ${scale.visible.start / config.pageSize}` : formatAddress(scale.visible.start);
  const note = fitting(
    rails?.notes ?? (zoomed && !(guide && isToy(config)) ? [`${inView}, from ${from}`, inView] : hints),
    room - 10,
  );
  const marks = flatten(band({ left, right, top, bottom: top + stripHeight(rails) - 2 }, TITLE, note ? [note] : []));
  return marks.filter(({ kind }) => kind !== 'text' || (room >= 0 && !live?.dragging));
}

/** `live` is absent for a file, where the strip has no controls. */
export function drawStrip(scene: Scene, strip: Strip, live: Overlay | undefined, rails?: Under): Marks {
  const machine = rails ? { ...scene.analysis.machine, storage: { runs: [], homeless: [] } } : scene.analysis.machine;
  const analysis = { ...scene.analysis, machine };
  const folds = foldMarksOf(strip.scale).map(({ x }) => x);
  const selected = selectionOn(analysis, strip);
  const row = { ...physicalRow(analysis), height: BAR_HEIGHT };
  const layout = layoutRow(strip.scale, row, strip.barTop, { folds, selected });
  return [
    titled(scene, strip, live, rails),
    rowMarks(layout, strip.left),
    axisMarks(scene, strip, layout, selected, rails),
    captions(
      { ...scene, analysis },
      strip,
      live?.holding ?? false,
      layout.labels.some(({ cell }) => cell),
      !rails,
    ),
    rails?.draw(strip),
    !live?.dragging && obstacleMarks(machine, strip, freeOfButtons(scene, strip, live)),
  ];
}

export function stripLegend({ analysis: { machine, trace } }: Scene): LegendItem[] {
  const nodes = [...new Set(machine.state.ram.map(({ node }) => node))];
  const items: (LegendItem | false)[] = [
    ...nodes.slice(0, 4).map((node) => ({
      label: nodes.length > 1 ? `RAM on node ${node}` : 'RAM',
      swatch: swatchOf('solid', nodeColour(node)),
    })),
    machine.state.sections.some(({ online }) => !online) &&
      machine.state.blocks.some(({ online }) => !online) && {
        label: 'offline RAM',
        swatch: swatchOf('tint', 'offline'),
      },
    machine.state.devices.length > 0 && { label: 'device memory', swatch: swatchOf('solid', 'device') },
    { label: 'hole', swatch: swatchOf('hole') },
    machine.storage.runs.length > 0 && { label: 'struct pages', swatch: swatchOf('solid', 'pages') },
    trace !== undefined && { label: 'the selected frame', swatch: { stroke: 'selection', strokeWidth: 2 } },
  ];
  return items.filter((item) => item !== false);
}

export const stripAsText = ({ analysis }: Scene, { visible }: Scale): TextTable =>
  textTable(
    'Physical memory',
    ['From low addresses to high'],
    touching(physicalRow(analysis).bands, visible),
    (each) => [each.words().detail],
  );
