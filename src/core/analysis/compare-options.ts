// The options that the two sides of a comparison can differ in, and the changes that are worth trying.

import { architectures, canTrimHugePages, offersHotplug, usualOverrides } from '../kernel/arch';
import { MMUS } from '../kernel/arch/build';
import { has, NEWEST_VERSION, USUAL_VERSION, versionOf } from '../kernel/arch/releases';
import { flawOf } from '../scenario/flaws';
import { changeKernel } from '../scenario/kernel';
import { type Kernel, MODELS, type Scenario } from '../scenario/types';
import { changeOf, type Variant, type VariantOption } from '../scenario/variant';

export type Settings = Required<Pick<Kernel, VariantOption>>;

/** The kernel's options, with the architecture's choice wherever it makes none. */
export function settingsOf(kernel: Kernel): Settings {
  return {
    ...usualOverrides(kernel),
    deferredInit: kernel.zoneDevice,
    vaBits: architectures[kernel.arch].wordBits,
    version: versionOf(kernel),
    pageExtension: false,
    zoneDma: kernel.arch === 'arm' ? kernel.pae === true : kernel.arch !== 'arm64' || has(kernel, 'arm64ZoneDma'),
    zoneDma32: true,
    movableNode: false,
    hugetlbFreeVmemmap: false,
    pae: false,
    hypervisor: false,
    mmu: 'radix',
    ...kernel,
  };
}

/** Says for each option whether it has any bearing on a kernel. Titles name the options in this order. */
function bearingsOn(kernel: Kernel): Record<VariantOption, boolean> {
  const arch = architectures[kernel.arch];
  const sparse = kernel.model !== 'flatmem';
  return {
    model: true,
    version: kernel.arch !== 'toy',
    pageSize: arch.pageSizes.length > 1,
    vaBits: arch.vaBits.length > 1,
    mmu: 'mmu' in arch.defaults,
    pae: arch.paeLabel !== undefined,
    sectionSizeBits: sparse || settingsOf(kernel).freeHoles,
    maxPhysmemBits: true,
    sparsememExtreme: sparse,
    pageExtension: sparse && kernel.arch !== 'toy',
    zoneDma: arch.optionalZones?.includes('DMA') ?? false,
    zoneDma32: arch.optionalZones?.includes('DMA32') ?? false,
    structPageSize: true,
    vmemmapPages: kernel.model === 'vmemmap',
    freeHoles: kernel.model !== 'vmemmap',
    nodesShift: sparse,
    hugetlb: kernel.arch !== 'toy',
    hotplug: offersHotplug(kernel),
    zoneDevice: kernel.model === 'vmemmap' && kernel.hotplug,
    deferredInit: sparse && arch.wordBits === 64,
    movableNode: offersHotplug(kernel) && kernel.hotplug && kernel.nodesShift > 0,
    hugetlbFreeVmemmap: canTrimHugePages(kernel),
    hypervisor: 'hypervisor' in arch.defaults,
  };
}

export const applies = (kernel: Kernel, option: VariantOption): boolean => bearingsOn(kernel)[option];

/** Leaves out an option that differs only because another does, as the section size follows the page size. */
export function chosenDifferences(kernel: Kernel, other: Kernel): VariantOption[] {
  const [own, others] = [settingsOf(kernel), settingsOf(other)];
  const options = Object.keys(bearingsOn(kernel)) as VariantOption[];
  return options.filter((option) => own[option] !== others[option] && kernel[option] !== other[option]);
}

/** Each suggestion changes one option, and `kernel` is the result. Those that this machine cannot take are left out. */
export function suggestionsFor(scenario: Scenario): { option: VariantOption; variant: Variant; kernel: Kernel }[] {
  const { kernel } = scenario;
  const arch = architectures[kernel.arch];
  const now = settingsOf(kernel);
  const reach = kernel.arch === 'toy' ? 1 : 3;
  const candidates: Variant[] = [
    ...MODELS.map((model) => ({ model })),
    ...MMUS.map((mmu) => ({ mmu })),
    ...arch.pageSizes.map((pageSize) => ({ pageSize })),
    ...(kernel.model === 'flatmem' ? [] : [-reach, reach]).map((by) => ({ sectionSizeBits: now.sectionSizeBits + by })),
    { sparsememExtreme: !now.sparsememExtreme },
    { structPageSize: now.structPageSize === 64 ? 56 : 64 },
    ...(arch.hugeVmemmap(kernel) ? (['huge', 'base'] as const) : []).map((vmemmapPages) => ({ vmemmapPages })),
    { freeHoles: !now.freeHoles },
    ...(kernel.hugePages || kernel.giganticPages ? [{ hugetlbFreeVmemmap: !now.hugetlbFreeVmemmap }] : []),
    { version: now.version === NEWEST_VERSION ? USUAL_VERSION : NEWEST_VERSION },
  ];
  return candidates.flatMap((variant) => {
    const option = Object.keys(variant)[0] as VariantOption;
    if (variant[option] === now[option] || !applies(kernel, option)) return [];
    const changed = changeKernel(scenario, changeOf(variant));
    return flawOf(changed) ? [] : [{ option, variant, kernel: changed.kernel }];
  });
}
