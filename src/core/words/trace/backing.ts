// What holds the bytes of a struct page.

import { locate } from '../../analysis/trace/fields';
import type { Backing, Mapping, StepOf } from '../../analysis/trace/types';
import { formatBytes, formatCount, hex } from '../../base/format';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import type { Working } from './lookup';

const entryLine = (config: Config, { start, size, offset }: Mapping) =>
  `${config.mmu === 'hash' ? 'hash table entry' : size > config.pageSize ? '[[PMD]]' : '[[PTE]]'} for ${hex(start)}, + ${hex(offset)}`;

function describe(config: Config, pfn: Pfn, backing: Backing): Working {
  switch (backing.kind) {
    case 'unmapped':
      return {
        lines: ['no struct page is mapped here'],
        note: backing.inArea
          ? 'No page table maps this part of the [[vmemmap]]. It costs nothing, and reading it faults.'
          : 'The address is outside the area kept for the [[vmemmap]].',
      };
    case 'freed':
      return {
        lines: ['a freed part of the map'],
        note: `\`free_unused_memmap\` gave ${formatBytes(backing.bytes)} of the map back here. Anything may be in it now.`,
      };
    case 'outsideArray':
      return { lines: ['not `mem_map`'], note: 'The address is outside the array, so it is no struct page.' };
    case 'flatArray':
      return {
        lines: [`\`mem_map\`[${hex(backing.index)}]`],
        note: `One ${formatBytes(backing.size)} allocation of RAM, reached through the [[linear map]].`,
      };
    case 'sectionArray':
      return {
        lines: [`entry ${formatCount(backing.index)} of section ${formatCount(locate(config, pfn).section)}’s array`],
        note: `${formatBytes(backing.size)} of RAM, reached through the [[linear map]].`,
      };
    case 'altmap':
    case 'ownBlock': {
      const where =
        backing.kind === 'ownBlock'
          ? 'at the start of the [[memory block]] itself (`memmap_on_memory`)'
          : 'of the device itself, from its [[altmap]]';
      return {
        lines: [entryLine(config, backing.mapping), `= physical ${hex(backing.physical)}`],
        note: `A ${formatBytes(backing.mapping.size)} page ${where}.`,
      };
    }
    case 'ram': {
      const [line, size] = [entryLine(config, backing.mapping), formatBytes(backing.mapping.size)];
      if (backing.zoneTails)
        return {
          lines: [line, '= the zone’s page of tails'],
          note: `The tails of all of a zone’s huge pages of one size are alike, so they share one ${size} page.`,
        };
      if (backing.sharedWith === undefined)
        return { lines: [line], note: `A ${size} page of RAM, mapped into the [[vmemmap]].` };
      return {
        lines: [line, `= the same RAM as ${hex(backing.sharedWith)}`],
        note: `The tails of a [[compound page]] are all alike, so one ${size} page of them is mapped again and again.`,
      };
    }
  }
}

export function backingWorking(config: Config, pfn: Pfn, { backing, status, toBeFreed }: StepOf<'backing'>): Working {
  const { lines, note } = describe(config, pfn, backing);
  if (status !== 'caution') return { lines, note };
  const warning = toBeFreed
    ? 'This part is not freed yet: `memblock_free_all` will give it back.'
    : 'The bytes exist, but nothing may rely on them.';
  return { lines, note: `${note} ${warning}` };
}
