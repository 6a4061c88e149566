// What to type into a debugger to see the trace's values on a real kernel. Only numbers and our own words go in.

import { hex } from '../../base/format';
import { runAt } from '../../base/runs';
import { alignDown, divUp, type Pfn, pow2, sum } from '../../base/units';
import type { Config } from '../../kernel/config';
import { pageblockSize } from '../../kernel/sizes';
import { isValid, pfnToPage, sectionOf } from '../../mm/lookup';
import { natureOf } from '../../mm/nature';
import { referencesOf } from '../../mm/references';
import { sectionMemMap, subsectionBits } from '../../mm/sections';
import type { State } from '../../mm/state';
import { hasExampleAddresses } from '../trace/convert';
import { locate, sectionFlagMask } from '../trace/fields';

export type Debugger = 'drgn' | 'crash';

/** Checks run in order, since later ones use the names that earlier ones set. Each one's last line prints its value. */
export interface Check extends Record<Debugger, readonly string[]> {
  /** In Prose markup, as is `meaning`. */
  what: string;
  expected: string;
  meaning?: string;
  /** A real kernel may well print something else. */
  example?: boolean;
}

/** A real kernel's `subsection_map` has a few words. A what-if's can have billions, and no kernel to ask. */
const MOST_MAP_WORDS = 64;

// crash hands `px` and `pd` to gdb, but takes a `>>` outside parentheses for a redirection.

function sectionEntry(config: Config, pfn: Pfn) {
  const { root, index } = locate(config, pfn);
  return { drgn: `prog["mem_section"][${root}][${index}]`, crash: `mem_section[${root}][${index}]` };
}

/** The loads of `pfn_valid` in mmzone.h, as far as it would get. */
function sectionChecks(config: Config, state: State, pfn: Pfn): Check[] {
  const { root, section: number } = locate(config, pfn);
  if (config.extreme && !runAt(state.roots, root)) {
    const drgn = [`hex(prog["mem_section"][${root}].value_())`];
    const meaning = 'The root is NULL, so `pfn_valid` is false.';
    return [{ what: 'Its root in `mem_section`', drgn, crash: [`px mem_section[${root}]`], expected: '0x0', meaning }];
  }
  const section = sectionOf(config, state, pfn);
  const entry = sectionEntry(config, pfn);
  const word: Check = {
    what: '`section_mem_map`',
    drgn: [`ms = ${entry.drgn}`, 'hex(ms.section_mem_map)'],
    crash: [`px ${entry.crash}.section_mem_map`],
    expected: hex(section ? sectionMemMap(config, section) : 0n),
    example: section && hasExampleAddresses(config),
  };
  if (!section || config.model !== 'vmemmap') return [word];
  const count = Number(divUp(config.pagesPerSection / config.pagesPerSubsection, 64n));
  if (count > MOST_MAP_WORDS) return [word];
  const bits = sum(subsectionBits(config, state, number), ({ start, end }) => (1n << end) - (1n << start));
  const words = Array.from({ length: count }, (_, at) => hex(BigInt.asUintN(64, bits >> BigInt(64 * at))));
  const map: Check = {
    what: '`subsection_map`',
    drgn: ['print(*map(hex, ms.usage.subsection_map))'],
    crash: [`px ${entry.crash}.usage->subsection_map`],
    expected: words.join(' '),
  };
  return [word, map];
}

/** `pfn_valid` is inline, so neither debugger can call it: these are its tests written out. */
function validity(config: Config, state: State, pfn: Pfn): Pick<Check, Debugger | 'meaning'> {
  if (config.archPfnValid) {
    const size = pageblockSize(config);
    const start = alignDown(pfn * config.pageSize, size);
    const overlaps = `int(r.base) < ${hex(start + size)} and int(r.base) + int(r.size) > ${hex(start)}`;
    return {
      drgn: ['m = prog["memblock"].memory', `int(any(${overlaps} for r in [m.regions[i] for i in range(m.cnt)]))`],
      crash: ['px *memblock.memory.regions@memblock.memory.cnt'],
      meaning: `It is 1 if a [[memblock]] region reaches into ${hex(start)}–${hex(start + size)}.`,
    };
  }
  if (config.model === 'flatmem') {
    const index = hex(BigInt.asUintN(config.wordBits, pfn - config.archPfnOffset));
    return { drgn: [`int(${index} < prog["max_mapnr"])`], crash: [`pd (${index} < max_mapnr)`] };
  }
  const { crash: entry } = sectionEntry(config, pfn);
  const section = sectionOf(config, state, pfn);
  if (config.model !== 'vmemmap' || !section || section.early) {
    const meaning = section && config.model === 'vmemmap' ? 'An [[early section]] is valid throughout. ' : '';
    return {
      drgn: ['int(ms.section_mem_map >> 1 & 1)'],
      crash: [`pd (${entry}.section_mem_map >> 1) & 1`],
      meaning: `${meaning}This is the \`SECTION_HAS_MEM_MAP\` bit.`,
    };
  }
  const { subsection } = locate(config, pfn);
  const bit = `subsection_map[${subsection / 64n}] >> ${subsection % 64n}`;
  return {
    drgn: [`int(ms.usage.${bit} & 1)`],
    crash: [`pd (${entry}.usage->${bit}) & 1`],
    meaning: 'The section came after boot, so the [[subsection]]’s bit decides.',
  };
}

