import { formatAddress, formatBytes, plural } from '../../base/format';
import type { Warning } from '../../steps/effects';
import { whenChanged } from './names';

function warningSentence(warning: Warning): string {
  switch (warning.kind) {
    case 'memmapOnMemoryNeedsVmemmap':
      return '`memmap_on_memory` was ignored without a word: it needs the vmemmap.';
    case 'memmapOnMemoryNotOffered':
      return '`memmap_on_memory` was ignored without a word: this kernel does not offer it.';
    case 'altmapIgnored':
      return 'This architecture ignores the altmap. The namespace still sets room aside, but its struct pages go in RAM.';
    case 'altmapPassedOver':
      return `${formatBytes(warning.bytes)} of the struct pages go in RAM after all, because their part of the vmemmap does not fit the altmap.`;
    case 'memmapOnMemoryUnaligned':
      return `\`memmap_on_memory\` was ignored without a word: a block's ${formatBytes(warning.blockMapSize)} of struct pages are not whole huge pages and pageblocks.`;
    case 'memmapOnMemoryNotInRelease':
      return `This release has no \`memmap_on_memory\`, so the struct pages are in ordinary RAM. It came ${whenChanged('memmapOnMemory')}.`;
    case 'exampleHugePages':
      return 'Which frames the huge pages get is left to chance: these are an example.';
    case 'crashNotChecked':
      return 'Whether this kernel’s own release crashes too is not established.';
    case 'gpuCountsOfLaterRelease':
      return 'The counts during this move are those of Linux 6.12. In this release a free GPU page counts 1, so they differ.';
    case 'offlineMayFail':
      return 'Left to chance: outside zone Movable, one kernel allocation in a block makes this fail with `EBUSY`.';
    case 'offlineMaySplitEntry':
      return `With \`rodata=noalias\`, or on a CPU with BBML3, a ${formatBytes(warning.size)} entry of the direct map covers more than one of these blocks, and this fails with \`EPERM\`.`;
    case 'resourceKept':
      return 'The range was not added in one piece, so /proc/iomem keeps it as System RAM and nothing can be added there again.';
    case 'bootResourceMayStay':
      return 'If boot happened to reserve memory higher in this bank, /proc/iomem can keep the range as System RAM.';
    case 'directPageCut':
      return `If the CPU has ${formatBytes(warning.size)} pages, the one that maps ${formatAddress(warning.start)} is cut, and Linux 6.12 can crash; the boot option \`nogbpages\` avoids that.`;
    case 'crashesWithRodataFull':
      return 'With a direct map of base pages (`rodata=full` in Linux 6.12), the default, the kernel crashes first, on changing whether the device is cached.';
    case 'crashesWithoutRodataFull':
      return 'With a direct map of large entries (`rodata=on` in Linux 6.12, `rodata=noalias` in 7.3), the kernel crashes first, on rewriting the device’s part of it.';
    case 'stalePins':
      return `A pin on pmem does not hold the pagemap, so this did not wait for ${plural(warning.pages, 'pinned page')}, whose holder is left with a stale pointer.`;
    case 'driverWouldEvict':
      return 'A real driver moves its pages back to RAM first, to avoid this.';
    case 'exampleRamPage':
      return 'Which RAM page the allocator gives is left to chance: this one is an example.';
    case 'exampleGpuPage':
      return 'Which of its pages the driver gives is its own choice: this one is an example.';
  }
}

/** An outcome's warnings, in Prose markup, if it has any. */
export const caveatOf = (warnings: readonly Warning[]): string | undefined =>
  warnings.map(warningSentence).join(' ') || undefined;
