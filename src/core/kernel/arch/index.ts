import { isPow2 } from '../../base/units';
import { arm } from './arm';
import { arm64 } from './arm64';
import type { ArchName, Kernel, Overrides } from './build';
import { powersOfTwo } from './common';
import { i386 } from './i386';
import { loongarch64 } from './loongarch64';
import { ppc64 } from './ppc64';
import { has } from './releases';
import { riscv64 } from './riscv64';
import { s390x } from './s390x';
import { toy } from './toy';
import type { Arch, HotplugRules } from './types';
import { x86_64 } from './x86_64';

export const architectures: Record<ArchName, Arch> = {
  x86_64,
  i386,
  arm64,
  arm,
  riscv64,
  ppc64,
  s390x,
  loongarch64,
  toy,
};

export type { ArchName };

export const ARCH_NAMES = Object.keys(architectures) as ArchName[];

export const defaultKernel = (arch: ArchName): Kernel => ({ arch, ...architectures[arch].defaults });

/** Whether the memory model and the release allow `MEMORY_HOTPLUG` on this architecture. */
export function offersHotplug(kernel: Pick<Kernel, 'arch' | 'model' | 'version'>): boolean {
  const { addCameWith, needsVmemmap = has(kernel, 'hotplugNeedsVmemmap') } = architectures[kernel.arch].hotplug;
  return has(kernel, addCameWith) && (kernel.model === 'vmemmap' || (kernel.model === 'classic' && !needsVmemmap));
}

export function hotplugRules(kernel: Pick<Kernel, 'arch' | 'mmu' | 'version'>): HotplugRules {
  const { hotplug, hotplugOf } = architectures[kernel.arch];
  return { ...hotplug, ...hotplugOf?.(kernel) };
}

/** Whether the kernel has `HUGETLB_PAGE_OPTIMIZE_VMEMMAP`, and a struct page that lets it work. It may be switched off. */
export function canTrimHugePages(kernel: Kernel): boolean {
  const change = architectures[kernel.arch].hugetlbTrimCameWith;
  const built = change !== undefined && has(kernel, change) && kernel.hugetlb && kernel.model === 'vmemmap';
  return built && isPow2(BigInt(kernel.structPageSize));
}

/** What the architecture chooses for each option that a scenario can override. */
export function usualOverrides(kernel: Kernel): Required<Overrides> {
  const arch = architectures[kernel.arch];
  const { sectionSizeBits, maxPhysmemBits, extreme } = arch.sparsemem(kernel);
  return {
    sectionSizeBits,
    maxPhysmemBits,
    sparsememExtreme: extreme,
    vmemmapPages: arch.hugeVmemmap(kernel) ? 'huge' : 'base',
    freeHoles: arch.freesHoles ?? false,
  };
}

/** A listing can state a block size that the architecture's rule does not give, and any 64-bit machine keeps it. */
export const blockSizesOf = ({ blockSizes, wordBits }: Arch): readonly number[] =>
  blockSizes ?? (wordBits === 64 ? powersOfTwo(27, 36) : []);
