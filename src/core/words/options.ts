// The names of a kernel's options, and of the kernels in a comparison.

import { perSide, type Sides } from '../analysis/compare';
import { applies, chosenDifferences, type Settings, settingsOf } from '../analysis/compare-options';
import { formatBytes } from '../base/format';
import { pow2 } from '../base/units';
import { architectures } from '../kernel/arch';
import { type Kernel, MODEL_LABELS } from '../scenario/types';
import type { VariantOption } from '../scenario/variant';

const PHRASES: Record<VariantOption, (settings: Settings, kernel: Kernel) => string> = {
  model: ({ model }) => MODEL_LABELS[model],
  version: ({ version }) => `Linux ${version}`,
  pageExtension: ({ pageExtension }) => `${pageExtension ? '' : 'no '}PAGE_EXTENSION`,
  zoneDma: ({ zoneDma }) => `${zoneDma ? '' : 'no '}zone DMA`,
  zoneDma32: ({ zoneDma32 }) => `${zoneDma32 ? '' : 'no '}zone DMA32`,
  movableNode: ({ movableNode }) => `${movableNode ? '' : 'no '}movable_node`,
  hugetlbFreeVmemmap: ({ hugetlbFreeVmemmap }) => `huge pages’ maps ${hugetlbFreeVmemmap ? 'trimmed' : 'whole'}`,
  pageSize: ({ pageSize }) => `${formatBytes(BigInt(pageSize))} pages`,
  vaBits: ({ vaBits }) => `${vaBits}-bit virtual addresses`,
  mmu: ({ mmu }) => `the ${mmu} MMU`,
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

/** The result can follow "with". */
export const optionPhrase = (kernel: Kernel, option: VariantOption): string =>
  PHRASES[option](settingsOf(kernel), kernel);

/** Names the model, and the options in which this kernel differs from the other. */
function kernelTitle(kernel: Kernel, other: Kernel): string {
  const told = chosenDifferences(kernel, other).filter((option) => option !== 'model' && applies(kernel, option));
  return [MODEL_LABELS[kernel.model], ...told.map((option) => optionPhrase(kernel, option))].join(', ');
}

/** Names a kernel by the one option that sets it apart, or else by its letter. The result can follow "with". */
export function kernelPhrase(kernel: Kernel, other: Kernel, letter: string): string {
  const [only, ...more] = chosenDifferences(kernel, other);
  return only && more.length === 0 ? optionPhrase(kernel, only) : `kernel\u00a0${letter}`;
}

export interface SideName {
  letter: string;
  /** The model, and the options that set the kernel apart. */
  title: string;
  /** It is short, and can follow "with". */
  phrase: string;
}

/** More than two sides differ only in their models, which name them. */
export const sideNames = (kernels: Sides<Kernel>): Sides<SideName> =>
  perSide(kernels, (kernel, at) => {
    const [other, letter] = [kernels[at === 0 ? 1 : 0], 'ABC'.charAt(at)];
    if (kernels.length > 2) return { letter, title: MODEL_LABELS[kernel.model], phrase: MODEL_LABELS[kernel.model] };
    return { letter, title: kernelTitle(kernel, other), phrase: kernelPhrase(kernel, other, letter) };
  });
