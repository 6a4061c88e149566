// These machines are written out in full, so that a change to a preset or a default changes no problem.
import { formatExactBytes, hex } from '../../core/base/format';
import { MiB } from '../../core/base/units';
import type { Kernel, Scenario, Step } from '../../core/scenario/types';

export const PAGE = 4096n;

const SMALL = {
  model: 'flatmem',
  pageSize: 4096,
  structPageSize: 32,
  nodesShift: 0,
  hugetlb: false,
  hotplug: false,
  zoneDevice: false,
} as const;

export const I386: Kernel = { ...SMALL, arch: 'i386', pae: false };
export const ARM: Kernel = { ...SMALL, arch: 'arm' };
export const X86_64: Kernel = {
  arch: 'x86_64',
  model: 'vmemmap',
  pageSize: 4096,
  structPageSize: 64,
  vaBits: 48,
  nodesShift: 6,
  hugetlb: true,
  hotplug: true,
  zoneDevice: true,
  hypervisor: false,
};

/** Banks are given in MiB. */
export const machine = (kernel: Kernel, banks: [start: bigint, size: bigint][], ...steps: Step[]): Scenario => ({
  title: 'An exercise',
  kernel,
  memory: banks.map(([start, size]) => ({ start: start * MiB, end: (start + size) * MiB, node: 0 })),
  steps,
  watch: [],
});

export const pfnAtMiB = (mebibytes: bigint): bigint => (mebibytes * MiB) / PAGE;

/** Writes an address both in hex and as a size, because either may be easier for a sum by hand. */
export const place = (address: bigint): string => (address ? `${hex(address)} (${formatExactBytes(address)})` : '0');

export const sizesOf = ({ kernel }: Scenario): string =>
  `A page is 4 KiB (0x1000 bytes) and a \`struct page\` is ${kernel.structPageSize} (${hex(kernel.structPageSize)}) bytes.`;

export const ramOf = ({ memory }: Scenario): string =>
  `RAM: ${memory.map(({ start, end }) => `${formatExactBytes(end - start)} at ${place(start)}`).join(' and ')}.`;
