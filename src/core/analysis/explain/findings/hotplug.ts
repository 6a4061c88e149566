import { formatBytes, formatExactBytes, formatPercent, hex } from '../../../base/format';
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
  const cuts = [
    start > range.start && `${formatExactBytes(start - range.start)} in front`,
    range.end > start + kept && `${formatExactBytes(range.end - start - kept)} behind`,
  ].filter(Boolean);
  const misplaced =
    start > range.start ? ` The start must be block-aligned too; the next good start is ${hex(start)}.` : '';
  const trimming = kept
    ? `Trimming ${cuts.join(' and ')} leaves ${formatExactBytes(kept)}.`
    : 'Not one whole block lies inside it.';
  return {
    kind: 'blockAlignment',
    title: `Block alignment loses ${formatBytes(step.size - kept)} of ${formatBytes(step.size)}`,
    detail: `\`add_memory\` takes only whole blocks of ${formatBytes(block)}, and refuses this range.${misplaced} ${trimming}`,
    bytes: step.size - kept,
    evidence: { ...range, lane: 'physical', text: `not on ${formatBytes(block)} boundaries` },
    whatIfs: () => [
      ...(kept ? [{ label: 'Trim it, as a driver would', steps: [{ ...step, start, size: kept }] }] : []),
      ...(isAligned(step.size, block) ? [{ label: `Move it to ${hex(start)}`, steps: [{ ...step, start }] }] : []),
    ],
  };
}

/** Each piece's struct pages take a quarter of the RAM that is online by then. */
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
  const evidence = { ...range, lane: 'backing', text: `${formatBytes(bytes)} of the old RAM` } as const;
  const selfHosted: WhatIf[] = supportsMemmapOnMemory(config)
    ? [{ label: 'Try memmap_on_memory', steps: [{ ...step, memmapOnMemory: true }] }]
    : [];
  if (bytes * 2n >= online) {
    return {
      kind: 'addTooLarge',
      title: `${formatBytes(online)} of RAM can hardly take ${formatBytes(step.size)} more`,
      detail: `Its ${formatBytes(bytes)} of struct pages come out of the old RAM before any of the new can be used: ${formatPercent(bytes, online)} of what is online. Add it in steps, or use \`memmap_on_memory\`.`,
      bytes,
      evidence,
      whatIfs: () => [
        ...selfHosted,
        {
          label: 'Add it in steps',
          steps: inSteps(step, online, blockSize(config), config.pageSize / config.structPageSize),
        },
      ],
    };
  }
  const blocks = toUnits(range, blockSize(config));
  if (totalLength(clip(final.blocks, blocks).filter((run) => !run.online)) < lengthOf(blocks)) return undefined;
  return {
    kind: 'offlineCost',
    title: `Offline memory already costs ${formatBytes(bytes)} of RAM`,
    detail: `The ${formatBytes(step.size)} at ${hex(step.start)} got its struct pages when it was added, but gives nothing until it is online.`,
    bytes,
    evidence,
    whatIfs: () => [
      { label: 'Bring it online', steps: [step, { op: 'online', start: step.start, size: step.size, zone: 'auto' }] },
      ...selfHosted,
    ],
  };
}

export const HOTPLUG_RULES = [blockAlignment, addedMapCost];
