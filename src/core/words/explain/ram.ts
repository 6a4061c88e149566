// Where a machine's RAM went.

import { type Dispute, doubtsMap } from '../../analysis/explain/disputes';
import type { Doubt, RamAccount, RamPart } from '../../analysis/explain/ram';
import { formatBytes, plural } from '../../base/format';
import type { Bytes } from '../../base/units';
import { arithmeticOf } from '../cost';

export interface WordedRamPart extends Pick<RamPart, 'kind' | 'bytes' | 'source'> {
  label: string;
  /** Gives the part's arithmetic or its origin, in Prose markup. */
  how: string;
  /** The size is computed from something that the log contradicts. */
  inDoubt?: true;
}

export interface WordedRamAccount {
  total: Bytes;
  totalLabel: string;
  parts: WordedRamPart[];
  note?: string;
}

const LABELS: Record<RamPart['kind'], string> = {
  withheld: 'Never given to the kernel',
  memoryMap: 'Memory map',
  sectionTable: 'Section table',
  image: 'Kernel image',
  crashKernel: 'Crash kernel',
  swiotlb: 'Bounce buffers',
  initrd: 'Initial RAM disk',
  cma: 'CMA',
  hashTables: 'Hash tables',
  printk: 'printk buffer',
  kfence: 'KFENCE pool',
  pageExt: 'Page extensions',
  percpu: 'Per-CPU areas',
  deferred: 'Available once initialised',
  rest: 'All the rest',
  unexplained: 'Not explained',
  available: 'Available',
};

const ORIGINS = {
  image: 'Code, data, init and bss in the `Memory:` line.',
  crashKernel: 'Set aside by the boot option `crashkernel=`.',
  swiotlb: 'The software IO TLB, for devices that cannot reach all of RAM.',
  initrd: 'The `RAMDISK` range. It is freed later in boot.',
  cma: 'Kept for large contiguous buffers. Movable pages can use it once boot is over.',
  hashTables:
    'The dentry and inode caches and the other tables made before the `Memory:` line. They grow with the RAM.',
  printk: "The kernel's log, enlarged by `log_buf_len=` or for many CPUs.",
  kfence: 'The guarded pages in which KFENCE looks for memory errors.',
  pageExt: 'What `page_ext` keeps about each page beside its struct page, for debugging and tracking.',
  deferred:
    'This RAM is not lost. The kernel printed its `Memory:` line before deferred initialisation, which then freed it.',
  rest: 'The kernel image and other early allocations come out of this too.',
  unexplained:
    'What is left over: page tables, reserved regions, and other early allocations that the log does not state.',
  available: 'The first figure in the `Memory:` line.',
};

function originOf(part: RamPart, { total, givenToKernel }: RamAccount): string {
  switch (part.kind) {
    case 'withheld':
      return `The firmware's ${formatBytes(total)} less the ${formatBytes(givenToKernel)} in the kernel's own ranges: firmware tables, and whatever a boot option took out.`;
    case 'memoryMap':
      return `Struct pages of ${part.structPageSize} bytes, for RAM and for the holes that this model covers.`;
    case 'sectionTable':
      return arithmeticOf(part.figure);
    case 'percpu':
      return part.cpus
        ? `${formatBytes(part.bytes / BigInt(part.cpus))} for each of ${plural(part.cpus, 'CPU')}.`
        : 'The area of one CPU. The log does not say how many there are, so the others are not explained.';
    default:
      return ORIGINS[part.kind];
  }
}

function noteOn(doubt: Doubt): string {
  switch (doubt.kind) {
    case 'mapDoesNotFit':
      return 'The memory map does not fit in the RAM.';
    case 'ramEdited':
      return 'The RAM has been edited since its log was read, so what was available is not known.';
    case 'otherRam':
      return 'The kernel counted another amount of RAM than its log lists, so what was available is not known.';
    case 'noMemoryLine':
      return "No log's `Memory:` line came with this machine, so what was available is not known.";
    case 'tooMuch':
      return `These add up to ${formatBytes(doubt.excess)} too much. The model or the size of \`struct page\` may not be this kernel's, or a part was set aside after the \`Memory:\` line.`;
  }
}

export const ramInWords = (account: RamAccount, disputes?: readonly Dispute[]): WordedRamAccount => ({
  total: account.total,
  totalLabel: account.total > account.givenToKernel ? 'reported by the firmware' : 'given to the kernel',
  parts: account.parts.map((part) => ({
    kind: part.kind,
    label: LABELS[part.kind],
    bytes: part.bytes,
    source: part.source,
    how: originOf(part, account),
    ...(doubtsMap(disputes) && (part.source === 'computed' || part.source === 'unexplained') && { inDoubt: true }),
  })),
  note: account.doubt && noteOn(account.doubt),
});
