// The Lookup picture's headline, and a line of C with its result for each move.
import type { Machine } from '../analysis';
import { hasExampleAddresses } from '../analysis/trace/convert';
import { goesThroughData, type Move, type Walk } from '../analysis/walk';
import { formatBytes, formatCount, hex, plural } from '../base/format';
import { lengthOf, runAt, spanOf, subtract } from '../base/runs';
import { log2 } from '../base/units';
import { architectures } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { pageblockSize } from '../kernel/sizes';
import { whyUnmapped } from '../mm/lookup';
import { isUnplaced } from '../mm/placement';
import { hasNoMapYet } from '../mm/state';
import { formatPfn, isToy } from './numbers';

export interface Line {
  code: string;
  result: string;
}

/** Where a struct page's bytes are, in the longest wording first. */
export function storedWordings(config: Config, { stored }: Walk): string[] {
  if (!stored) return ['no room in RAM'];
  const frame = `frame ${formatPfn(config, stored.address / config.pageSize)}`;
  const where = { ram: '', altmap: ', on the device', ownBlock: ', in its own block' }[stored.place];
  return [`stored in ${frame}${where}`, `stored in ${frame}`, `in ${frame}`, 'stored here'];
}

function readLine(config: Config, { stored }: Walk): Line {
  const code = 'flags = page->flags;';
  if (!stored) return { code, result: 'no RAM could hold it' };
  const frame = formatPfn(config, stored.address / config.pageSize);
  const where = {
    ram: isToy(config) ? '' : ', for example',
    altmap: ', in the altmap',
    ownBlock: ', in its own block',
  };
  return { code, result: `read from frame ${frame}${where[stored.place]}` };
}

const pageText = (config: Config, { page = 0n }: Walk) =>
  `${hex(page)}${hasExampleAddresses(config) ? ', for example' : ''}`;

function addLine({ config, state }: Machine, walk: Walk): Line {
  const { pfn, section } = walk;
  const address = pageText(config, walk);
  const result = (toy: string) => (isToy(config) ? toy : address);
  if (state.flatArray) {
    const code = `page = mem_map + ${config.archPfnOffset > 0n ? 'i' : 'pfn'};`;
    return { code, result: result(`entry ${pfn - config.archPfnOffset} of ${lengthOf(state.flatArray)}`) };
  }
  if (config.model === 'vmemmap') return { code: 'page = vmemmap + pfn;', result: result('all that the code does') };
  return {
    code: 'page = map + pfn;',
    result: result(`entry ${pfn % config.pagesPerSection} of section ${section}’s array`),
  };
}

function tableLine(config: Config, walk: Walk, move: 'root' | 'entry'): Line {
  const [sectionShift, rowShift] = [log2(config.pagesPerSection), log2(config.sectionsPerRoot)];
  const back = walk.follows === 'page_to_pfn';
  if (move === 'root') {
    const code = `row = mem_section[${back ? `nr >> ${rowShift}` : `pfn >> ${sectionShift + rowShift}`}];`;
    return { code, result: `root ${walk.root}` };
  }
  const number = back ? 'nr' : `pfn >> ${sectionShift}`;
  if (!config.extreme) return { code: `sec = mem_section[${number}];`, result: `section ${walk.section}` };
  return {
    code: `sec = &row[${back ? number : `(${number})`} & ${config.sectionsPerRoot - 1n}];`,
    result: `index ${walk.index}, which is section ${walk.section}`,
  };
}

const NOT_MAPPED = {
  hole: 'a hole has no data to map',
  highMem: 'high memory is mapped only for a while, by kmap',
  private: 'the processor cannot reach a private device’s memory',
};

const whyNoData = ({ config, state }: Machine, { pfn }: Walk) => NOT_MAPPED[whyUnmapped(config, state, pfn) ?? 'hole'];

