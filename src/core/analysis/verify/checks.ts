// What to type into a debugger to see the trace's values on a real kernel.
// None of the user's text goes into a command.

import { hex } from '../../base/format';
import { type Range, runAt } from '../../base/runs';
import { alignDown, divUp, type Pfn, type PhysAddr, pow2, sum } from '../../base/units';
import type { ZoneName } from '../../kernel/arch/types';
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

/** How to read the value that a check prints. */
export type Meaning =
  | { kind: 'nullRoot' | 'subsectionBit' | 'assumedRefcount' }
  | { kind: 'memblockRegion'; pageblock: Range<PhysAddr> }
  | { kind: 'hasMemMap'; validThroughout: boolean }
  | { kind: 'zone'; zone: ZoneName };

type FlagsField = 'section' | 'node' | 'zone';
type KernelName = 'section_mem_map' | 'subsection_map' | 'pfn_valid' | 'pfn_to_page' | 'page_to_pfn' | '_refcount';

/** Checks run in order, since later ones use the names that earlier ones set. Each one's last line prints its value. */
export interface Check extends Record<Debugger, readonly string[]> {
  subject: 'root' | FlagsField | KernelName;
  expected: string;
  meaning?: Meaning;
  /** A real kernel may well print something else. */
  example?: boolean;
}

/** A real kernel's `subsection_map` has a few words, but a what-if's can have billions, which cannot be listed. */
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
    return [
      { subject: 'root', drgn, crash: [`px mem_section[${root}]`], expected: '0x0', meaning: { kind: 'nullRoot' } },
    ];
  }
  const section = sectionOf(config, state, pfn);
  const entry = sectionEntry(config, pfn);
  const word: Check = {
    subject: 'section_mem_map',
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
    subject: 'subsection_map',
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
      meaning: { kind: 'memblockRegion', pageblock: { start, end: start + size } },
    };
  }
  if (config.model === 'flatmem') {
    const index = hex(BigInt.asUintN(config.wordBits, pfn - config.archPfnOffset));
    return { drgn: [`int(${index} < prog["max_mapnr"])`], crash: [`pd (${index} < max_mapnr)`] };
  }
  const { crash: entry } = sectionEntry(config, pfn);
  const section = sectionOf(config, state, pfn);
  if (config.model !== 'vmemmap' || !section || section.early) {
    return {
      drgn: ['int(ms.section_mem_map >> 1 & 1)'],
      crash: [`pd (${entry}.section_mem_map >> 1) & 1`],
      meaning: { kind: 'hasMemMap', validThroughout: section !== undefined && config.model === 'vmemmap' },
    };
  }
  const { subsection } = locate(config, pfn);
  const bit = `subsection_map[${subsection / 64n}] >> ${subsection % 64n}`;
  return {
    drgn: [`int(ms.usage.${bit} & 1)`],
    crash: [`pd (${entry}.usage->${bit}) & 1`],
    meaning: { kind: 'subsectionBit' },
  };
}

/** Writes out memory_model.h, because drgn's helpers know only vmemmap, and in older releases not on every architecture. */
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
      subject: 'pfn_to_page',
      drgn: [...lookUp, 'hex(page.value_())'],
      crash: [`px $base = ${base.crash}`, `px $page = $base + ${index}`],
      expected: hex(BigInt.asUintN(config.wordBits, page)),
      example: hasExampleAddresses(config),
    },
    {
      subject: 'page_to_pfn',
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
  const field = (name: FlagsField, value: bigint | number, meaning?: Meaning): Check[] => {
    const { shift, width } = config.flags[name];
    const mask = hex(pow2(width) - 1n);
    const drgn = [`int(page.flags >> ${shift} & ${mask})`];
    const crash = [`pd ($page->flags >> ${shift}) & ${mask}`];
    return width ? [{ subject: name, drgn, crash, expected: `${value}`, meaning }] : [];
  };
  const references = nature.kind === 'ram' || nature.kind === 'device' ? referencesOf(config, state, pfn) : undefined;
  const count = references ? (references.head === pfn ? references.count : 0) : 1;
  return [
    ...field('section', locate(config, pfn).section),
    ...field('node', node),
    ...field('zone', config.zoneNames.indexOf(zone), { kind: 'zone', zone }),
    {
      subject: '_refcount',
      drgn: ['int(page._refcount.counter)'],
      crash: ['pd $page->_refcount.counter'],
      expected: `${count}`,
      meaning: references?.assumed ? { kind: 'assumedRefcount' } : undefined,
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
    { subject: 'pfn_valid', ...validity(config, state, pfn), expected: valid ? '1' : '0' },
    ...(page === undefined ? [] : [...conversions(config, pfn, page), ...contents(config, state, pfn)]),
  ];
}
