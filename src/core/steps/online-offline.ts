// These steps write to each block's sysfs state file, lowest first. Blocks that behave alike are handled as one run.

import { fromUnits, gapsIn, lengthOf, paint, runAt, toUnits, touching } from '../base/runs';
import { min } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import { blocksOf, splitsVmemmapPage } from '../mm/blocks';
import type { BlockRun, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Cause, KeptOnline } from './causes';
import type { Effect, Warning } from './effects';
import type { Errno } from './outcome';
import { type Applied, type Outcome, type Refusal, rangeOf, refusal, refused, success } from './outcome';
import { entryAroundBlocks } from './remap';
import { withoutHotplug, withoutHotRemove } from './support';
import { withoutPagesIn } from './used-pages';
import { findZone, grownZones, shrunkZones, zoneFor } from './zone-spans';

type BlockStep = StepOf<'online' | 'offline'>;

/** Changes the first block of a run, and as many after it as go the same way. */
type Change = (state: State, blocks: BlockRun) => { state: State; end: bigint } | Refusal;

const blockRefusal = (config: Config, result: Errno, at: string, cause: Extract<Cause, { block: bigint }>) =>
  refusal(result, at, cause, fromUnits({ start: cause.block, end: cause.block + 1n }, blockSize(config)));

function eachBlock(
  config: Config,
  before: State,
  step: BlockStep,
  change: Change,
  outcomeIn: (state: State) => Outcome,
): Applied {
  const entry = `memory_block_${step.op}`;
  const unsupported = (step.op === 'online' ? withoutHotplug : withoutHotRemove)(config, rangeOf(step));
  if (unsupported) return refused(before, entry, unsupported);

  const wanted = blocksOf(config, step);
  let state = before;
  for (let block = wanted.start; block < wanted.end; ) {
    const run = runAt(state.blocks, block);
    let next: ReturnType<Change>;
    if (!run) {
      const inDevice = runAt(state.devices, block * config.pagesPerBlock) !== undefined;
      next = blockRefusal(config, 'ENOENT', 'find_memory_block', { kind: 'noSuchBlock', block, inDevice });
    } else if (run.online === (step.op === 'online')) {
      next = blockRefusal(config, 'EINVAL', 'state_store', { kind: 'blockAlreadyInState', block, state: step.op });
    } else next = change(state, { ...run, start: block, end: min(run.end, wanted.end) });

    if ('result' in next) {
      const blocks = block - wanted.start;
      const effects: Effect[] = blocks ? [{ kind: 'earlierBlocksChanged', blocks, state: step.op }] : [];
      return refused(state, entry, { ...next, effects });
    }
    ({ state, end: block } = next);
  }
  return { state, outcome: outcomeIn(state) };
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

const bytesOf = (config: Config, step: BlockStep) => fromUnits(blocksOf(config, step), blockSize(config));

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
    const zones = [...new Set(touching(state.blocks, blocksOf(config, step)).flatMap(({ zone }) => zone ?? []))];
    return success({ kind: 'onlined', range: bytesOf(config, step), zones }, [
      'memory_block_online',
      'zone_for_pfn_range',
      'online_pages',
      'move_pfn_range_to_zone',
    ]);
  });
}

/** The first block of a run that `offline_pages` will not take, and why. */
function firstKept(config: Config, state: State, blocks: BlockRun): { block: bigint; why: Refusal } | undefined {
  const pfns = fromUnits(blocks, config.pagesPerBlock);
  const kept = (pfn: bigint | undefined, result: Errno, at: string, kind: KeptOnline) => {
    if (pfn === undefined) return [];
    const block = (pfn < pfns.start ? pfns.start : pfn) / config.pagesPerBlock;
    return [{ block, why: blockRefusal(config, result, at, { kind, block }) }];
  };
  const early = touching(state.sections, toUnits(pfns, config.pagesPerSection)).find((run) => run.early);
  const fixed = early && hotplugRules(config).keepsBootMemory ? early.start * config.pagesPerSection : undefined;
  return [
    ...kept(blocks.zone ? undefined : pfns.start, 'EINVAL', 'memory_block_offline', 'blockInTwoZones'),
    ...kept(gapsIn(state.resources, pfns)[0]?.start, 'EINVAL', 'offline_pages', 'blockHasHole'),
    ...kept(fixed, 'EPERM', 'prevent_bootmem_remove_notifier', 'blockIsBootMemory'),
    ...kept(
      splitsVmemmapPage(config, state, blocks) ? pfns.start : undefined,
      'EPERM',
      'can_unmap_without_split',
      'blockSplitsVmemmapPage',
    ),
    // The kernel holds the hotplug lock while it retries, so the timeline can go on only by interrupting it.
    ...kept(
      touching(state.used ?? [], pfns).find(({ pins }) => pins > 0)?.start,
      'EINTR',
      'offline_pages',
      'blockHasPinnedPage',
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
  const warnings: Warning[] = movable ? [] : [{ kind: 'offlineMayFail' }];
  const entry = entryAroundBlocks(config, before, fromUnits(blocksOf(config, step), config.pagesPerBlock));
  if (entry) warnings.push(entry);
  return eachBlock(config, before, step, change, () =>
    success(
      { kind: 'offlined', range: bytesOf(config, step) },
      ['memory_block_offline', 'offline_pages', 'remove_pfn_range_from_zone', 'shrink_zone_span'],
      { warnings },
    ),
  );
}