function lineOf(machine: Machine, walk: Walk, move: Move): Line {
  const { config } = machine;
  const { pfn, section, mapping, stored } = walk;
  const number = (value: bigint) => formatPfn(config, value);
  const refuse = (test: string, result: string) => ({ code: `if (${test}) return 0;`, result });
  const index = pfn - config.archPfnOffset;
  const data = `${hex(walk.data ?? 0n)}${isUnplaced(config, 'directMap') ? ' (without KASLR)' : ''}`;
  switch (move) {
    case 'notYet':
      return { code: '/* too early in boot */', result: 'the struct pages are not allocated yet' };
    case 'belowPfnOffset':
      return refuse('pfn < ARCH_PFN_OFFSET', `the array starts at PFN ${number(config.archPfnOffset)}`);
    case 'pastMaxMapnr': {
      const test = `${config.archPfnOffset > 0n ? 'pfn - ARCH_PFN_OFFSET' : 'pfn'} >= max_mapnr`;
      return refuse(test, `RAM ends before PFN ${number(spanOf(config.bootRam).end)}`);
    }
    case 'emptyPageblock': {
      if (config.onlyRamIsValid) return refuse('!memblock_is_map_memory(addr)', 'this frame is not RAM');
      const result = `its ${formatBytes(pageblockSize(config))} pageblock has no RAM`;
      return refuse('!memblock_overlaps_region(…)', result);
    }
    case 'beyondSections':
      return refuse('nr >= NR_MEM_SECTIONS', `the table has only ${plural(config.nrMemSections, 'section')}`);
    case 'nullRoot':
      return refuse('!row', 'the root is NULL: it has no row');
    case 'noMap':
      return refuse('!valid_section(sec)', 'the section is empty: it has no struct pages');
    case 'subsectionClear':
      return refuse('!pfn_section_valid(sec, pfn)', `bit ${walk.subsection} of its subsection_map is clear`);
    case 'flags':
      return {
        code: 'nr = page_to_section(page);',
        result: walk.stops ? 'its flags are not initialised' : `page->flags holds section ${section}`,
      };
    case 'root':
    case 'entry':
      return tableLine(config, walk, move);
    case 'pointer': {
      const bias = section * config.pagesPerSection;
      const result =
        bias > 0n ? `${number(bias)} struct pages before the section’s array` : 'the start of section 0’s array';
      return { code: 'map = sec->section_mem_map & ~FLAGS;', result };
    }
    case 'offset':
      return walk.follows === 'page_to_pfn'
        ? { code: 'pfn = i + ARCH_PFN_OFFSET;', result: `PFN ${number(pfn)}` }
        : {
            code: 'i = pfn - ARCH_PFN_OFFSET;',
            result: `${number(pfn)} − ${number(config.archPfnOffset)} = ${number(index)}`,
          };
    case 'add':
      return addLine(machine, walk);
    case 'subtract': {
      const base = { flatmem: 'mem_map', classic: 'map', vmemmap: 'vmemmap' }[config.model];
      const shifted = walk.moves.includes('offset');
      const result = `${number(shifted ? index : pfn)} struct pages from ${base}`;
      return { code: `${shifted ? 'i' : 'pfn'} = page - ${base};`, result };
    }
    case 'translate': {
      const levels = mapping?.levels.map((level) => `${level.name} ${formatCount(level.index)}`).join(', ') ?? '';
      const toy = stored && isToy(config) && `the page table says frame ${stored.address / config.pageSize}`;
      if (config.mmu === 'hash')
        return { code: '/* the hardware looks it up */', result: 'in one hash table, with no levels' };
      const by = architectures[config.arch].softwareRefill ? 'a TLB refill' : 'the hardware';
      return { code: `/* ${by} looks it up */`, result: toy || levels };
    }
    case 'read':
      return readLine(config, walk);
    case 'pa':
      return { code: `pfn = __pa(addr) >> ${config.pageShift};`, result: `${data} is in frame ${number(pfn)}` };
    case 'va':
      return { code: `addr = __va(pfn << ${config.pageShift});`, result: data };
    case 'toPage':
      return { code: 'page = pfn_to_page(pfn);', result: pageText(config, walk) };
    case 'toPfn':
      return { code: 'pfn = page_to_pfn(page);', result: `PFN ${number(pfn)}` };
    case 'touch':
      return { code: 'byte = *(char *)addr;', result: `read from frame ${number(pfn)} itself` };
    case 'notMapped':
      return { code: '/* not in the direct map */', result: whyNoData(machine, walk) };
    case 'frame':
      return {
        code: 'address = PFN_PHYS(pfn);',
        result: `frame ${number(pfn)}${isToy(config) ? '' : `, at ${hex(pfn * config.pageSize)}`}`,
      };
  }
}

