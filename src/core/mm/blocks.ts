// drivers/base/memory.c, drivers/base/node.c

import type { Range } from '../base/runs';
import {
  byStart,
  clip,
  coalesce,
  fromUnits,
  gapsIn,
  intersect,
  paintInPlace,
  runAt,
  spanOf,
  toUnits,
} from '../base/runs';
import { type Bytes, divUp, isAligned, type PhysAddr } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { type NodeRun, nodeSpans } from '../kernel/memblock';
import { blockSize } from '../kernel/sizes';
import { blockMapSize } from './altmap';
import { sectionPfns } from './sections';
import type { BlockRun, State, Zone } from './state';
import { vmemmapRange } from './vmemmap';

type Booted = Pick<State, 'zones' | 'owners' | 'sections'>;

/** `get_nid_for_pfn`. With deferred init it asks memblock instead of the struct page, and a hole counts as node 0. */
function pageNodes(config: Config, { owners, sections }: Booted): NodeRun[] {
  const holes = gapsIn(config.bootRam, spanOf(owners)).map((hole) => ({ ...hole, node: 0 }));
  const nodes: readonly NodeRun[] = config.deferredInit ? [...config.bootRam, ...holes].sort(byStart) : owners;
  return intersect(
    nodes,
    sections.map((run) => sectionPfns(config, run)),
  );
}

/** `early_node_zone_for_memory_block`: the blocks that a node's zones reach, with no zone where two do. */
function blocksOfNode(config: Config, zones: readonly Zone[], node: number): BlockRun[] {
  const blocks: BlockRun[] = [];
  for (const zone of zones.filter((each) => each.node === node && each.present > 0n)) {
    paintInPlace(blocks, toUnits(zone, config.pagesPerBlock), (shared) => ({
      node,
      online: true,
      zone: shared ? null : zone.name,
      memmapOnMemory: false,
    }));
  }
  return blocks;
}

/**
 * `memory_dev_init`, then `memory_block_add_nid`: a block that two nodes claim has no zone, and the later node. Claims
 * come node by node, or in order of address where `register_memory_blocks_under_nodes` walks memblock.
 */
export function bootBlocks(config: Config, booted: Booted): BlockRun[] {
  const reach = new Map(nodeSpans(config.bootRam).map(({ node }) => [node, blocksOfNode(config, booted.zones, node)]));
  const blocks: BlockRun[] = [];
  const byAddress = has(config, 'blocksFromMemblock');
  for (const pages of byAddress ? config.bootRam : pageNodes(config, booted)) {
    for (const claim of clip(reach.get(pages.node) ?? [], toUnits(pages, config.pagesPerBlock))) {
      paintInPlace(blocks, claim, (old) => {
        if (!old || old.node === claim.node) return old ?? claim;
        return { ...old, node: byAddress ? claim.node : Math.max(old.node, claim.node), zone: null };
      });
    }
  }
  return coalesce(blocks);
}

/** The blocks that a request names. They begin with the one that holds `start`, and are as many as `size` needs. */
export function blocksOf(config: Config, { start, size }: { start: PhysAddr; size: Bytes }): Range {
  const first = start / blockSize(config);
  return { start: first, end: first + divUp(size, blockSize(config)) };
}

/** `can_unmap_without_split`, for the vmemmap. It is asked about a block less the pages that hold its struct pages. */
export function splitsVmemmapPage(config: Config, state: State, { start, memmapOnMemory }: BlockRun): boolean {
  if (config.arch !== 'arm64' || !has(config, 'arm64OfflineKeepsLeaves')) return false;
  const block = fromUnits({ start, end: start + 1n }, config.pagesPerBlock);
  const own = memmapOnMemory ? blockMapSize(config) / config.pageSize : 0n;
  const pages = vmemmapRange(config, { start: block.start + own, end: block.end });
  return [pages.start, pages.end].some((edge) => !isAligned(edge, runAt(state.vmemmap, edge)?.pageSize ?? 1n));
}
