// Cost, for a comparison: every side's bill on one scale, what its struct pages take at the step in view, and its curve.
import { costOf } from '../../../core/analysis/compare';
import { formatBytes } from '../../../core/base/format';
import { max, sum } from '../../../core/base/units';
import { type Marks, text } from '../../drawing/marks';
import { BAND_TITLE, band } from '../../drawing/shapes';
import { fitting } from '../../drawing/text';
import { type Area, bar, perByte, SMALL } from '../cost/bars';
import { billsHeight, drawBills } from '../cost/bills';
import { type Block, beside, stacked, TWO_COLUMNS } from '../cost/blocks';
import { CURVE_HEIGHT, drawCurve } from '../cost/curve';
import { hasTimeline, PLACES, spentArithmetic, spentTitle } from '../cost/spent';
import type { Scene } from '../shared/picture';
import { type Side, wordingsOf } from './sides';

const PITCH = 38;

function drawSpent({ analysis }: Scene, sides: readonly Side[], area: Area): Marks {
  const { left, right, top, bottom } = area;
  const pitch = Math.min((bottom - top - BAND_TITLE) / sides.length, 1.5 * PITCH);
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
      const y = top + BAND_TITLE + at * pitch;
      const said = (word: 'label' | 'short') =>
        pieces.map((piece) => `${formatBytes(piece.bytes)} ${piece[word]}`).join(', ') || 'none';
      const names = wordingsOf(side);
      const wordings = names.flatMap((name) => [`${name}: ${said('label')}`, `${name}: ${said('short')}`]);
      const words = fitting([...wordings, ...names], right - left, SMALL) ?? '';
      return [
        text(words, { ...SMALL, x: left, y: y + 7, anchor: 'start', name: 'spent' }),
        bar(pieces, { x: left, y: y + 16, height: pitch - 24 }, scale).marks,
      ];
    }),
  ];
}

export function costsLayout(scene: Scene, sides: readonly Side[], width: number): Block | undefined {
  const { machine } = scene.analysis;
  const bills = sides.map((side) => ({ names: wordingsOf(side), cost: costOf(side.analysis.machine) }));
  const spentHeight = BAND_TITLE + sides.length * PITCH;
  const spent: Block | undefined = hasTimeline(scene.analysis)
    ? {
        heights: [spentHeight, spentHeight],
        draw: (area) => drawSpent(scene, sides, area),
      }
    : undefined;
  // FLATMEM has no sections, and so no line.
  const [first, ...more] = sides
    .map((side) => ({ machine: side.analysis.machine, names: wordingsOf(side) }))
    .filter((side) => side.machine.config.model !== 'flatmem');
  const curve: Block | false = first !== undefined && {
    heights: CURVE_HEIGHT,
    draw: (area) => drawCurve([first, ...more], area),
  };
  return stacked(
    { heights: billsHeight(width), draw: (area) => drawBills(machine, area, bills, 'What each kernel spends') },
    width < TWO_COLUMNS ? stacked(spent, curve) : beside(spent, curve),
  );
}
