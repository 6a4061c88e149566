import { clip, lengthOf, totalLength, toUnits } from '../../../base/runs';
import { alignDown, alignUp, isAligned, max, min } from '../../../base/units';
import { blockSize } from '../../../kernel/sizes';
import { supportsMemmapOnMemory } from '../../../mm/altmap';
import { memmapBytesAdded } from '../../../mm/memmap-bytes';
import { onlineBytes } from '../../../mm/zones';
import type { Step, StepOf } from '../../../scenario/types';
import { rangeOf } from '../../../steps/outcome';
import type { AtStep, Draft, WhatIf } from './types';

function blockAlignment({ config, step, outcome }: AtStep): Draft | undefined {
  if (step.op !== 'add' || !outcome.functions.includes('check_hotplug_memory_range')) return undefined;
  const block = blockSize(config);
  const range = rangeOf(step);
  const start = alignUp(range.start, block);
  const kept = max(alignDown(range.end, block) - start, 0n);
  return {
    kind: 'blockAlignment',
    step,
    blockSize: block,
    front: start - range.start,
    kept,
    behind: max(range.end - start - kept, 0n),
    bytes: step.size - kept,
    evidence: { ...range, lane: 'physical' },
    whatIfs() {
      const trimmed: WhatIf = { kind: 'trim', steps: [{ ...step, start, size: kept }] };
      const moved: WhatIf = { kind: 'move', start, steps: [{ ...step, start }] };
      return [...(kept ? [trimmed] : []), ...(isAligned(step.size, block) ? [moved] : [])];
    },
  };
}

/** Cuts an add into pieces, so that each piece's struct pages take about a quarter of the RAM that is online by then. */
function inSteps(step: StepOf<'add'>, online: bigint, block: bigint, bytesPerMapByte: bigint): Step[] {
  const steps: Step[] = [];
  for (let done = 0n; done < step.size; ) {
    const size = min(
      max(alignDown(((online + done) / 4n) * bytesPerMapByte, block), max(block, done)),
      step.size - done,
    );
    const extent = { start: step.start + done, size };
    steps.push({ ...step, ...extent }, { op: 'online', ...extent, zone: 'kernel' });
    done += size;
  }
  return steps;
}

function addedMapCost({ config, step, outcome, before, state, final }: AtStep): Draft | undefined {
  if (step.op !== 'add' || outcome.result !== 'ok' || (step.memmapOnMemory && supportsMemmapOnMemory(config)))
    return undefined;
  const range = rangeOf(step);
  const bytes = memmapBytesAdded(config, before, state, toUnits(range, config.pageSize));
  const online = onlineBytes(config, before);
  const evidence = { ...range, lane: 'backing' } as const;
  const selfHosted: WhatIf[] = supportsMemmapOnMemory(config)
    ? [{ kind: 'memmapOnMemory', steps: [{ ...step, memmapOnMemory: true }] }]
    : [];
  if (bytes * 2n >= online) {
    return {
      kind: 'addTooLarge',
      step,
      online,
      bytes,
      evidence,
      whatIfs: () => [
        ...selfHosted,
        {
          kind: 'inSteps',
          steps: inSteps(step, online, blockSize(config), config.pageSize / config.structPageSize),
        },
      ],
    };
  }
  // Its struct pages can all lie in a huge page of the vmemmap that was there already.
  if (bytes === 0n) return undefined;
  const blocks = toUnits(range, blockSize(config));
  if (totalLength(clip(final.blocks, blocks).filter((run) => !run.online)) < lengthOf(blocks)) return undefined;
  return {
    kind: 'offlineCost',
    step,
    bytes,
    evidence,
    whatIfs: () => [
      { kind: 'online', steps: [step, { op: 'online', start: step.start, size: step.size, zone: 'auto' }] },
      ...selfHosted,
    ],
  };
}

export const HOTPLUG_RULES = [blockAlignment, addedMapCost];
