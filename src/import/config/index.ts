// A kernel's .config, applied to the open machine.

import { InputError } from '../../core/base/errors';
import { same } from '../../core/base/same';
import { validated } from '../../core/file/validate';
import { architectures, defaultKernel } from '../../core/kernel/arch';
import { configure } from '../../core/kernel/config';
import { withKernel } from '../../core/scenario/kernel';
import type { Kernel, Scenario } from '../../core/scenario/types';
import { assumedMachine, assumedRam } from '../shared/assumed-machine';
import { type Clue, type Clues, CONFIG_LABELS, isFixed, setting } from '../shared/fields';
import type { Assumption, Evidence, Importer } from '../shared/types';
import { versionNotes } from '../shared/wording';
import { NAMES_OF_ARCHES, readArch } from './arch';
import { notModelled, readClues } from './clues';
import { optionIn, readOptions } from './options';
import { structPageOf } from './struct-page';

const ABOUT_MEMORY =
  /^(?:(?:FLAT|SPARSE|DISCONTIG)MEM(?:_VMEMMAP|_EXTREME|_STATIC)?|PAGE_SHIFT|PAGE_SIZE_\d+KB|NUMA|NODES_SHIFT|HUGETLB(?:FS|_PAGE)|MEMORY_HOTPLUG|ZONE_DEVICE|DEFERRED_STRUCT_PAGE_INIT|PAGE_EXTENSION|ZONE_DMA(?:32)?|MEMCG|KMSAN)$/;

function requireFit(scenario: Scenario): Scenario {
  try {
    return validated(scenario);
  } catch (error) {
    if (!(error instanceof InputError) || error.field?.startsWith('kernel')) throw error;
    const kernel = `this ${architectures[scenario.kernel.arch].label} kernel`;
    const advice = 'Open the machine that it is for first, or give its boot log too';
    throw new InputError(`The open machine does not fit ${kernel} (${error.message}). ${advice}`);
  }
}

export const kernelConfig: Importer = {
  format: 'config',
  name: 'Kernel .config',
  command: 'cat /boot/config-$(uname -r)',
  description: 'a kernel .config',
  recognises: ({ lines }) =>
    lines.some((line) => {
      const name = optionIn(line)?.name;
      return name !== undefined && (ABOUT_MEMORY.test(name) || NAMES_OF_ARCHES.includes(name));
    }),
  read({ lines, machine: open }, corrections) {
    const options = readOptions(lines);
    const archClue = readArch(options);
    const arch = corrections.arch ?? archClue?.value ?? open?.kernel.arch ?? 'x86_64';
    const { label, vaBits } = architectures[arch];
    const { logged, ...machine } = open ?? assumedMachine(arch);
    const kept = open?.kernel.arch === arch;
    const kernel: Kernel = { ...(kept ? open.kernel : defaultKernel(arch)) };
    // These options exist only in Pageframe, so a whole .config resets them.
    if (options.whole) for (const key of ['sectionSizeBits', 'vmemmapPages', 'freeHoles'] as const) delete kernel[key];

    // A hash MMU's base pages come from the machine, as its log said.
    if (kernel.mmu === 'hash' && open?.kernel.vmemmapPages === 'base') kernel.vmemmapPages = 'base';

    const evidence: Evidence[] = [];
    const assumptions: Assumption[] = [];
    function settle(key: keyof Kernel, clue: Clue<Kernel[keyof Kernel]> | undefined, from?: number[]) {
      const value = corrections[key] ?? clue?.value ?? kernel[key];
      if (value === undefined || typeof value === 'bigint') return;
      Object.assign(kernel, { [key]: value });
      const corrected = corrections[key] !== undefined;
      const unstated = `not stated; ${kept ? 'as on the open machine' : `usual on ${label}`}`;
      const why = corrected ? 'your choice' : (clue?.why ?? unstated);
      const said = setting(arch, key, value, why);
      if (from && !corrected) evidence.push({ ...said, lines: [...new Set(from)].sort((a, b) => a - b) });
      else if (!isFixed(arch, key)) assumptions.push({ ...said, value, label: CONFIG_LABELS[key] });
    }

    const clues: Clues = { arch: archClue, ...readClues(options, kernel, kept && logged !== undefined) };
    if (clues.vaBits && !vaBits.includes(clues.vaBits.value ?? 0)) {
      const text = `Virtual address bits: ${kernel.vaBits} (${clues.vaBits.why} is not modelled, so virtual addresses will differ)`;
      assumptions.push({ field: 'kernel.vaBits', text });
      delete clues.vaBits;
    }
    if (!clues.model && options.on('SPARSEMEM') && kernel.model === 'flatmem') kernel.model = 'vmemmap';
    for (const key of Object.keys(clues) as (keyof Kernel)[]) {
      const clue = clues[key];
      // A width that the CPU narrows is inferred, so it stays open to correction.
      const inferred = key === 'vaBits' && arch === 'arm64' && !clue?.line;
      settle(key, clue, clue && !inferred ? (clue.line ? [clue.line] : []) : undefined);
    }
    if (kernel.sparsememExtreme === architectures[arch].sparsemem(kernel).extreme) delete kernel.sparsememExtreme;

    // An option that only says what the architecture does anyway is left out, so that it goes on following the others.
    const { memory } = requireFit({ ...machine, kernel });
    for (const key of ['maxPhysmemBits', 'pageExtension', 'zoneDma', 'zoneDma32'] as const) {
      const without = { ...kernel, [key]: undefined };
      if (key in kernel && same(configure({ kernel: without, memory }), configure({ kernel, memory })))
        delete kernel[key];
    }

    const page = structPageOf(options, configure({ kernel, memory }));
    if (options.whole) settle('structPageSize', page, page.lines);
    else if (page.lines.length === 0) settle('structPageSize', undefined);
    else settle('structPageSize', { ...page, why: `${page.why}, if no option that is not shown adds to it` });

    const scenario = requireFit(withKernel({ ...machine, ...(kept && logged && { logged }) }, kernel));
    if (open && !kept) {
      const text = `RAM: the open machine's, which was laid out for ${architectures[open.kernel.arch].label}`;
      assumptions.unshift({ field: 'config', text });
    }
    return {
      scenario,
      piece: true,
      evidence,
      assumptions: [
        ...assumedRam(scenario, open),
        ...assumptions,
        ...notModelled(options, scenario),
        ...(kernel.version === open?.kernel.version ? [] : versionNotes(kernel)),
      ],
    };
  },
};