/** The call that the lines belong to. */
export const callOf = (config: Config, { follows, pfn }: Walk): string =>
  `${follows}(${follows.startsWith('page') ? 'page' : follows === 'virt_to_page' ? 'addr' : formatPfn(config, pfn)})`;

export const linesOf = (machine: Machine, walk: Walk): Line[] => walk.moves.map((move) => lineOf(machine, walk, move));

const WHY_NOT: Partial<Record<Move, string>> = {
  belowPfnOffset: 'it lies before the array',
  pastMaxMapnr: 'it lies past the end of RAM',
  emptyPageblock: 'memblock has no RAM there',
  beyondSections: 'it lies beyond the section table',
  nullRoot: 'its root in the section table is NULL',
  noMap: 'its section is empty',
  subsectionClear: 'its subsection’s bit is clear',
};

const WAY_BACK = {
  flatmem: 'FLATMEM goes back by subtracting: a struct page’s place in the array gives its PFN.',
  classic: 'Classic sparse must know which array this is, so each struct page names its section.',
  vmemmap: 'vmemmap goes back with one subtraction, and reads no struct page to do it.',
};

function aboutModel({ config, state }: Machine): string {
  const holes = subtract([spanOf(state.ram)], state.ram).length;
  if (config.model === 'classic')
    return 'Classic sparse keeps an array only where there is memory, and a table to find it.';
  if (config.model === 'vmemmap') {
    if (holes === 0) return 'vmemmap looks like one vast array, but only the part in use has RAM behind it.';
    return `vmemmap looks like one array, but the page table leaves the ${holes === 1 ? 'hole' : 'holes'} out.`;
  }
  if (state.freed.length > 0) return 'FLATMEM keeps one array, and this kernel frees the parts that describe holes.';
  if (holes === 0) return 'FLATMEM keeps one array, with a struct page for every frame.';
  return `FLATMEM keeps one array, so even ${holes === 1 ? 'the hole gets' : 'the holes get'} struct pages.`;
}

export function lookupHeadline(machine: Machine, walk: Walk | undefined): string {
  const { config, state, storage } = machine;
  if (hasNoMapYet(state)) return 'So early in boot, the kernel knows of its RAM but has no struct pages.';
  if (storage.homeless.length > 0) return 'The struct pages do not fit in this RAM, so this kernel would not boot.';
  if (!walk) return aboutModel(machine);
  const frame = `Frame ${formatPfn(config, walk.pfn)}`;
  if (walk.follows === 'pfn_valid') return `${frame} has no struct page: ${WHY_NOT[walk.moves.at(-1) as Move]}.`;
  if (goesThroughData(walk)) {
    return walk.data === undefined
      ? `${frame} is not in the direct map: ${whyNoData(machine, walk)}.`
      : 'A page’s data and its struct page are two places, and the PFN leads to both.';
  }
  if (walk.follows === 'page_to_pfn') {
    return walk.stops ? 'This struct page is not initialised, so it cannot name its section.' : WAY_BACK[config.model];
  }
  if (!runAt(state.ram, walk.pfn) && !runAt(state.devices, walk.pfn)) {
    return `${frame} is in a hole, but it has a struct page all the same.`;
  }
  if (walk.mapping?.shared) return 'A compound page’s tails are all alike, so many entries lead to one frame.';
  if (walk.stored?.place === 'altmap') return 'This frame’s struct page is stored on the device that it describes.';
  if (walk.stored?.place === 'ownBlock')
    return 'This frame’s struct page is stored in the memory block that it describes.';
  return aboutModel(machine);
}
