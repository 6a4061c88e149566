// Cost: what each model spends, and where the RAM went.
import { formatBytes, formatPercent } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { sum } from '../../../core/base/units';
import { headlineOf } from '../../../core/words/headline';
import type { Marks } from '../../drawing/marks';
import { BAND_MARGIN } from '../../drawing/shapes';
import type { Picture, Scene } from '../shared/picture';
import { curveAsText, ramAsText, spendingAsText } from './as-text';
import type { Area } from './bars';
import { billsHeight, billsLegend, drawBills } from './bills';
import { drawCurve, LEAST_CURVE_HEIGHT } from './curve';
import { drawRam, ramHeight } from './ram';
import { drawSpent, hasTimeline, PLACES, SPENT_HEIGHT } from './spent';

const GAP = 8;
const TWO_COLUMNS = 600;
const LEFT_SHARE = 0.54;
const APART = BAND_MARGIN + GAP / 2;

/** A band, or some bands together. It can use any height from the first of `heights` to the second. */
interface Block {
  heights: [least: number, most: number];
  draw(area: Area): Marks;
}

const present = (blocks: readonly (Block | false | undefined)[]) => blocks.filter((block) => !!block);

/** Spare height is shared by how much each block can use. */
function stacked(...some: (Block | false | undefined)[]): Block | undefined {
  const blocks = present(some);
  const total = (end: 0 | 1) => blocks.reduce((height, { heights }) => height + heights[end] + GAP, -GAP);
  const [least, most] = [total(0), total(1)];
  if (blocks.length === 0) return undefined;
  return {
    heights: [least, most],
    draw(area) {
      const share = most > least ? (area.bottom - area.top - least) / (most - least) : 0;
      let next = area.top;
      return blocks.map(({ heights: [from, to], draw }) => {
        const top = next;
        next += from + (to - from) * share + GAP;
        return draw({ ...area, top, bottom: next - GAP });
      });
    },
  };
}

function beside(first: Block | undefined, second: Block | false): Block | false | undefined {
  if (!first || !second) return first ?? second;
  const height = (end: 0 | 1) => Math.max(first.heights[end], second.heights[end]);
  return {
    heights: [height(0), height(1)],
    draw(area) {
      const middle = area.left + (area.right - area.left) * LEFT_SHARE;
      return [first.draw({ ...area, right: middle - APART }), second.draw({ ...area, left: middle + APART })];
    },
  };
}

/** A released link names the parts that it shows. Explain's was the trace's, with `side=explain`. */
function partsShown({ view: { show, sideTab } }: Scene) {
  const named = {
    bills: show?.includes('cost') === true,
    curve: show?.includes('curve') === true,
    ram: show?.includes('trace') === true && sideTab === 'explain',
  };
  return named.bills || named.curve || named.ram ? named : { bills: true, curve: true, ram: true };
}

/** With a boot log, where the RAM went is what was asked, so it comes first. */
function availableIn(scene: Scene) {
  const parts = scene.analysis.machine.ramAccount.parts.filter(({ source }) => source === 'available');
  return partsShown(scene).ram && parts.length > 0 ? sum(parts, ({ bytes }) => bytes) : undefined;
}

function layoutOf(scene: Scene, width: number): Block | undefined {
  const { analysis } = scene;
  const { machine } = analysis;
  const shown = partsShown(scene);
  const logged = availableIn(scene) !== undefined;
  const bills: Block | false = shown.bills && {
    heights: billsHeight(logged && width >= TWO_COLUMNS && shown.curve ? width * LEFT_SHARE - APART : width),
    draw: (area) => drawBills(machine, area),
  };
  const curve: Block | false = shown.curve && {
    heights: [LEAST_CURVE_HEIGHT, 260],
    draw: (area) => drawCurve(machine, area),
  };
  const ram: Block | false = shown.ram && { heights: ramHeight(machine), draw: (area) => drawRam(machine, area) };
  const spent: Block | false = shown.bills &&
    hasTimeline(analysis) && { heights: SPENT_HEIGHT, draw: (area) => drawSpent(machine, area) };

  if (width < TWO_COLUMNS) return logged ? stacked(ram, bills, spent, curve) : stacked(bills, spent, ram, curve);
  if (logged) return stacked(beside(stacked(ram), spent), beside(stacked(bills), curve));
  return stacked(bills, beside(stacked(ram, spent), curve));
}

export const cost: Picture = {
  headline(scene) {
    const { costs, ramAccount } = scene.analysis.machine;
    const available = availableIn(scene);
    if (available !== undefined) {
      const { total, parts } = ramAccount;
      const map = parts.find(({ kind }) => kind === 'memoryMap')?.bytes ?? 0n;
      return `Of ${formatBytes(total)}, ${formatBytes(available)} was available at boot. Struct pages took ${formatBytes(map)}, or ${formatPercent(map, total)}.`;
    }
    const [flat, classic, vmemmap] = costs.models.map(({ total }) => formatBytes(total));
    return `To track ${formatBytes(ramAccount.givenToKernel)}, FLATMEM spends ${flat}, classic sparse ${classic} and vmemmap ${vmemmap}.`;
  },

  subline: ({ analysis }) => headlineOf(analysis.machine),

  leastHeight: (scene, width) => layoutOf(scene, width)?.heights[0] ?? 0,

  draw: (scene, { left, right, top, bottom }) => layoutOf(scene, right - left)?.draw({ left, right, top, bottom }),

  legend(scene) {
    const { machine } = scene.analysis;
    const shown = partsShown(scene);
    const places = PLACES.filter(
      ({ key }) => key !== 'ramBytes' && machine.memmap[key] > 0n && hasTimeline(scene.analysis),
    );
    return [
      ...(shown.bills ? [...billsLegend(machine), ...places] : []),
      ...(shown.curve && machine.costs.curve.points.some(({ compiles }) => !compiles)
        ? [{ label: 'would not compile', swatch: { fill: 'well' } as const }]
        : []),
    ];
  },

  asText({ analysis }) {
    const { table, note } = ramAsText(analysis.machine);
    return [...spendingAsText(analysis), curveAsText(analysis.machine), table, ...(note ? [withoutMarkup(note)] : [])];
  },
};
