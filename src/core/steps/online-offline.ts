// A write to each block's sysfs state file, lowest first. Blocks that behave alike are handled as one run.

import { formatAddress, formatBytes, plural } from '../base/format';
import { fromUnits, gapsIn, lengthOf, paint, runAt, toUnits, touching } from '../base/runs';
import { min } from '../base/units';
import { architectures } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import type { BlockRun, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import { blocksOf } from './block-walk';
import { type Applied, type Outcome, type Refusal, rangeOf, refusal, refused } from './outcome';
import { withoutHotplug } from './support';
import { withoutPagesIn } from './used-pages';
import { findZone, grownZones, shrunkZones, zoneFor } from './zone-spans';

type BlockStep = StepOf<'online' | 'offline'>;

/** Changes the first block of a run, and as many after it as go the same way. */
type Change = (state: State, blocks: BlockRun) => { state: State; end: bigint } | Refusal;

const blockRefusal = (
  config: Config,
  block: bigint,
  result: Refusal['result'],
  at: string,
  why: string,
  label: string,
) => refusal(result, at, why, fromUnits({ start: block, end: block + 1n }, blockSize(config)), label);

function eachBlock(
  config: Config,
  before: State,
  step: BlockStep,
  change: Change,
  success: (state: State) => Outcome,
): Applied {
  const entry = `memory_block_${step.op}`;
  const unsupported = withoutHotplug(config, rangeOf(step));
  if (unsupported) return refused(before, entry, unsupported);

  const wanted = blocksOf(config, step);
  let state = before;
  for (let block = wanted.start; block < wanted.end; ) {
    const run = runAt(state.blocks, block);
    const device = runAt(state.devices, block * config.pagesPerBlock) ? ' Device memory never has one.' : '';
    let next: ReturnType<Change>;
    if (!run)
      next = blockRefusal(
        config,
        block,
        'ENOENT',
        'find_memory_block',
        `There is no block memory${block}.${device}`,
        'no such block',
      );
    else if (run.online === (step.op === 'online')) {
      next = blockRefusal(
        config,
        block,
        'EINVAL',
        'state_store',
        `Block memory${block} is ${step.op} already.`,
        `already ${step.op}`,
      );
    } else next = change(state, { ...run, start: block, end: min(run.end, wanted.end) });

    if ('result' in next) {
      const done =
        block > wanted.start
          ? ` The ${plural(block - wanted.start, 'block')} before it went ${step.op} all the same.`
          : '';
      return refused(state, entry, { ...next, sentence: next.sentence + done });
    }
    ({ state, end: block } = next);
  }
  return { state, outcome: success(state) };
}

function withBlocks(config: Config, state: State, blocks: BlockRun): State {
  const pfns = fromUnits(blocks, config.pagesPerBlock);
  const { node, zone, online } = blocks;
  return {
    ...state,
    blocks: paint(state.blocks, blocks, () => blocks),
    sections: paint(state.sections, toUnits(pfns, config.pagesPerSection), (old) => old && { ...old, online }),
    owners: paint(state.owners, pfns, () => (zone ? { node, zone } : undefined)),
  };
}

const describe = (config: Config, step: BlockStep) => {
  const blocks = fromUnits(blocksOf(config, step), blockSize(config));
  return `The ${formatBytes(lengthOf(blocks))} at ${formatAddress(blocks.start)}`;
};

export function online(config: Config, before: State, step: StepOf<'online'>): Applied {
  const change: Change = (state, { start, node, ...run }) => {
    // The choice of zone can change only at the edge of a zone's span.
    const edges = state.zones.filter((zone) => zone.node === node).map((zone) => toUnits(zone, config.pagesPerBlock));
    const end = edges
      .flatMap((span) => [span.start, span.end])
      .filter((edge) => edge > start)
      .reduce(min, run.end);
    const pfns = fromUnits({ start, end }, config.pagesPerBlock);
    const name = zoneFor(config, state, node, pfns, step.zone);
    const zones = grownZones(config, state, { ...pfns, node, name, present: lengthOf(pfns) });
    return {
      state: withBlocks(config, { ...state, zones }, { ...run, start, end, node, online: true, zone: name }),
      end,
    };
  };
  return eachBlock(config, before, step, change, (state) => {
    const zones = [...new Set(touching(state.blocks, blocksOf(config, step)).map(({ zone }) => zone))];
    return {
      result: 'ok',
      sentence: `${describe(config, step)} goes online in zone ${zones.join(' and ')}: its struct pages are initialised, and its pages become free memory.`,
      functions: ['memory_block_online', 'zone_for_pfn_range', 'online_pages', 'move_pfn_range_to_zone'],
    };
  });
}

/** The first block of a run that `offline_pages` will not take, and why. */
function firstKept(config: Config, state: State, blocks: BlockRun): { block: bigint; why: Refusal } | undefined {
  const pfns = fromUnits(blocks, config.pagesPerBlock);
  const kept = (pfn: bigint | undefined, result: Refusal['result'], at: string, why: string, label: string) => {
    if (pfn === undefined) return [];
    const block = (pfn < pfns.start ? pfns.start : pfn) / config.pagesPerBlock;
    return [{ block, why: blockRefusal(config, block, result, at, `Block memory${block} ${why}`, label) }];
  };
  const early = touching(state.sections, toUnits(pfns, config.pagesPerSection)).find((run) => run.early);
  const fixed =
    early && architectures[config.arch].hotplug.keepsBootMemory ? early.start * config.pagesPerSection : undefined;
  return [
    ...kept(
      blocks.zone ? undefined : pfns.start,
      'EINVAL',
      'memory_block_offline',
      'lies in two zones or nodes, so it can never go offline.',
      'in two zones or nodes',
    ),
    ...kept(
      gapsIn(state.resources, pfns)[0]?.start,
      'EINVAL',
      'offline_pages',
      'has a hole in it, so it can never go offline.',
      'has a hole',
    ),
    ...kept(
      fixed,
      'EPERM',
      'prevent_bootmem_remove_notifier',
      'is boot memory, which this architecture never lets go.',
      'boot memory',
    ),
    // It holds the hotplug lock while it retries, so the timeline can go on only by interrupting it.
    ...kept(
      touching(state.used ?? [], pfns).find(({ pins }) => pins > 0)?.start,
      'EINTR',
      'offline_pages',
      'holds a pinned page, which cannot migrate. The kernel retries for as long as the pin lasts; here a signal ends the wait.',
      'has a pinned page',
    ),
  ].sort((a, b) => Number(a.block - b.block))[0];
}

export function offline(config: Config, before: State, step: StepOf<'offline'>): Applied {
  const change: Change = (old, run) => {
    const kept = firstKept(config, old, run);
    if (kept?.block === run.start) return kept.why;
    const blocks = { ...run, end: kept?.block ?? run.end, online: false, zone: null };
    const state = withoutPagesIn(withBlocks(config, old, blocks), fromUnits(blocks, config.pagesPerBlock));
    const zone = findZone(state, run.node, run.zone);
    const zones = zone ? shrunkZones(config, state, zone, fromUnits(blocks, config.pagesPerBlock)) : state.zones;
    return { state: { ...state, zones }, end: blocks.end };
  };
  const movable = touching(before.blocks, blocksOf(config, step)).every(({ zone }) => zone === 'Movable');
  return eachBlock(config, before, step, change, () => ({
    result: 'ok',
    sentence: `${describe(config, step)} goes offline: its pages leave their zone, but its struct pages stay.`,
    functions: ['memory_block_offline', 'offline_pages', 'remove_pfn_range_from_zone', 'shrink_zone_span'],
    caveat: movable
      ? undefined
      : 'Left to chance: outside zone Movable, one kernel allocation in a block makes this fail with `EBUSY`.',
  }));
}
