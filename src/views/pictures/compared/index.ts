// A comparison is itself a picture, made from another. So the frame, the text equivalent and the export need no second way.
import { hex } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { formatPfn } from '../../../core/words/numbers';
import type { PictureId } from '../../../screen/view';
import { textTable } from '../../kit/as-text/text-table';
import type { Picture, Scene } from '../shared/picture';
import { arranged, arrangedHeight } from './arrange';
import { costsLayout } from './costs';
import { railsOf, storedWordings } from './rails';
import { differencesOf, namedSides, type Side } from './sides';

function analysesIn({ sides }: Scene) {
  if (!sides) throw new Error('There is nothing to compare');
  return sides;
}

const sidesIn = (scene: Scene) => namedSides(analysesIn(scene));
const inWords = (scene: Scene) => differencesOf(analysesIn(scene));

const CHECKS_FIRST = 'Where a frame has no struct page, the picture follows `pfn_valid` to the place where it stops.';

const isFound = (scene: Scene) => analysesIn(scene).every(({ trace }) => trace?.valid !== false);

function lookupHeadline({ analysis: { machine, trace }, sides, view }: Scene): string {
  const ways = sides?.length === 3 ? 'Three ways' : 'Two ways';
  if (!trace) return `${ways} to keep the struct pages of one machine.`;
  // With pages of different sizes, one address has a different PFN on each side.
  const isShared = sides?.every((side) => side.trace?.pfn === trace.pfn);
  const pfn = isShared ? `PFN ${formatPfn(machine.config, trace.pfn)}` : `the frame at ${hex(trace.address)}`;
  if (!sides?.some((side) => side.trace?.valid)) return `None of these kernels has a struct page for ${pfn}.`;
  return view.back ? `${ways} back from a struct page to ${pfn}.` : `${ways} from ${pfn} to its struct page.`;
}

/** The sentences that suit a picture, the best first. */
function sentencesFor(id: PictureId, scene: Scene): string[] {
  const { about, sentences } = inWords(scene);
  const own: (string | undefined)[] = {
    lookup: [about.validity ?? lookupHeadline(scene), isFound(scene) ? about.lookups : CHECKS_FIRST],
    layout: [],
    table: [
      `One machine’s section table, under ${scene.sides?.length === 3 ? 'three models' : 'two kernels'}.`,
      about.table,
    ],
    cost: [about.cost ?? 'Boot spends the same on every side.'],
    devices: [],
  }[id];
  return [...new Set([...own.filter((each) => each !== undefined), ...sentences])];
}

export function compared(id: PictureId, picture: Picture): Picture {
  const alone = (scene: Scene, { analysis }: Side) => ({ ...scene, analysis });
  return {
    onAxis: picture.onAxis,
    headline: (scene) => sentencesFor(id, scene)[0] ?? '',
    subline: (scene) => sentencesFor(id, scene)[1] ?? '',
    leastHeight: (scene, width) =>
      id === 'cost'
        ? (costsLayout(scene, sidesIn(scene), width)?.heights[0] ?? 0)
        : arrangedHeight(picture, scene, sidesIn(scene), width),
    draw: (scene, canvas) =>
      id === 'cost'
        ? costsLayout(scene, sidesIn(scene), canvas.right - canvas.left)?.draw(canvas)
        : arranged(picture, scene, sidesIn(scene), canvas),
    rails: (scene) => railsOf(sidesIn(scene), scene.analysis),
    legend(scene) {
      const sides = sidesIn(scene);
      const dotted = sides.some(({ analysis }) => analysis.trace?.valid);
      return [
        ...(dotted ? [{ label: 'where its struct page is stored', swatch: { fill: 'selection' } as const }] : []),
        ...sides.flatMap((side) => picture.legend(alone(scene, side))),
      ];
    },
    asText(scene, scale) {
      const sides = sidesIn(scene);
      const { sentences, rows } = inWords(scene);
      const columns = ['Figure', ...sides.map(({ title }) => title)];
      return [
        ...sentences,
        textTable('Differences', columns, rows, ({ label, cells }) =>
          [label, ...cells.map(({ text }) => text)].map(withoutMarkup),
        ),
        ...sides.flatMap((side) => [
          `With ${side.phrase}: ${picture.headline(alone(scene, side))}`,
          `With ${side.phrase}, the strip shows: ${storedWordings(side)[0]}.`,
          ...picture
            .asText(alone(scene, side), scale)
            .map((item) =>
              typeof item === 'string'
                ? `With ${side.phrase}: ${item}`
                : { ...item, caption: `${item.caption}, with ${side.phrase}` },
            ),
        ]),
      ];
    },
  };
}
