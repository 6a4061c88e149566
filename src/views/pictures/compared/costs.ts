// Cost, for a comparison: every side's bill on one scale, and what its struct pages take at the step in view.
import { costOf } from '../../../core/analysis/compare';
import { formatBytes } from '../../../core/base/format';
import { max, sum } from '../../../core/base/units';
import { type Marks, text } from '../../drawing/marks';
import { BAND_TITLE, band } from '../../drawing/shapes';
import { fitting } from '../../drawing/text';
import { type Area, bar, perByte, SMALL } from '../cost/bars';
import { billsHeight, drawBills } from '../cost/bills';
import { hasTimeline, PLACES, spentArithmetic, spentTitle } from '../cost/spent';
import type { Scene } from '../shared/picture';
import { type Side, wordingsOf } from './sides';

const GAP = 8;
const PITCH = 38;

const spentHeight = ({ analysis }: Scene, sides: readonly Side[]) =>
  hasTimeline(analysis) ? GAP + BAND_TITLE + sides.length * PITCH : 0;

export const costsHeight = (scene: Scene, sides: readonly Side[], width: number): number =>
  billsHeight(width)[0] + spentHeight(scene, sides);

function drawSpent({ analysis }: Scene, sides: readonly Side[], area: Area): Marks {
  const { left, right, top } = area;
  const rows = sides.map((side) => {
    const { machine } = side.analysis;
    const pieces = PLACES.map((place) => {
      const bytes = machine.memmap[place.key];
      return { ...place, bytes, hint: `${place.label}: ${spentArithmetic(machine, bytes)}`, name: place.key };
    });
    return { side, pieces: pieces.filter(({ bytes }) => bytes > 0n) };
  });
  const longest = rows.map(({ pieces }) => sum(pieces, ({ bytes }) => bytes)).reduce(max);
  const scale = perByte(right - left, longest, PLACES.length);
  return [
    band(area, spentTitle(analysis.machine), ['to one scale']),
    rows.map(({ side, pieces }, at) => {
      const y = top + BAND_TITLE + at * PITCH;
      const said = (word: 'label' | 'short') =>
        pieces.map((piece) => `${formatBytes(piece.bytes)} ${piece[word]}`).join(', ') || 'none';
      const names = wordingsOf(side);
      const wordings = names.flatMap((name) => [`${name}: ${said('label')}`, `${name}: ${said('short')}`]);
      const words = fitting([...wordings, ...names], right - left, SMALL) ?? '';
      return [
        text(words, { ...SMALL, x: left, y: y + 7, anchor: 'start', name: 'spent' }),
        bar(pieces, { x: left, y: y + 16, height: 14 }, scale).marks,
      ];
    }),
  ];
}

export function drawCosts(scene: Scene, sides: readonly Side[], area: Area): Marks {
  const below = spentHeight(scene, sides);
  const bottom = Math.min(area.bottom - below, area.top + billsHeight(area.right - area.left)[1]);
  const bills = sides.map((side) => ({ names: wordingsOf(side), cost: costOf(side.analysis.machine) }));
  return [
    drawBills(scene.analysis.machine, { ...area, bottom }, bills, 'What each kernel spends'),
    below > 0 && drawSpent(scene, sides, { ...area, top: bottom + GAP, bottom: bottom + below }),
  ];
}