/** memory_model.h. drgn's own helpers know only vmemmap, and older releases not on every architecture. */
function conversions(config: Config, pfn: Pfn, page: bigint): [toPage: Check, toPfn: Check] {
  const flat = config.model === 'flatmem';
  const mask = hex(sectionFlagMask(config));
  const offset = flat && config.archPfnOffset > 0n ? hex(config.archPfnOffset) : undefined;
  const index = offset ? `(${hex(pfn)} - ${offset})` : hex(pfn);
  const back = offset ? ` + ${offset}` : '';
  const base = flat
    ? { drgn: 'prog["mem_map"]', crash: 'mem_map' }
    : {
        drgn: `cast("struct page *", ms.section_mem_map & ~${mask})`,
        crash: `(struct page *)(${sectionEntry(config, pfn).crash}.section_mem_map & ~${mask})`,
      };
  const helpers = config.model === 'vmemmap' && config.arch === 'x86_64';
  const lookUp = helpers
    ? [`page = pfn_to_page(prog, ${hex(pfn)})`]
    : [`base = ${base.drgn}`, `page = base + ${index}`];
  return [
    {
      what: '`pfn_to_page`',
      drgn: [...lookUp, 'hex(page.value_())'],
      crash: [`px $base = ${base.crash}`, `px $page = $base + ${index}`],
      expected: hex(BigInt.asUintN(config.wordBits, page)),
      example: hasExampleAddresses(config),
    },
    {
      what: '`page_to_pfn`',
      drgn: [helpers ? 'hex(page_to_pfn(page))' : `hex(page - base${back})`],
      crash: [`px $page - $base${back}`],
      expected: hex(pfn),
    },
  ];
}

/** `page_to_section`, `page_to_nid`, `page_zonenum`, `page_ref_count` */
function contents(config: Config, state: State, pfn: Pfn): Check[] {
  const nature = natureOf(config, state, pfn);
  if (!nature.owner) return [];
  const { node, zone } = nature.owner;
  const field = (name: 'section' | 'node' | 'zone', value: bigint | number, meaning?: string): Check[] => {
    const { shift, width } = config.flags[name];
    const mask = hex(pow2(width) - 1n);
    const drgn = [`int(page.flags >> ${shift} & ${mask})`];
    const crash = [`pd ($page->flags >> ${shift}) & ${mask}`];
    return width ? [{ what: `Its ${name}`, drgn, crash, expected: `${value}`, meaning }] : [];
  };
  const references = nature.kind === 'ram' || nature.kind === 'device' ? referencesOf(config, state, pfn) : undefined;
  const count = references ? (references.head === pfn ? references.count : 0) : 1;
  return [
    ...field('section', locate(config, pfn).section),
    ...field('node', node),
    ...field('zone', config.zoneNames.indexOf(zone), `That is \`ZONE_${zone.toUpperCase()}\`.`),
    {
      what: '`_refcount`',
      drgn: ['int(page._refcount.counter)'],
      crash: ['pd $page->_refcount.counter'],
      expected: `${count}`,
      meaning: references?.assumed ? 'It is 0 while the page is free, and 1 if one process maps it.' : undefined,
      example: references?.assumed,
    },
  ];
}

/** Empty where there is nothing to look at: on the toy, during boot, and past the last section number. */
export function checksFor(config: Config, state: State, pfn: Pfn): Check[] {
  const sparse = config.model !== 'flatmem';
  if (config.arch === 'toy' || state.memblockOnly) return [];
  if (sparse && locate(config, pfn).section >= config.nrMemSections) return [];
  const sections = sparse ? sectionChecks(config, state, pfn) : [];
  if (sparse && config.extreme && !runAt(state.roots, locate(config, pfn).root)) return sections;
  const valid = isValid(config, state, pfn);
  const page = valid ? pfnToPage(config, state, pfn) : undefined;
  return [
    ...sections,
    { what: '`pfn_valid`', ...validity(config, state, pfn), expected: valid ? '1' : '0' },
    ...(page === undefined ? [] : [...conversions(config, pfn, page), ...contents(config, state, pfn)]),
  ];
}
