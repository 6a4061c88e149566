// The choices that are made when a kernel is built.

import type { PhysAddr } from '../../base/units';

export type ArchName = 'x86_64' | 'i386' | 'arm64' | 'arm' | 'riscv64' | 'toy';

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

export interface Kernel extends Overrides {
  arch: ArchName;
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
}
