// The choices that are made when a kernel is built and booted.

import type { Bytes, PhysAddr } from '../../base/units';

export type ArchName = 'x86_64' | 'i386' | 'arm64' | 'arm' | 'riscv64' | 'ppc64' | 's390x' | 'loongarch64' | 'toy';

/** The two ways in which a POWER processor can translate addresses. The kernel chooses one at boot. */
export const MMUS = ['radix', 'hash'] as const;
export type Mmu = (typeof MMUS)[number];

export const MODELS = ['flatmem', 'classic', 'vmemmap'] as const;
export type Model = (typeof MODELS)[number];

export const MODEL_LABELS: Record<Model, string> = {
  flatmem: 'FLATMEM',
  classic: 'Classic sparse',
  vmemmap: 'vmemmap',
};

/** Choices that Linux leaves to the architecture. Where one is absent, the architecture's holds. */
export interface Overrides {
  sectionSizeBits?: number;
  maxPhysmemBits?: number;
  sparsememExtreme?: boolean;
  vmemmapPages?: 'huge' | 'base';
  freeHoles?: boolean;
}

/** An amount, or a whole percentage of all RAM. */
export type CoreSize = Bytes | `${number}%`;

/** What the kernel's command line says. */
export interface BootOptions {
  mem?: Bytes;
  kernelcore?: CoreSize;
  movablecore?: CoreSize;
  movableNode?: boolean;
  /** How many huge pages are reserved, of the size that a PMD maps and of the size that a PUD maps. */
  hugePages?: number;
  giganticPages?: number;
  hugetlbFreeVmemmap?: boolean;
}

export interface Kernel extends Overrides, BootOptions {
  arch: ArchName;
  /** Such as `6.18`. Ask `has` in releases.ts what it means for a rule. */
  version?: string;
  model: Model;
  pageSize: number;
  structPageSize: number;
  vaBits?: number;
  nodesShift: number;
  hugetlb: boolean;
  hotplug: boolean;
  zoneDevice: boolean;
  deferredInit?: boolean;
  pae?: boolean;
  hypervisor?: boolean;
  lowmemEnd?: PhysAddr;
  pageExtension?: boolean;
  /** Where one of these two is absent, the zone is there if the architecture's usual build has it. */
  zoneDma?: boolean;
  zoneDma32?: boolean;
  /** How far the board's devices can all reach, on architectures whose zone DMA ends there. */
  dmaEnd?: PhysAddr;
  mmu?: Mmu;
  /** The size of a memory block in bytes, where the firmware sets one or a real machine showed it. */
  blockSize?: number;
}
