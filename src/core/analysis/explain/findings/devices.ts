import { clip, fromUnits, lengthOf, roundOut, toUnits, touching } from '../../../base/runs';
import { max } from '../../../base/units';
import { subsectionSize } from '../../../kernel/sizes';
import { vmemmapBytes } from '../../../mm/memmap-bytes';
import { finestAlignment, isNamespace, layOutNamespace } from '../../../mm/namespace';
import { vmemmapRange } from '../../../mm/vmemmap';
import { onlineBytes } from '../../../mm/zones';
import { rangeOf } from '../../../steps/outcome';
import type { AtStep, Draft, WhatIf } from './types';

function namespaceOverhead({ config, step, outcome }: AtStep): Draft | undefined {
  if (step.op !== 'mapDevice' || !isNamespace(step)) return undefined;
  const { data, align, map } = layOutNamespace(config, step);
  const offered = max(lengthOf(data), 0n);
  if (outcome.result !== 'ok' && !(offered === 0n && outcome.result === 'ENXIO')) return undefined;
  const finest = finestAlignment(config);
  const finer = lengthOf(layOutNamespace(config, { ...step, align: finest }).data);
  const eaten = (finer - offered) * 2n > step.size - offered;
  return {
    kind: eaten ? 'namespaceAlignment' : 'namespaceOverhead',
    step,
    offered,
    align,
    map,
    result: outcome.result,
    bytes: step.size - offered,
    evidence: { start: step.start, end: offered ? data.start : step.start + step.size, lane: 'physical' },
    whatIfs() {
      const other = map === 'dev' ? 'mem' : 'dev';
      const realigned: WhatIf = { kind: 'alignment', align: finest, steps: [{ ...step, align: finest }] };
      return [...(finer > offered ? [realigned] : []), { kind: 'map', map: other, steps: [{ ...step, map: other }] }];
    },
  };
}

function deviceMapInRam({ config, step, outcome, before, state }: AtStep): Draft | undefined {
  if (step.op !== 'mapDevice' || outcome.result !== 'ok' || (isNamespace(step) && step.map === 'dev')) return undefined;
  const range = rangeOf(step);
  const pages = roundOut(vmemmapRange(config, toUnits(range, config.pageSize)), config.pmdSize);
  const bytes = vmemmapBytes(clip(state.vmemmap, pages)).ramBytes - vmemmapBytes(clip(before.vmemmap, pages)).ramBytes;
  if (bytes === 0n) return undefined;
  return {
    kind: 'deviceMapInRam',
    step,
    online: onlineBytes(config, before),
    canHoldOwnMap: isNamespace(step),
    bytes,
    evidence: { ...range, lane: 'backing' },
    whatIfs: () => [
      isNamespace(step)
        ? { kind: 'map', map: 'dev', steps: [{ ...step, map: 'dev' }] }
        : { kind: 'withoutDevice', steps: [] },
    ],
  };
}

function sharedSection({ config, step, outcome, before }: AtStep): Draft | undefined {
  if (step.op !== 'mapDevice' || outcome.result !== 'ok') return undefined;
  const sections = roundOut(toUnits(rangeOf(step), config.pageSize), config.pagesPerSection);
  const [neighbour] = touching(before.devices, sections);
  if (!neighbour) return undefined;
  const [shared = sections] = clip([roundOut(neighbour, config.pagesPerSection)], sections);
  return {
    kind: 'sharedSection',
    subsectionSize: subsectionSize(config),
    bytes: step.size,
    evidence: { ...fromUnits(shared, config.pageSize), lane: 'sections' },
    whatIfs: () => [{ kind: 'withoutSubsections', kernel: { model: 'classic' } }],
  };
}

export const DEVICE_RULES = [namespaceOverhead, deviceMapInRam, sharedSection];
