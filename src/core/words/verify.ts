// How to check the model against a real kernel, and why QEMU sometimes cannot help. The results are in Prose markup.

import type { Check, Meaning } from '../analysis/verify/checks';
import type { Obstacle } from '../analysis/verify/obstacles';
import type { Omission } from '../analysis/verify/plugs';
import type { Difference } from '../analysis/verify/qemu';
import { formatAddress, formatBytes, formatRange, hex, plural } from '../base/format';
import { problemReason } from './problems';

export function checkTitle({ subject }: Check): string {
  switch (subject) {
    case 'root':
      return 'Its root in `mem_section`';
    case 'section':
    case 'node':
    case 'zone':
      return `Its ${subject}`;
    default:
      return `\`${subject}\``;
  }
}

export function meaningText(meaning: Meaning): string {
  switch (meaning.kind) {
    case 'nullRoot':
      return 'The root is NULL, so `pfn_valid` is false.';
    case 'memblockRegion':
      return `It is 1 if a [[memblock]] region reaches into ${formatRange(meaning.pageblock)}.`;
    case 'hasMemMap':
      return `${meaning.validThroughout ? 'An [[early section]] is valid throughout. ' : ''}This is the \`SECTION_HAS_MEM_MAP\` bit.`;
    case 'subsectionBit':
      return 'The section came after boot, so the [[subsection]]’s bit decides.';
    case 'zone':
      return `That is \`ZONE_${meaning.zone.toUpperCase()}\`.`;
    case 'assumedRefcount':
      return 'It is 0 while the page is free, and 1 if one process maps it.';
  }
}

export function obstacleReason(obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case 'toy':
      return 'The toy is made up: no kernel runs on it.';
    case 'noBoard':
      return 'Pageframe knows no QEMU board for this architecture.';
    case 'problem':
      return `Linux would not ${obstacle.problem.atBoot ? 'boot on' : 'build'} it. ${problemReason(obstacle.problem)}`;
    case 'needsFirmware':
      return 'Its firmware marks boot RAM as hotpluggable, which QEMU’s does not.';
    case 'needsPatch':
      return 'It overrides a constant that the architecture fixes, so it needs a patched kernel.';
    case 'tooLarge':
      return `It is too large. The host would have to map all ${formatBytes(obstacle.end)} of its addresses, and commands are offered up to ${formatBytes(obstacle.limit)}.`;
    case 'ramOffBoard':
      return `It has RAM at ${formatRange(obstacle.range)}, where QEMU’s ${obstacle.board} board has none.`;
    case 'holeInLoadArea':
      return `QEMU’s ${obstacle.board} board loads the kernel into ${formatRange(obstacle.range)}, which is not all RAM here.`;
    case 'nodesOutOfOrder':
      return 'QEMU gives each [[node]] one stretch of RAM, in order from node 0, and these nodes lie otherwise.';
    case 'nodesOnI386':
      return 'QEMU describes nodes through ACPI, and only a 64-bit x86 kernel reads them there.';
    case 'tooManyNodes':
      return `QEMU’s ${obstacle.board} board has at most ${plural(obstacle.limit, 'node')}.`;
    case 'notSolid':
      return `QEMU’s ${obstacle.board} board has RAM from address 0 with no holes, in multiples of ${formatBytes(obstacle.unit)} on each node.`;
    case 'nodesShareMiB':
      return 'Two of its nodes meet inside a MiB.';
    case 'tooManyHoles':
      return 'It has more holes than the kernel’s command line has room for.';
  }
}

export function omissionReason(omission: Omission): string {
  switch (omission.kind) {
    case 'stepFails':
      return 'The kernel would not carry it out.';
    case 'bar':
      return 'QEMU’s nvme device has such a BAR (cmb_size_mb), but the firmware chooses its address.';
    case 'gpu':
      return 'QEMU emulates no GPU with memory of this kind.';
    case 'noAcpi':
      return 'Memory modules are announced through ACPI, and this board boots without it.';
    case 'notOnBoard':
      return 'Pageframe has commands for plugging memory only into a PC.';
    case 'tooLow':
      return `QEMU plugs modules only above the boot RAM, from ${formatAddress(omission.limit)}.`;
    case 'tooHigh':
      return `It lies above ${formatAddress(omission.limit)}.`;
    case 'misaligned':
      return `A module must be aligned to ${formatBytes(omission.align)}.`;
    case 'tooManyNodes':
      return `QEMU has at most ${omission.limit} nodes.`;
    case 'tooManySlots':
      return `QEMU has at most ${omission.limit} slots.`;
    case 'occupied':
      return 'An earlier module is still plugged in there.';
    case 'notAModule':
      return 'QEMU can unplug only a whole module that it plugged in.';
  }
}

export function differenceText(difference: Difference): string {
  switch (difference.kind) {
    case 'pcFirmware':
      return `The firmware keeps a few pages: the first, those from 0x9f000 to 1 MiB, and up to 256 KiB below ${hex(difference.lowRamEnd)}.`;
    case 'riscvFirmware':
      return 'The firmware reserves the first pages of RAM. They keep their struct pages.';
    case 'neverBooted':
      return 'This command has not been tried. It is meant for QEMU 9.1 or later, which starts this kernel without firmware.';
    case 'blockSize':
      return `On this board a memory block is ${formatBytes(difference.size)}.`;
    case 'deviceTree':
      return 'The holes are cut in a device tree. `fdtput` comes with the device tree compiler.';
    case 'noInitrd':
      return 'Started this way, the kernel takes its root file system from a disk, not `-initrd`.';
    case 'lowmemEnd':
      return 'Where low memory ends moves a little with the build.';
    case 'memmapOnMemoryOff':
      return 'One switch sets `memmap_on_memory` for all modules, and it is left off: every module’s struct pages will be in RAM.';
    case 'structPageSize':
      return `\`struct page\` is ${formatBytes(difference.size)} here. Options such as \`MEMCG\` can change that.`;
  }
}
