// The working of pfn_valid, pfn_to_page and page_to_pfn.

import { locate, sectionFlagMask } from '../../analysis/trace/fields';
import type { Base, StepOf } from '../../analysis/trace/types';
import { formatBytes, formatCount, hex } from '../../base/format';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import { pageblockSize } from '../../kernel/sizes';
import { mapAllocator } from '../../mm/nature';
import { whyNoSection } from './missing-section';

/** Both are in Prose markup. */
export interface Working {
  lines: readonly string[];
  note: string;
}

function testNote(config: Config, pfn: Pfn, { test, cause }: StepOf<'valid'>): string {
  const { section, subsection } = locate(config, pfn);
  const hasMap = `Section ${formatCount(section)} has a map`;
  switch (test.by) {
    case 'noMapYet':
      return `Only [[memblock]] knows of memory so far. \`${mapAllocator(config)}\` will allocate the [[memory map]].`;
    case 'memblock':
      return 'This release asks [[memblock]], which has no RAM at this frame.';
    case 'pageblock':
      if (test.sectionIsEmpty) return 'This kernel asks [[memblock]], which has no RAM in the whole section.';
      return `This kernel asks [[memblock]]: the ${formatBytes(pageblockSize(config))} [[pageblock]] has ${cause ? 'no ' : ''}RAM.`;
    case 'bounds':
      if (cause === 'belowPfnOffset') return `It is below \`ARCH_PFN_OFFSET\`, ${hex(config.archPfnOffset)}.`;
      return `Index ${hex(test.index)} is ${cause ? 'not ' : ''}below \`max_mapnr\`, ${hex(test.maxMapnr)}.`;
    case 'section':
      return test.missing ? whyNoSection(config, pfn, test.missing) : `${hasMap}, which covers all of it.`;
    case 'subsection': {
      const bit = `[[subsection]] ${subsection}`;
      if (test.early)
        return `${hasMap}. It is early, so all of it counts${test.isSet ? '' : `, though ${bit} is clear`}.`;
      return test.isSet ? `${hasMap}; ${bit} is set.` : `${hasMap}, but it is not early and ${bit} is clear.`;
    }
  }
}

const FRAME_NOTES = {
  ram: '',
  device: ' The frame is a device’s.',
  hole: ' Valid does not mean RAM: this frame is in a hole.',
};

export function validWorking(config: Config, pfn: Pfn, step: StepOf<'valid'>): Working {
  const note = testNote(config, pfn, step);
  if (step.cause) return { lines: [step.cause === 'notYet' ? 'not yet' : '`pfn_valid`: no'], note };
  return { lines: ['`pfn_valid`: yes'], note: note + FRAME_NOTES[step.frame] };
}

/** Writes a value as an unsigned long holds it. */
const word = (config: Config, value: bigint) => hex(BigInt.asUintN(config.wordBits, value));

function entryName(config: Config, pfn: Pfn) {
  const { root, index } = locate(config, pfn);
  return `mem_section[${root}][${index}]`;
}

function forward(config: Config, pfn: Pfn, base: Base): Working {
  const size = `${config.structPageSize} B`;
  const bytes = base.index * config.structPageSize;
  const sum = `= ${word(config, base.address)} ${bytes < 0n ? `− ${hex(-bytes)}` : `+ ${hex(bytes)}`}`;
  switch (base.name) {
    case 'mem_map':
      return {
        lines: [`i = pfn − \`ARCH_PFN_OFFSET\` = ${hex(base.index)}`, `\`mem_map\` + i × ${size}`, sum],
        note: 'One array, indexed straight through the holes.',
      };
    case 'vmemmap': {
      const { origin } = config.vmemmapArea;
      const moved = config.arch === 'x86_64' ? 'One addition. [[KASLR]], when on, moves `vmemmap`.' : 'One addition.';
      const biased = `\`vmemmap\` is biased, so that PFN ${hex(origin / config.pageSize)} comes first in its area.`;
      return { lines: [`\`vmemmap\` + pfn × ${size}`, sum], note: origin > 0n ? biased : moved };
    }
    case 'section_mem_map':
      return {
        lines: [
          `${entryName(config, pfn)}.\`section_mem_map\``,
          `map = ${hex(base.encoded)} & ~${hex(sectionFlagMask(config))}`,
          `map + pfn × ${size}`,
          sum,
        ],
        note: `The pointer is biased: the array at ${word(config, base.array)}, less ${hex(base.firstPfn)} struct pages, so the whole PFN indexes it.`,
      };
  }
}

export function toPageWorking(config: Config, pfn: Pfn, step: StepOf<'toPage'>): Working {
  if (step.base) {
    const { lines, note } = forward(config, pfn, step.base);
    return {
      lines: [...lines, `= ${word(config, step.page)}`],
      note: step.status === 'ok' ? note : '`pfn_to_page` checks nothing, so it gives an address all the same.',
    };
  }
  if (step.cause === 'noMap') {
    const lines = [`${entryName(config, pfn)}.\`section_mem_map\` = 0`];
    return { lines, note: 'It would add the PFN to NULL: a wild pointer.' };
  }
  const lines = [`\`__nr_to_section\`(${locate(config, pfn).section}) = NULL`];
  return { lines, note: 'It would read through NULL, and the kernel would oops.' };
}

export function toPfnWorking(config: Config, pfn: Pfn, { base, page }: StepOf<'toPfn'>): Working {
  if (!base) {
    const note = 'Classic sparse reads the section from `page->flags`, and this page’s flags cannot be trusted.';
    return { lines: ['section = ?'], note };
  }
  const size = config.structPageSize;
  const offset = base.name === 'mem_map' ? ` + ${hex(config.archPfnOffset)}` : '';
  const result = `= ${word(config, page - base.address)} / ${size}${offset} = ${hex(pfn)}`;
  switch (base.name) {
    case 'mem_map':
      return { lines: [`i = (page − \`mem_map\`) / ${size} B`, 'i + `ARCH_PFN_OFFSET`', result], note: '' };
    case 'vmemmap':
      return { lines: [`(page − \`vmemmap\`) / ${size} B`, result], note: '' };
    case 'section_mem_map': {
      const { shift, width } = config.flags.section;
      const number = formatCount(locate(config, pfn).section);
      const section = width ? `section = \`page->flags\` >> ${shift} = ${number}` : 'section = 0';
      return {
        lines: [section, `(page − map) / ${size} B`, result],
        note: `The page names its own section, which leads back to \`${entryName(config, pfn)}\`.`,
      };
    }
  }
}
