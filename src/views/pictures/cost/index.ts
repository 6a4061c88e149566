// Cost: what each model spends, and where the RAM went.
import { formatBytes, formatPercent } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { sum } from '../../../core/base/units';
import { headlineOf } from '../../../core/words/headline';
import type { Picture, Scene } from '../shared/picture';
import { curveAsText, ramAsText, spendingAsText } from './as-text';
import { billsHeight, billsLegend, drawBills } from './bills';
import { type Block, beside, leftWidth, stacked, TWO_COLUMNS } from './blocks';
import { CURVE_HEIGHT, drawCurve } from './curve';
import { drawRam, ramHeight } from './ram';
import { drawSpent, hasTimeline, PLACES, SPENT_HEIGHT } from './spent';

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
    heights: billsHeight(logged && width >= TWO_COLUMNS && shown.curve ? leftWidth(width) : width),
    draw: (area) => drawBills(machine, area),
  };
  const curve: Block | false = shown.curve && {
    heights: CURVE_HEIGHT,
    draw: (area) => drawCurve([{ machine }], area),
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
