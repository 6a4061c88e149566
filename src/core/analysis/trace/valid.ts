// pfn_valid, test by test, in the kernel's order.

import { formatBytes, formatCount, hex } from '../../base/format';
import { runAt, spanOf } from '../../base/runs';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import { pageblockSize } from '../../kernel/sizes';
import { isValid, sectionOf } from '../../mm/lookup';
import { hasNoMapYet, mapAllocator } from '../../mm/nature';
import type { State } from '../../mm/state';
import { locate } from './fields';
import type { Invalid, TraceStep } from './types';

interface Verdict {
  cause?: Invalid;
  note: string;
}

function byPageblock(config: Config, state: State, pfn: Pfn): Verdict {
  const block = `${formatBytes(pageblockSize(config))} [[pageblock]]`;
  if (isValid(config, state, pfn)) return { note: `This kernel asks [[memblock]]: the ${block} has RAM.` };
  if (!state.flatArray && !sectionOf(config, state, pfn)) {
    return { cause: 'emptyPageblock', note: 'This kernel asks [[memblock]], which has no RAM in the whole section.' };
  }
  return { cause: 'emptyPageblock', note: `This kernel asks [[memblock]]: the ${block} has no RAM.` };
}

function byBounds({ archPfnOffset, bootRam }: Config, pfn: Pfn): Verdict {
  const index = pfn - archPfnOffset;
  const maxMapnr = spanOf(bootRam).end - archPfnOffset;
  if (index < 0n) return { cause: 'belowPfnOffset', note: `It is below \`ARCH_PFN_OFFSET\`, ${hex(archPfnOffset)}.` };
  const limit = `\`max_mapnr\`, ${hex(maxMapnr)}`;
  if (index >= maxMapnr) return { cause: 'pastMaxMapnr', note: `Index ${hex(index)} is not below ${limit}.` };
  return { note: `Index ${hex(index)} is below ${limit}.` };
}

/** Why `__nr_to_section` and `valid_section` find no map, if they do not. */
export function missingSection(config: Config, state: State, pfn: Pfn): Verdict | undefined {
  const { section, root } = locate(config, pfn);
  const name = `Section ${formatCount(section)}`;
  if (section >= config.nrMemSections) {
    const note = `${name} is beyond the table: \`NR_MEM_SECTIONS\` is ${formatCount(config.nrMemSections)}.`;
    return { cause: 'beyondSections', note };
  }
  if (config.extreme && !runAt(state.roots, root)) {
    return { cause: 'nullRoot', note: `${name} would be in \`mem_section[${root}]\`, and that [[root]] is NULL.` };
  }
  if (sectionOf(config, state, pfn)) return undefined;
  return { cause: 'noMap', note: `${name} has an entry but no map: \`SECTION_HAS_MEM_MAP\` is clear.` };
}

function bySection(config: Config, state: State, pfn: Pfn): Verdict {
  const missing = missingSection(config, state, pfn);
  if (missing) return missing;
  const { section, subsection } = locate(config, pfn);
  const hasMap = `Section ${formatCount(section)} has a map`;
  if (config.model === 'classic') return { note: `${hasMap}, which covers all of it.` };
  const bit = `[[subsection]] ${subsection}`;
  const isSet = runAt(state.subsections, pfn);
  if (sectionOf(config, state, pfn)?.early) {
    return { note: `${hasMap}. It is early, so all of it counts${isSet ? '' : `, though ${bit} is clear`}.` };
  }
  if (isSet) return { note: `${hasMap}; ${bit} is set.` };
  return { cause: 'subsectionClear', note: `${hasMap}, but it is not early and ${bit} is clear.` };
}

function verdictOf(config: Config, state: State, pfn: Pfn): Verdict {
  if (config.archPfnValid) return byPageblock(config, state, pfn);
  return config.model === 'flatmem' ? byBounds(config, pfn) : bySection(config, state, pfn);
}

export function validStep(config: Config, state: State, pfn: Pfn): TraceStep {
  const step = { id: 'valid', question: 'Is there a struct page?' } as const;
  if (hasNoMapYet(state)) {
    const note = `Only [[memblock]] knows of memory so far. \`${mapAllocator(config)}\` will allocate the [[memory map]].`;
    return { ...step, lines: ['not yet'], note, status: 'fails', cause: 'notYet' };
  }
  const { cause, note } = verdictOf(config, state, pfn);
  if (cause) return { ...step, lines: ['`pfn_valid`: no'], note, status: 'fails', cause };
  const lines = ['`pfn_valid`: yes'];
  if (runAt(state.ram, pfn)) return { ...step, lines, note, status: 'ok' };
  if (runAt(state.devices, pfn)) return { ...step, lines, note: `${note} The frame is a device’s.`, status: 'ok' };
  return { ...step, lines, note: `${note} Valid does not mean RAM: this frame is in a hole.`, status: 'caution' };
}
