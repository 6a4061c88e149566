import type { Kernel, Overrides } from '../../scenario/types';
import { arm } from './arm';
import { arm64 } from './arm64';
import { i386 } from './i386';
import { riscv64 } from './riscv64';
import { toy } from './toy';
import { x86_64 } from './x86_64';

export const architectures = { x86_64, i386, arm64, arm, riscv64, toy };

export type ArchName = keyof typeof architectures;

export const ARCH_NAMES = Object.keys(architectures) as ArchName[];

export const defaultKernel = (arch: ArchName): Kernel => ({ arch, ...architectures[arch].defaults });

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
