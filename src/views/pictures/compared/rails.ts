// Where each side stores its struct pages: one thin row for each under the strip's bar, on the strip's axis.
import { walkOf } from '../../../core/analysis/walk';
import { formatBytes, plural } from '../../../core/base/format';
import { contains, lengthOf } from '../../../core/base/runs';
import { same } from '../../../core/base/same';
import { divUp, sum } from '../../../core/base/units';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { isToy } from '../../../core/words/numbers';
import { box, type Marks } from '../../drawing/marks';
import { dot } from '../../drawing/shapes';
import { labelNear } from '../../drawing/text';
import { addressesOf } from '../axis/addresses';
import { contentsOf } from '../lanes/contents';
import { layoutRow } from '../lanes/layout';
import { rowMarks } from '../lanes/marks';
import type { Rails, Strip } from '../shared/picture';
import { storageBands } from '../strip/physical';
import { type Side, wordingsOf } from './sides';

const PITCH = 16;
const GAP = 3;
const HEIGHT = PITCH - 3;

export function storedWordings({ analysis: { machine } }: Side): string[] {
  const { config, storage } = machine;
  if (storage.homeless.length > 0) return ['its struct pages do not fit in RAM', 'no room'];
  if (storage.runs.length === 0) return ['no struct pages yet', 'none'];
  const bytes = sum(storage.runs, ({ place, physical }) => (place === 'ram' ? lengthOf(physical) : 0n));
  const amount = isToy(config) ? plural(divUp(bytes, config.pageSize), 'frame') : formatBytes(bytes);
  const where = storage.runs.some(({ place }) => place !== 'ram') ? ' in ordinary RAM' : '';
  return [`${amount} of struct pages${where} (example place)`, `${amount} (e.g.)`];
}

function rail(side: Side, strip: Strip, y: number): Marks {
  const { analysis } = side;
  const { left, right, scale } = strip;
  const bands = storageBands(analysis.machine).map((band) => ({
    ...band,
    words: () => ({ labels: [], detail: `With ${side.phrase}: ${band.words().detail}` }),
  }));
  const layout = layoutRow(scale, { id: 'physical', height: HEIGHT, bands }, y, {});
  const middle = y + HEIGHT / 2;

  // The words go in the widest stretch that has no amber, next to the amber.
  const edges = [0, ...layout.boxes.flatMap(({ x0, x1 }) => [x0, x1]).sort((a, b) => a - b), scale.width];
  const gaps = edges.flatMap((from, at) =>
    at % 2 ? [] : { left: left + from + 6, right: left + (edges[at + 1] ?? 0) - 6 },
  );
  const widest = gaps.reduce((best, gap) => (gap.right - gap.left > best.right - best.left ? gap : best));
  const names = wordingsOf(side).slice(1);
  const wordings = names.flatMap((name) => storedWordings(side).map((stored) => `${name}: ${stored}`));
  const place = { ...widest, x: widest === gaps.at(-1) ? left : right, y: middle };

  const stored = walkOf(analysis, false)?.stored?.address;
  return [
    box({ x: left, y, width: right - left, height: HEIGHT, fill: 'paper', radius: 3, layer: 'back' }),
    rowMarks(layout, left),
    labelNear([...wordings, ...names], place, { size: 12, fill: 'pages-ink', halo: 'paper', name: 'stored', rank: 1 }),
    stored !== undefined &&
      contains(scale.visible, stored) && {
        ...dot({ x: strip.x(stored), y: middle }, 3.5, 'selection'),
        stroke: 'paper',
        hint: 'The selected frame’s struct page',
        name: 'stored-page',
      },
  ];
}

const memoryOf = ({ analysis: { machine } }: Side) =>
  contentsOf(machine).map((content) => [content.kind, addressesOf(machine.config, content)]);

/** The bar is `own`'s. Sides that agree have their rails too, so that the strip keeps its height when they part. */
export function railsOf(sides: readonly Side[], own: WordedAnalysis): Rails {
  const isAlike = (each: readonly unknown[]) => each.every((item) => same(item, each[0]));
  // Only a step can part the sides' memory. Without one it differs by no more than the rounding to pages.
  const parted = own.machine.position > 0 && !isAlike(sides.map(memoryOf));
  const phrase = sides.find(({ analysis }) => analysis === own)?.phrase;
  return {
    notes: parted ? [`as it is with ${phrase}`, `with ${phrase}`] : undefined,
    height: GAP + sides.length * PITCH - (PITCH - HEIGHT),
    draw: (strip) => sides.map((side, at) => rail(side, strip, strip.barBottom + GAP + at * PITCH)),
  };
}
