// What the options of a .config say about the kernel.

import { architectures } from '../../core/kernel/arch';
import { fallbackVaBits } from '../../core/kernel/arch/arm64';
import { has } from '../../core/kernel/arch/releases';
import { configure } from '../../core/kernel/config';
import type { Kernel, Scenario } from '../../core/scenario/types';
import type { Clue, Clues } from '../shared/fields';
import { atLine } from '../shared/refusals';
import type { Assumption } from '../shared/types';
import { notes } from '../shared/wording';
import type { Option, Options } from './options';

const meaning = <Value>(option: Option | undefined, value: Value): Clue<Value> | undefined =>
  option && { ...option, value };
const flag = (option: Option | undefined) => meaning(option, option?.value !== 'n');
const off = (option: Option | undefined) => (option?.value === 'n' ? option : undefined);

function number(option: Option | undefined): Clue<number> | undefined {
  if (option && !/^\d{1,2}$/.test(option.value)) {
    throw atLine(option.line, `${option.why} needs a number of bits`);
  }
  return meaning(option, Number(option?.value));
}

/** `booted` is the kernel of the log that the .config is added to, if there is one. */
function arm64Widths({ on }: Options, pageSize: number, booted: Kernel | undefined): Clues {
  const built = number(on('ARM64_VA_BITS'));
  // From the release that has LPA2, a kernel that runs with 52 bits says so in its log.
  const narrowed = built?.value === 52 && booted && booted.vaBits !== 52 && has(booted, 'arm64Lpa2');
  const why = `${built?.why}, but the log does not show that the CPU has them`;
  return {
    vaBits: narrowed ? { value: fallbackVaBits(pageSize), why } : built,
    // With smaller pages, the width of physical addresses follows that of virtual ones.
    maxPhysmemBits: pageSize === 65536 ? number(on('ARM64_PA_BITS')) : undefined,
  };
}

/** With both MMUs built in, the processor and the command line decide. Older kernels have no option for hash. */
function onlyMmu(get: Options['get']) {
  const noHash = off(get('PPC_64S_HASH_MMU'));
  return (
    meaning(off(get('PPC_RADIX_MMU')), 'hash' as const) ?? meaning(noHash?.line ? noHash : undefined, 'radix' as const)
  );
}

/** `kernel` is what the .config is applied to, and `fromLog` says that a boot log gave it. */
export function readClues(options: Options, kernel: Kernel, fromLog: boolean): Clues {
  const { get, on, header } = options;
  const { arch } = kernel;
  const { wordBits, paeLabel, optionalZones = [] } = architectures[arch];
  const version = header && { value: header.version, why: 'the .config’s heading names it', line: header.line };
  const fiveLevels =
    has({ version: version?.value ?? kernel.version }, 'x86AlwaysFiveLevels') || on('PGTABLE_LEVELS')?.value === '5';
  const zone = (name: 'DMA' | 'DMA32') => (optionalZones.includes(name) ? flag(get(`ZONE_${name}`)) : undefined);
  const trimsByDefault = on('HUGETLB_PAGE_OPTIMIZE_VMEMMAP_DEFAULT_ON', 'HUGETLB_PAGE_FREE_VMEMMAP_DEFAULT_ON');
  const shift = number(on('PAGE_SHIFT', 'ARM64_PAGE_SHIFT'));
  const sized = [4, 16, 64].map((k) =>
    meaning(on(`ARM64_${k}K_PAGES`, `PAGE_SIZE_${k}KB`, `PPC_${k}K_PAGES`, `${k}KB_${k === 4 ? 4 : 3}LEVEL`), k * 1024),
  );
  const sparse = on('SPARSEMEM');
  const noVmemmap = wordBits === 32 ? sparse : sparse && off(get('SPARSEMEM_VMEMMAP'));
  const pageSize = sized.find((clue) => clue) ?? (shift && { ...shift, value: 2 ** shift.value });
  return {
    version,
    model:
      meaning(on('SPARSEMEM_VMEMMAP', 'ZONE_DEVICE'), 'vmemmap' as const) ??
      meaning(on('FLATMEM'), 'flatmem' as const) ??
      meaning(noVmemmap, 'classic' as const),
    pageSize,
    // Five-level paging and RISC-V's paging mode depend on the CPU at boot, so a .config cannot settle them.
    vaBits: arch === 'x86_64' && !fiveLevels ? meaning(off(get('X86_5LEVEL')), 48) : undefined,
    pae: paeLabel ? flag(arch === 'arm' ? get('ARM_LPAE') : get('X86_PAE', 'HIGHMEM64G')) : undefined,
    ...(arch === 's390x' && { maxPhysmemBits: number(on('MAX_PHYSMEM_BITS')) }),
    ...(arch === 'ppc64' && { mmu: onlyMmu(get) }),
    nodesShift: number(on('NODES_SHIFT')) ?? meaning(off(get('NUMA')), 0),
    hugetlb: flag(get('HUGETLB_PAGE', 'HUGETLBFS')),
    hotplug: flag(on('MEMORY_HOTPLUG', 'ZONE_DEVICE') ?? get('MEMORY_HOTPLUG')),
    zoneDevice: flag(get('ZONE_DEVICE') ?? off(get('MEMORY_HOTPLUG'))),
    deferredInit: flag(get('DEFERRED_STRUCT_PAGE_INIT')),
    sparsememExtreme: sparse && flag(get('SPARSEMEM_EXTREME')),
    pageExtension: flag(get('PAGE_EXTENSION')),
    zoneDma: zone('DMA'),
    zoneDma32: zone('DMA32'),
    // The command line beats the build's default.
    ...(kernel.hugetlbFreeVmemmap === undefined && { hugetlbFreeVmemmap: flag(trimsByDefault) }),
    ...(arch === 'arm64' && arm64Widths(options, pageSize?.value ?? kernel.pageSize, fromLog ? kernel : undefined)),
  };
}

/** Lists the options that change a real kernel's figures but that the model ignores. */
export function notModelled({ get, on }: Options, { kernel, memory }: Scenario): Assumption[] {
  const { zoneNames, maxPageOrder, wordBits } = configure({ kernel, memory });
  const unless = (option: Option | undefined, usual: string) => (option?.value === usual ? undefined : option);
  const whys = [
    on('DISCONTIGMEM'),
    on('4KB_3LEVEL', '16KB_2LEVEL', '64KB_2LEVEL'),
    kernel.arch === 's390x' ? on('RANDOMIZE_IDENTITY_BASE') : undefined,
    kernel.hugetlb ? undefined : on('TRANSPARENT_HUGEPAGE'),
    architectures[kernel.arch].paeLabel ? undefined : on('ARM_LPAE'),
    unless(on('ARCH_FORCE_MAX_ORDER'), `${maxPageOrder + (has(kernel, 'inclusiveMaxOrder') ? 0 : 1)}`),
    wordBits === 32 ? unless(on('PAGE_OFFSET'), '0xc0000000') : undefined,
    ...zoneNames.map((zone) => {
      const name = { DMA: 'ZONE_DMA', DMA32: 'ZONE_DMA32', HighMem: 'HIGHMEM' }[zone as string];
      return name ? off(get(name)) : undefined;
    }),
  ].flatMap((option) => option?.why ?? []);
  const leftOut = whys.length > 0 && `Not modelled, so left out: ${whys.join(', ')}`;
  return notes('config', leftOut);
}
