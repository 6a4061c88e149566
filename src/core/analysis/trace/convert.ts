// include/asm-generic/memory_model.h

import { formatCount, hex } from '../../base/format';
import type { Pfn, VirtAddr } from '../../base/units';
import type { Config } from '../../kernel/config';
import { memMapPointer } from '../../mm/flatmem';
import { pfnToPage, sectionOf } from '../../mm/lookup';
import type { Nature } from '../../mm/nature';
import { sectionMemMap } from '../../mm/sections';
import type { State } from '../../mm/state';
import { locate, sectionFlagMask } from './fields';
import type { TraceStep } from './types';
import { missingSection } from './valid';

type Working = Pick<TraceStep, 'lines' | 'note'>;

/** Early allocations land by chance, and no 32-bit kernel has a vmemmap. The toy is made up throughout. */
export const hasExampleAddresses = ({ model, wordBits, arch }: Config): boolean =>
  model !== 'vmemmap' || (wordBits === 32 && arch !== 'toy');

/** As an unsigned long holds it. */
const word = (config: Config, value: bigint) => hex(BigInt.asUintN(config.wordBits, value));

function entryName(config: Config, pfn: Pfn) {
  const { root, index } = locate(config, pfn);
  return `mem_section[${root}][${index}]`;
}

function forward(config: Config, state: State, pfn: Pfn): Working {
  const size = `${config.structPageSize} B`;
  if (state.flatArray) {
    const index = pfn - config.archPfnOffset;
    const memMap = word(config, memMapPointer(config, state.flatArray));
    return {
      lines: [
        `i = pfn − \`ARCH_PFN_OFFSET\` = ${hex(index)}`,
        `\`mem_map\` + i × ${size}`,
        `= ${memMap} ${index < 0n ? '−' : '+'} ${hex((index < 0n ? -index : index) * config.structPageSize)}`,
      ],
      note: 'One array, indexed straight through the holes.',
    };
  }
  const sum = (base: VirtAddr) => `= ${word(config, base)} + ${hex(pfn * config.structPageSize)}`;
  const section = config.model === 'classic' && sectionOf(config, state, pfn);
  if (!section) {
    const { origin } = config.vmemmapArea;
    const moved = config.arch === 'x86_64' ? 'One addition. [[KASLR]], when on, moves `vmemmap`.' : 'One addition.';
    const biased = `\`vmemmap\` is biased, so that PFN ${hex(origin / config.pageSize)} comes first in its area.`;
    return { lines: [`\`vmemmap\` + pfn × ${size}`, sum(config.vmemmap)], note: origin > 0n ? biased : moved };
  }
  const first = pfn - (pfn % config.pagesPerSection);
  const array = word(config, section.memMap + first * config.structPageSize);
  return {
    lines: [
      `${entryName(config, pfn)}.\`section_mem_map\``,
      `map = ${hex(sectionMemMap(config, section))} & ~${hex(sectionFlagMask(config))}`,
      `map + pfn × ${size}`,
      sum(section.memMap),
    ],
    note: `The pointer is biased: the array at ${array}, less ${hex(first)} struct pages, so the whole PFN indexes it.`,
  };
}

export function toPageStep(config: Config, state: State, pfn: Pfn, valid: boolean): TraceStep {
  const step = { id: 'toPage', question: valid ? 'Where is it?' : 'What would pfn_to_page give?' } as const;
  const page = pfnToPage(config, state, pfn);
  if (page === undefined) {
    const cause = missingSection(config, state, pfn)?.cause;
    if (cause === 'noMap') {
      const lines = [`${entryName(config, pfn)}.\`section_mem_map\` = 0`];
      return { ...step, lines, note: 'It would add the PFN to NULL: a wild pointer.', status: 'fails', cause };
    }
    const lines = [`\`__nr_to_section\`(${locate(config, pfn).section}) = NULL`];
    return { ...step, lines, note: 'It would read through NULL, and the kernel would oops.', status: 'fails', cause };
  }
  const { lines, note } = forward(config, state, pfn);
  return {
    ...step,
    lines: [...lines, `= ${word(config, page)}`],
    note: valid ? note : '`pfn_to_page` checks nothing, so it gives an address all the same.',
    status: valid ? 'ok' : 'caution',
    example: hasExampleAddresses(config),
  };
}

function backward(config: Config, state: State, pfn: Pfn, page: VirtAddr): Working {
  const size = config.structPageSize;
  const quotient = (base: VirtAddr) => `= ${word(config, page - base)} / ${size}`;
  if (state.flatArray) {
    return {
      lines: [
        `i = (page − \`mem_map\`) / ${size} B`,
        'i + `ARCH_PFN_OFFSET`',
        `${quotient(memMapPointer(config, state.flatArray))} + ${hex(config.archPfnOffset)}`,
      ],
      note: '',
    };
  }
  const section = config.model === 'classic' && sectionOf(config, state, pfn);
  if (!section) return { lines: [`(page − \`vmemmap\`) / ${size} B`, quotient(config.vmemmap)], note: '' };
  const { shift, width } = config.flags.section;
  const number = formatCount(locate(config, pfn).section);
  return {
    lines: [
      width ? `section = \`page->flags\` >> ${shift} = ${number}` : 'section = 0',
      `(page − map) / ${size} B`,
      quotient(section.memMap),
    ],
    note: `The page names its own section, which leads back to \`${entryName(config, pfn)}\`.`,
  };
}

export function toPfnStep(config: Config, state: State, pfn: Pfn, page: VirtAddr, nature: Nature): TraceStep {
  const step = { id: 'toPfn', question: 'And back' } as const;
  if (!nature.owner && config.flags.section.width > 0) {
    const note = 'Classic sparse reads the section from `page->flags`, and this page’s flags cannot be trusted.';
    return { ...step, lines: ['section = ?'], note, status: 'caution' };
  }
  const { lines, note } = backward(config, state, pfn, page);
  const result = `${lines.at(-1)} = ${hex(pfn)}`;
  return { ...step, lines: [...lines.slice(0, -1), result], note, status: 'ok' };
}
