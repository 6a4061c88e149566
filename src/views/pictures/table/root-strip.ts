// The strip of roots above the blocks. Those whose block is not drawn are folded into a few boxes.

import { clip, gapsIn, lengthOf, type Range, totalLength } from '../../../core/base/runs';
import type { Config } from '../../../core/kernel/config';
import type { State } from '../../../core/mm/state';
import { fitting, textWidth } from '../../kit/text-width';

const FONT = { size: 12, mono: true };

export interface RootBox extends Range {
  kind: 'shown' | 'null' | 'folded';
  x: number;
  width: number;
  label: string;
}

type RootRun = Range & Pick<RootBox, 'kind'> & { allocated?: bigint };

/** The roots to one side of those shown: as they are if they make two runs at most, else as one box. */
function foldSide(allocated: readonly Range[], side: Range): RootRun[] {
  const runs = [
    ...clip(allocated, side).map((run): RootRun => ({ ...run, kind: 'folded' })),
    ...gapsIn(allocated, side).map((run): RootRun => ({ ...run, kind: 'null' })),
  ];
  return runs.length > 2 ? [{ ...side, kind: 'folded', allocated: totalLength(clip(allocated, side)) }] : runs;
}

/** From the longest to the shortest. */
function labelsOf(run: RootRun): string[] {
  const name = lengthOf(run) === 1n ? `[${run.start}]` : `[${run.start}] … [${run.end - 1n}]`;
  if (run.allocated) return [`${name}: ${run.allocated} allocated`, `${run.allocated} more`, '…'];
  return run.kind === 'null' ? [`${name} NULL`, 'NULL'] : [name, '…'];
}

export function rootStrip(config: Config, state: State, shown: bigint[], width: number): RootBox[] {
  const own = shown.map((start): RootRun => ({ start, end: start + 1n, kind: 'shown' }));
  const span = { start: own[0]?.start ?? 0n, end: own.at(-1)?.end ?? 0n };
  const runs = [
    ...own,
    ...gapsIn(own, span).map((run): RootRun => ({ ...run, kind: 'null' })),
    ...foldSide(state.roots, { start: 0n, end: span.start }),
    ...foldSide(state.roots, { start: span.end, end: config.nrSectionRoots }),
  ].sort((a, b) => Number(a.start - b.start));
  const wanted = (run: RootRun) => Math.max(textWidth(labelsOf(run)[0] ?? '', FONT) + 12, 48);
  const total = (some: RootRun[]) => some.reduce((sum, run) => sum + wanted(run), 0);
  // Single roots keep their width while long runs can take up the difference.
  const long = runs.filter((run) => lengthOf(run) > 1n);
  const room = width - total(runs) + total(long);
  const stretchy = long.length && room >= long.length * 40 ? long : runs;
  const scale = (stretchy === long ? room : width) / total(stretchy);
  let x = 0;
  return runs.map((run) => {
    const boxWidth = wanted(run) * (stretchy.includes(run) ? scale : 1);
    const label = fitting(labelsOf(run), boxWidth - 4, FONT) ?? '';
    x += boxWidth;
    return { ...run, x: x - boxWidth, width: boxWidth, label };
  });
}
