// What the options of a .config say about the kernel.
import { type ArchName, architectures } from '../../core/kernel/arch';
import { configure } from '../../core/kernel/config';
import type { Scenario } from '../../core/scenario/types';
import type { Clue, Clues } from '../shared/fields';
import { atLine } from '../shared/refusals';
import type { Assumption } from '../shared/types';
import { notes, otherVersion } from '../shared/wording';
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

export function readClues({ get, on }: Options, arch: ArchName): Clues {
  const { wordBits, paeLabel } = architectures[arch];
  const shift = number(on('PAGE_SHIFT', 'ARM64_PAGE_SHIFT'));
  const sized = [4, 16, 64].map((k) => meaning(on(`ARM64_${k}K_PAGES`, `PAGE_SIZE_${k}KB`), k * 1024));
  const sparse = on('SPARSEMEM');
  const noVmemmap = wordBits === 32 ? sparse : sparse && off(get('SPARSEMEM_VMEMMAP'));
  return {
    model:
      meaning(on('SPARSEMEM_VMEMMAP', 'ZONE_DEVICE'), 'vmemmap' as const) ??
      meaning(on('FLATMEM'), 'flatmem' as const) ??
      meaning(noVmemmap, 'classic' as const),
    pageSize: sized.find((clue) => clue) ?? (shift && { ...shift, value: 2 ** shift.value }),
    // Five-level paging and RISC-V's paging mode depend on the CPU at boot, so a .config cannot settle them.
    vaBits: arch === 'x86_64' ? meaning(off(get('X86_5LEVEL')), 48) : number(on('ARM64_VA_BITS')),
    pae: paeLabel ? flag(arch === 'arm' ? get('ARM_LPAE') : get('X86_PAE', 'HIGHMEM64G')) : undefined,
    nodesShift: number(on('NODES_SHIFT')) ?? meaning(off(get('NUMA')), 0),
    hugetlb: flag(get('HUGETLB_PAGE', 'HUGETLBFS')),
    hotplug: flag(on('MEMORY_HOTPLUG', 'ZONE_DEVICE') ?? get('MEMORY_HOTPLUG')),
    zoneDevice: flag(get('ZONE_DEVICE') ?? off(get('MEMORY_HOTPLUG'))),
    deferredInit: flag(get('DEFERRED_STRUCT_PAGE_INIT')),
    sparsememExtreme: sparse && flag(get('SPARSEMEM_EXTREME')),
    maxPhysmemBits: on('ARM64_PA_BITS')?.value === '48' ? undefined : number(on('ARM64_PA_BITS')),
  };
}

/** Lists the options that change a real kernel's figures but that the model ignores. */
export function notModelled({ get, on, header }: Options, { kernel, memory }: Scenario): Assumption[] {
  const { zoneNames, maxPageOrder, wordBits } = configure({ kernel, memory });
  const unless = (option: Option | undefined, usual: string) => (option?.value === usual ? undefined : option);
  const whys = [
    on('DISCONTIGMEM'),
    kernel.model === 'flatmem' ? undefined : on('PAGE_EXTENSION'),
    kernel.hugetlb ? undefined : on('TRANSPARENT_HUGEPAGE'),
    architectures[kernel.arch].paeLabel ? undefined : on('ARM_LPAE'),
    unless(on('ARCH_FORCE_MAX_ORDER'), `${maxPageOrder}`),
    wordBits === 32 ? unless(on('PAGE_OFFSET'), '0xc0000000') : undefined,
    ...zoneNames.map((zone) => {
      const name = { DMA: 'ZONE_DMA', DMA32: 'ZONE_DMA32', HighMem: 'HIGHMEM' }[zone as string];
      return name ? off(get(name)) : undefined;
    }),
  ].flatMap((option) => option?.why ?? []);
  const leftOut = whys.length > 0 && `Not modelled, so left out: ${whys.join(', ')}`;
  return notes('config', leftOut, otherVersion('.config', header?.version));
}
