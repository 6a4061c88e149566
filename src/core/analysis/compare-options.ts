// The options that two sides can differ in: what each is called, what it stands at, and what is worth trying.

import { formatBytes } from '../base/format';
import { pow2 } from '../base/units';
import { architectures, usualOverrides } from '../kernel/arch';
import { flawOf } from '../scenario/flaws';
import { changeKernel } from '../scenario/kernel';
import { type Kernel, MODEL_LABELS, MODELS, type Scenario } from '../scenario/types';
import { changeOf, type Variant, type VariantOption } from '../scenario/variant';

export type Settings = Required<Pick<Kernel, VariantOption>>;

/** The kernel's options, with the architecture's choice wherever it makes none. */
export function settingsOf(kernel: Kernel): Settings {
  return {
    ...usualOverrides(kernel),
    deferredInit: kernel.zoneDevice,
    vaBits: architectures[kernel.arch].wordBits,
    pae: false,
    hypervisor: false,
    ...kernel,
  };
}

/** Each can follow "with". */
const PHRASES: Record<VariantOption, (settings: Settings, kernel: Kernel) => string> = {
  model: ({ model }) => MODEL_LABELS[model],
  pageSize: ({ pageSize }) => `${formatBytes(BigInt(pageSize))} pages`,
  vaBits: ({ vaBits }) => `${vaBits}-bit virtual addresses`,
  pae: ({ pae }, { arch }) => `${pae ? '' : 'no '}${architectures[arch].paeLabel ?? 'PAE'}`,
  sectionSizeBits: ({ sectionSizeBits }) => `${formatBytes(pow2(sectionSizeBits))} sections`,
  maxPhysmemBits: ({ maxPhysmemBits }) => `${maxPhysmemBits}-bit physical addresses`,
  sparsememExtreme: ({ sparsememExtreme }) => `a ${sparsememExtreme ? 'two-level' : 'static'} section table`,
  structPageSize: ({ structPageSize }) => `${structPageSize}-byte struct pages`,
  vmemmapPages: ({ vmemmapPages }) => `${vmemmapPages} pages in the vmemmap`,
  freeHoles: ({ freeHoles }) => `holes’ struct pages ${freeHoles ? 'freed' : 'kept'}`,
  nodesShift: ({ nodesShift }) => `NODES_SHIFT ${nodesShift}`,
  hugetlb: ({ hugetlb }) => (hugetlb ? 'hugetlb' : 'no hugetlb'),
  hotplug: ({ hotplug }) => (hotplug ? 'hotplug' : 'no hotplug'),
  zoneDevice: ({ zoneDevice }) => (zoneDevice ? 'ZONE_DEVICE' : 'no ZONE_DEVICE'),
  deferredInit: ({ deferredInit }) => (deferredInit ? 'deferred init' : 'no deferred init'),
  hypervisor: ({ hypervisor }) => (hypervisor ? 'a hypervisor' : 'no hypervisor'),
};

const OPTIONS = Object.keys(PHRASES) as VariantOption[];

const phraseOf = (kernel: Kernel, option: VariantOption) => PHRASES[option](settingsOf(kernel), kernel);

/** Whether an option has any bearing on a kernel, given its architecture and model. */
export function applies(kernel: Kernel, option: VariantOption): boolean {
  const arch = architectures[kernel.arch];
  const sparse = kernel.model !== 'flatmem';
  const conditions: Partial<Record<VariantOption, boolean>> = {
    pageSize: arch.pageSizes.length > 1,
    vaBits: arch.vaBits.length > 1,
    pae: arch.paeLabel !== undefined,
    sectionSizeBits: sparse || settingsOf(kernel).freeHoles,
    sparsememExtreme: sparse,
    vmemmapPages: kernel.model === 'vmemmap',
    freeHoles: kernel.model !== 'vmemmap',
    hugetlb: kernel.arch !== 'toy',
    hotplug: sparse,
    zoneDevice: kernel.model === 'vmemmap' && kernel.hotplug,
    deferredInit: sparse && arch.wordBits === 64,
    hypervisor: 'hypervisor' in arch.defaults,
  };
  return conditions[option] ?? true;
}

export interface SideName {
  /** The model, and the options in which it differs from the other side. */
  title: string;
  /** For a sentence, after "with". */
  short: string;
}

export function nameOf(kernel: Kernel, other: Kernel, letter: string): SideName {
  const [own, others] = [settingsOf(kernel), settingsOf(other)];
  const differing = OPTIONS.filter((option) => own[option] !== others[option]);
  // The rest follow from these, as the section size does from the page size.
  const chosen = differing.filter((option) => kernel[option] !== other[option]);
  const [only, ...more] = chosen;
  const told = chosen.filter((option) => option !== 'model' && applies(kernel, option));
  return {
    title: [MODEL_LABELS[kernel.model], ...told.map((option) => phraseOf(kernel, option))].join(', '),
    short: only && more.length === 0 ? phraseOf(kernel, only) : `kernel\u00a0${letter}`,
  };
}

/** One change each, of those that this machine can take. */
export function suggestionsFor(scenario: Scenario): { label: string; variant: Variant }[] {
  const { kernel } = scenario;
  const arch = architectures[kernel.arch];
  const now = settingsOf(kernel);
  const reach = kernel.arch === 'toy' ? 1 : 3;
  const candidates: Variant[] = [
    ...MODELS.map((model) => ({ model })),
    ...arch.pageSizes.map((pageSize) => ({ pageSize })),
    ...(kernel.model === 'flatmem' ? [] : [-reach, reach]).map((by) => ({ sectionSizeBits: now.sectionSizeBits + by })),
    { sparsememExtreme: !now.sparsememExtreme },
    { structPageSize: now.structPageSize === 64 ? 56 : 64 },
    ...(arch.hugeVmemmap(kernel) ? (['huge', 'base'] as const) : []).map((vmemmapPages) => ({ vmemmapPages })),
    { freeHoles: !now.freeHoles },
  ];
  return candidates.flatMap((variant) => {
    const option = Object.keys(variant)[0] as VariantOption;
    if (variant[option] === now[option] || !applies(kernel, option)) return [];
    const changed = changeKernel(scenario, changeOf(variant));
    return flawOf(changed) ? [] : [{ label: phraseOf(changed.kernel, option), variant }];
  });
}
