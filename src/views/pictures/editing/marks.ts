// What editing draws over the strip.
import { overlaps, touching } from '../../../core/base/runs';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { box, type Marks } from '../../drawing/marks';
import { callout } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import type { Strip } from '../shared/picture';
import { onBar, UNDER_BAR, verdictOf } from '../strip';
import type { RefusedPlace } from './additions';
import type { Outcome } from './gesture';
import { plugsOf, thingIn } from './things';

const THINNEST = 3;
const REFUSED_HEIGHT = 18;

/** A refused step leaves nothing on the strip, so its outline is what can be dragged to a better place. */
export function refusedOutlines(analysis: WordedAnalysis, strip: Strip): Marks {
  return plugsOf(analysis)
    .filter((thing) => analysis.outcomes[thing.index]?.result !== 'ok' && overlaps(thing, strip.scale.visible))
    .map((thing) =>
      box({ ...onBar(strip, thing), stroke: 'error', strokeWidth: 1.5, dashed: true, radius: 3, name: 'refused' }),
    );
}

/** A row under the bar. Places that would touch on screen are drawn as one. */
export function refusedRow(places: readonly RefusedPlace[], strip: Strip): Marks {
  const runs: { x0: number; x1: number; why: readonly string[] }[] = [];
  for (const { start, end, why } of touching(places, strip.scale.visible)) {
    const [x0, x1] = [strip.x(start), strip.x(end)];
    const last = runs.at(-1);
    if (last?.why === why && x0 - last.x1 < THINNEST) last.x1 = x1;
    else runs.push({ x0, x1, why });
  }
  return runs.map(({ x0, x1, why }) => {
    const at = {
      x: x0,
      y: strip.barBottom + strip.extra + UNDER_BAR,
      width: Math.max(x1 - x0, 1),
      height: REFUSED_HEIGHT,
    };
    return [
      box({ ...at, fill: 'selection-paper', stroke: 'error', radius: 3, name: 'ruled-out' }),
      labelIn(at, why, { size: 12, fill: 'error' }),
    ];
  });
}

/** Says where the dragged thing would land, and what the kernel says to that once the worker has tried it. */
export function ghost({ thing, range, text }: Outcome, analysis: WordedAnalysis, strip: Strip): Marks {
  const tried = thing?.plug && thingIn(analysis.scenario, thing);
  const outcome = tried && analysis.outcomes[tried.index];
  if (!outcome || outcome.result === 'ok') return callout(onBar(strip, range), [text], strip, 'ink');
  const verdicts = verdictOf(outcome);
  const at = onBar(strip, range);
  return [
    box({ ...at, fill: 'selection-paper' }),
    callout(at, [`${text} · ${verdicts[0]}`, ...verdicts], strip, 'error'),
  ];
}
