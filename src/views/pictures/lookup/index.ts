// Lookup: how a PFN leads to its struct page, and where that is stored. Each address space has its own axis.
import { goesThroughData, walkOf } from '../../../core/analysis/walk';
import { hasNoMapYet } from '../../../core/mm/state';
import { formatPfn } from '../../../core/words/numbers';
import { callOf, linesOf, lookupHeadline } from '../../../core/words/walk';
import type { Layer } from '../../../screen/guide';
import { box, type Marks, within } from '../../drawing/marks';
import { band } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import { textTable } from '../../kit/as-text/text-table';
import { allPfns } from '../axis/addresses';
import type { Canvas, Picture, Scene } from '../shared/picture';
import { alignmentOf } from './alignment';
import { detailOf, piecesOf, SWATCHES } from './array';
import { CLASSIC_HEIGHT, drawClassic } from './classic';
import { type Context, NARROW, stacked } from './context';
import { DIRECT_MAP_HEIGHT, drawDirectMap } from './direct-map';
import { drawFlatmem, FLATMEM_HEIGHT } from './flatmem';
import { drawVmemmap, VMEMMAP_HEIGHT } from './vmemmap';

/** Parts grow until the canvas is this much higher than it has to be. After that only the arrows get longer. */
const ROOMY = 170;

function walkIn({ analysis, view, guide }: Scene) {
  const walk = walkOf(analysis, view.back, view.data);
  return walk && { ...walk, moves: walk.moves.slice(0, guide?.arrows) };
}

/** How many numbered steps the picture has. */
export const stepsIn = (scene: Scene): number => walkIn(scene)?.moves.length ?? 0;

function leastHeight(scene: Scene, width: number): number {
  if (scene.view.data && goesThroughData(walkIn(scene))) return DIRECT_MAP_HEIGHT;
  const heights = { flatmem: FLATMEM_HEIGHT, classic: CLASSIC_HEIGHT, vmemmap: VMEMMAP_HEIGHT };
  return heights[scene.analysis.machine.config.model] + (width < NARROW ? 24 : 0);
}

/** To bring its rows level in a low window, a comparison may make the parts this much smaller than their usual least. */
const SQUEEZED = -0.2;
/** The share of a comparison's spare height that goes above the rows, where the section table grows. */
const ABOVE_ROW = 0.55;

export function contextOf(scene: Scene, canvas: Canvas): Context {
  const { machine } = scene.analysis;
  const width = canvas.right - canvas.left;
  const { row } = canvas.alignment ?? {};
  const spare = canvas.bottom - canvas.top - (row ? row.above + row.below : leastHeight(scene, width));
  const room = row ? within(spare / ROOMY + SQUEEZED, SQUEEZED, 1) : within(spare / ROOMY, 0, 1);
  const level = row && Math.round(canvas.top + row.above + ABOVE_ROW * Math.max(spare, 0));
  const grow = (least: number, most: number) => Math.round(least + (most - least) * room);
  const { guide } = scene;
  const lacks = (layer: Layer) => guide?.without?.includes(layer) === true;
  return { ...canvas, machine, walk: walkIn(scene), lacks, narrow: width < NARROW, level, grow };
}

function drawNothingYet(context: Context): Marks {
  const { left, right } = context;
  const [top = 0] = stacked(context, [90], [1, 1], { block: 0, lead: 34 });
  const at = { x: left, y: top + 34, width: right - left, height: 42 };
  return [
    band({ left, right, top, bottom: top + 90 }, 'Virtual addresses'),
    box({ ...at, ...SWATCHES.unmapped, radius: 3 }),
    labelIn(at, ['No struct pages yet. Step forward on the timeline to allocate them.', 'No struct pages yet.'], {
      fill: 'muted',
    }),
  ];
}

const LEGEND = {
  hole: 'struct pages that describe a hole',
  blank: 'struct pages that are not initialised',
  freed: 'freed',
  unmapped: 'not mapped',
} as const;

export const lookup: Picture = {
  headline: (scene) => lookupHeadline(scene.analysis.machine, walkIn(scene)),
  subline: ({ analysis, still }) =>
    analysis.trace || still
      ? 'Each frame (a page of memory) is described by a struct page, found from the frame’s number: its PFN.'
      : 'Click a frame of physical memory to follow its number, the PFN, to its struct page.',
  leastHeight,
  align: (scenes, width) =>
    alignmentOf(
      scenes.map((scene) => ({ machine: scene.analysis.machine, walk: walkIn(scene) })),
      width,
    ),

  draw(scene, canvas) {
    const { machine } = scene.analysis;
    const context = contextOf(scene, canvas);
    const { flatArray } = machine.state;
    if (hasNoMapYet(machine.state)) return drawNothingYet(context);
    if (goesThroughData(context.walk)) return drawDirectMap(context);
    if (flatArray) return drawFlatmem(context, flatArray);
    return machine.config.model === 'classic' ? drawClassic(context) : drawVmemmap(context);
  },

  legend({ analysis: { machine } }) {
    const pieces = piecesOf(machine, allPfns(machine.config));
    const kinds = (['hole', 'blank', 'freed', 'unmapped'] as const).filter((kind) =>
      pieces.some((each) => each.kind === kind),
    );
    return kinds.map((kind) => ({ label: LEGEND[kind], swatch: SWATCHES[kind] }));
  },

  listing(scene) {
    const { machine } = scene.analysis;
    const walk = walkIn(scene);
    return walk && { title: callOf(machine.config, walk), lines: linesOf(machine, walk) };
  },

  asText(scene) {
    const { machine } = scene.analysis;
    const walk = walkIn(scene);
    const pieces = piecesOf(machine, allPfns(machine.config));
    const pages = textTable('Struct pages', ['From low PFNs to high'], pieces, (piece) => [detailOf(machine, piece)]);
    if (!walk) return [pages];
    const lines = linesOf(machine, walk).map(({ code, result }, at) => [`${at + 1}`, code, result]);
    const caption = `${walk.follows}, for PFN ${formatPfn(machine.config, walk.pfn)}`;
    return [textTable(caption, ['Step', 'Code', 'Result'], lines, (line) => line), pages];
  },
};
