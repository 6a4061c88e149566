// A device's two places for its struct pages, and what each costs.

import { byStart, clip, gapsIn, lengthOf, type Range, union } from '../../base/runs';
import type { Bytes, PhysAddr } from '../../base/units';
import type { Config } from '../../kernel/config';
import { type MemmapBytes, memmapBytes } from '../../mm/memmap-bytes';
import { isNamespace, layOutNamespace, type Namespace } from '../../mm/namespace';
import type { State } from '../../mm/state';
import type { Scenario, StepOf } from '../../scenario/types';
import { applyStep } from '../../steps';
import type { Outcome } from '../../steps/outcome';
import { runTimeline } from '../../steps/timeline';

/** The bytes are those that the step adds to the memory map. */
export interface MappingCost extends Omit<MemmapBytes, 'freedBytes'> {
  outcome: Outcome;
  offered: Bytes;
}

function mappingCost(config: Config, before: State, step: StepOf<'mapDevice'>): MappingCost {
  const { state, outcome } = applyStep(config, before, step);
  const [was, is] = [memmapBytes(config, before), memmapBytes(config, state)];
  const size = isNamespace(step) ? lengthOf(layOutNamespace(config, step).data) : step.size;
  return {
    outcome,
    offered: outcome.result === 'ok' ? size : 0n,
    ramBytes: is.ramBytes - was.ramBytes,
    altmapBytes: is.altmapBytes - was.altmapBytes,
    sharedBytes: is.sharedBytes - was.sharedBytes,
  };
}

/** Tries a step both ways on the machine as the steps before it left it. Only a namespace has an altmap. */
export function mappingCosts(scenario: Scenario, index: number, step: StepOf<'mapDevice'>) {
  const { config, stateAt } = runTimeline({ ...scenario, steps: scenario.steps.slice(0, index) });
  const costWith = (map: 'dev' | 'mem') => mappingCost(config, stateAt(index), { ...step, map });
  return { dev: costWith('dev'), mem: costWith('mem') };
}

export interface NamespacePart extends Range<PhysAddr> {
  kind: 'info' | 'structPages' | 'padding' | 'data' | 'trimmed';
}

/** The parts are in address order. What the vmemmap maps of the altmap is struct pages, and the rest is padding. */
export function namespaceParts(state: State, namespace: Namespace): NamespacePart[] {
  const { start, end, infoEnd, data } = namespace;
  const altmap = { start: infoEnd, end: data.start };
  const backing = state.vmemmap.flatMap(({ altmapOffset: offset, ...run }) =>
    offset === undefined ? [] : [{ start: run.start + offset, end: run.end + offset }],
  );
  const used = clip(union(backing), altmap);
  const parts: NamespacePart[] = [
    { kind: 'info', start, end: infoEnd },
    ...used.map((run) => ({ ...run, kind: 'structPages' as const })),
    ...gapsIn(used, altmap).map((run) => ({ ...run, kind: 'padding' as const })),
    { kind: 'data', ...data },
    { kind: 'trimmed', start: data.end, end },
  ];
  return parts.filter((part) => part.start < part.end).sort(byStart);
}
