// What the timeline adds on top of the lanes.

import { touching } from '../../../core/base/runs';
import { altmapAddress, vmemmapPfns } from '../../../core/mm/vmemmap';
import type { WordedMachine } from '../../../core/words/analysis';
import type { Scale } from './axis/scale';
import { Callout } from './Callout';
import { pixelsOf } from './layout';
import { addressesOf } from './rows/common';
import { placedRow, type Stack } from './stack';

interface Props {
  machine: WordedMachine;
  scale: Scale;
  stack: Stack;
}

/** Arrows closer than this would hide each other. */
const ARROW_SPACING = 24;
const BOW = 22;

/** From the memory that backs a part of the vmemmap, up to where that memory lies. */
export function AltmapArrows({ machine: { config, state }, scale, stack }: Props) {
  const [physical, backing] = ['physical', 'backing'].map((id) => placedRow(stack, id));
  if (!physical || !backing) return null;
  const [top, bottom] = [physical.y + physical.row.height - 8, backing.y + backing.row.height / 2];
  const paths: string[] = [];
  let lastX = -Infinity;
  for (const run of state.vmemmap) {
    const target = altmapAddress(config, run, run.start);
    const described = addressesOf(config, vmemmapPfns(config, run));
    if (target === undefined || touching([described], scale.visible).length === 0) continue;
    const [from, to] = [Math.max(pixelsOf(scale, described).x0, 0), scale.x(target)];
    if (to < 0 || to > scale.width || to - lastX < ARROW_SPACING) continue;
    lastX = to;
    paths.push(`M${from} ${bottom}C${from - BOW} ${bottom} ${to - BOW} ${top + 12} ${to - 1} ${top}m-8 0l8 0l-3 7.5`);
  }
  return <path className="altmap-arrow" d={paths.join('')} />;
}

/** The reason for a refusal, on the thing that was in the way. */
export function Obstacle({ machine: { outcome }, scale, stack }: Props) {
  const { obstacle, result } = outcome;
  const physical = placedRow(stack, 'physical');
  if (!obstacle || !physical) return null;
  const verdict = result === 'crash' ? 'Would crash' : result === 'waits' ? 'Waits' : result;
  return (
    <Callout
      kind="refusal"
      text={`${verdict}: ${outcome.label}`}
      range={obstacle}
      scale={scale}
      y={physical.y}
      height={physical.row.height}
    />
  );
}
