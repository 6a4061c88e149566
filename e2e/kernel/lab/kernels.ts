// The kernels that the lab builds, and how QEMU boots each architecture.

import { BOARDS } from '../../../src/core/analysis/verify/boards';
import type { Kernel } from '../../../src/core/scenario/types';

export type Board = keyof typeof boards;

/** What a scenario says of a kernel, less what the probe measures. */
export type Settings = Omit<Kernel, 'structPageSize' | 'lowmemEnd'> & { arch: Board };

export const boards = {
  x86_64: { ...BOARDS.x86_64, make: 'x86_64', cross: '' },
  i386: { ...BOARDS.i386, make: 'i386', cross: '' },
  arm64: { ...BOARDS.arm64, make: 'arm64', cross: 'aarch64-linux-gnu-' },
  arm: { ...BOARDS.arm, make: 'arm', cross: 'arm-linux-gnueabi-' },
  riscv64: { ...BOARDS.riscv64, make: 'riscv', cross: 'riscv64-linux-gnu-' },
};

const small = { pageSize: 4096, nodesShift: 0, hugetlb: false, hotplug: false, zoneDevice: false };
const server = { pageSize: 4096, vaBits: 48, nodesShift: 6, hugetlb: true, hotplug: true, zoneDevice: true };

// `configs` names files in configs/; `settings` is the same choice as a scenario states it.
const kernels: Record<string, { configs: string[]; settings: Settings }> = {
  'x86_64-vmemmap': {
    configs: ['x86_64', 'hotplug', 'device'],
    settings: { arch: 'x86_64', model: 'vmemmap', ...server, hypervisor: true },
  },
  'x86_64-classic': {
    configs: ['x86_64', 'hotplug', 'classic'],
    settings: { arch: 'x86_64', model: 'classic', ...server, zoneDevice: false, hypervisor: true },
  },
  'x86_64-7.3': {
    configs: ['x86_64', 'hotplug', 'device', 'lean'],
    settings: { arch: 'x86_64', version: '7.3', model: 'vmemmap', ...server, hypervisor: true },
  },
  'i386-flat': { configs: ['i386', 'flat'], settings: { arch: 'i386', model: 'flatmem', ...small, pae: false } },
  'i386-pae-classic': {
    configs: ['i386', 'pae', 'classic'],
    settings: { arch: 'i386', model: 'classic', ...small, pae: true },
  },
  'arm64-4k': { configs: ['arm64', 'hotplug', 'device'], settings: { arch: 'arm64', model: 'vmemmap', ...server } },
  'arm64-16k': {
    configs: ['arm64', '16k', 'hotplug', 'device'],
    settings: { arch: 'arm64', model: 'vmemmap', ...server, pageSize: 16384 },
  },
  'arm64-64k': {
    configs: ['arm64', '64k', 'hotplug', 'device'],
    settings: { arch: 'arm64', model: 'vmemmap', ...server, pageSize: 65536 },
  },
  'arm64-7.3': {
    configs: ['arm64', 'hotplug', 'device', 'lean'],
    settings: { arch: 'arm64', version: '7.3', model: 'vmemmap', ...server },
  },
  'arm-flat': { configs: ['arm', 'memcg', 'flat'], settings: { arch: 'arm', model: 'flatmem', ...small } },
  'arm-classic': { configs: ['arm', 'classic'], settings: { arch: 'arm', model: 'classic', ...small } },
  'riscv64-vmemmap': {
    configs: ['riscv64', 'memcg', 'hotplug', 'device'],
    settings: { arch: 'riscv64', model: 'vmemmap', ...server },
  },
  'riscv64-flat': {
    configs: ['riscv64', 'flat'],
    settings: { arch: 'riscv64', model: 'flatmem', ...small, vaBits: 48 },
  },
  // Without memcg, struct page is 56 bytes here, so neighbouring sections share a huge page of the vmemmap.
  'riscv64-56-byte': {
    configs: ['riscv64', 'hotplug', 'device'],
    settings: { arch: 'riscv64', model: 'vmemmap', ...server },
  },
};

export function kernelNamed(name: string) {
  const kernel = kernels[name];
  if (!kernel) throw new Error(`There is no kernel ${name}; there are ${Object.keys(kernels).join(', ')}.`);
  return kernel;
}
