import { formatBytes, formatCount, hex } from '../../base/format';
import { contains, lengthOf, runAt } from '../../base/runs';
import { alignDown, type Pfn, type VirtAddr } from '../../base/units';
import type { Config } from '../../kernel/config';
import { freeUnusedMemmap } from '../../mm/freed-holes';
import { sectionMapSize } from '../../mm/sections';
import type { State, VmemmapRun } from '../../mm/state';
import { altmapAddress, COMPOUND_OWN_PAGES } from '../../mm/vmemmap';
import { hasExampleAddresses } from './convert';
import { locate } from './fields';
import type { TraceStep } from './types';

type Backing = Pick<TraceStep, 'lines' | 'note' | 'cause' | 'example'>;

/** `vmemmap_populate_compound_pages`: the earlier page of the vmemmap whose memory this one shares, if it does. */
function repeatedPage({ compoundOrigin = 0n, compoundStride, pageSize }: VmemmapRun, page: VirtAddr) {
  const offset = compoundStride === undefined ? 0n : (page - compoundOrigin) % compoundStride;
  return offset < COMPOUND_OWN_PAGES * pageSize ? undefined : page - offset + (COMPOUND_OWN_PAGES - 1n) * pageSize;
}

const isToBeFreed = (config: Config, state: State, pfn: Pfn) =>
  state.memblockOnly && config.freesHoles && runAt(freeUnusedMemmap(config, state.flatArray), pfn);

function inVmemmap(config: Config, state: State, page: VirtAddr): Backing {
  const run = runAt(state.vmemmap, page);
  if (!run) {
    const { start, size } = config.vmemmapArea;
    const note = contains({ start, end: start + size }, page)
      ? 'No page table maps this part of the [[vmemmap]]. It costs nothing, and reading it faults.'
      : 'The address is outside the area kept for the [[vmemmap]].';
    return { lines: ['no struct page is mapped here'], note, cause: 'unmapped' };
  }
  const first = alignDown(page, run.pageSize);
  const entry = run.pageSize > config.pageSize ? '[[PMD]]' : '[[PTE]]';
  const line = `${entry} for ${hex(first)}, + ${hex(page - first)}`;
  const size = formatBytes(run.pageSize);
  const example = hasExampleAddresses(config);
  const physical = altmapAddress(config, run, page);
  if (physical !== undefined) {
    const note = run.selfHosted
      ? `A ${size} page at the start of the [[memory block]] itself (\`memmap_on_memory\`).`
      : `A ${size} page of the device itself, from its [[altmap]].`;
    return { lines: [line, `= physical ${hex(physical)}`], note, example };
  }
  const shared = repeatedPage(run, first);
  if (shared === undefined)
    return { lines: [line], note: `A ${size} page of RAM, mapped into the [[vmemmap]].`, example };
  return {
    lines: [line, `= the same RAM as ${hex(shared)}`],
    note: `The tails of a [[compound page]] are all alike, so one ${size} page of them is mapped again and again.`,
    example,
  };
}

function inArray(config: Config, state: State, pfn: Pfn): Backing {
  const freed = runAt(state.freed, pfn);
  if (freed) {
    const note = `\`free_unused_memmap\` gave ${formatBytes(freed.bytes)} of the map back here. Anything may be in it now.`;
    return { lines: ['a freed part of the map'], note, cause: 'freed' };
  }
  if (!state.flatArray) {
    const array = `section ${formatCount(locate(config, pfn).section)}’s array`;
    return {
      lines: [`entry ${formatCount(pfn % config.pagesPerSection)} of ${array}`],
      note: `${formatBytes(sectionMapSize(config))} of RAM, reached through the [[linear map]].`,
    };
  }
  if (!contains(state.flatArray, pfn)) {
    const note = 'The address is outside the array, so it is no struct page.';
    return { lines: ['not `mem_map`'], note, cause: 'outsideArray' };
  }
  const size = formatBytes(lengthOf(state.flatArray) * config.structPageSize);
  return {
    lines: [`\`mem_map\`[${hex(pfn - config.archPfnOffset)}]`],
    note: `One ${size} allocation of RAM, reached through the [[linear map]].`,
  };
}

export function backingStep(config: Config, state: State, pfn: Pfn, page: VirtAddr, valid: boolean): TraceStep {
  const backing = config.model === 'vmemmap' ? inVmemmap(config, state, page) : inArray(config, state, pfn);
  const step = { id: 'backing', question: `What holds those ${config.structPageSize} bytes?`, ...backing } as const;
  if (backing.cause) return { ...step, status: 'fails' };
  if (valid) return { ...step, status: 'ok' };
  const warning = isToBeFreed(config, state, pfn)
    ? 'This part is not freed yet: `memblock_free_all` will give it back.'
    : 'The bytes exist, but nothing may rely on them.';
  return { ...step, note: `${backing.note} ${warning}`, status: 'caution' };
}
