// What the logs of ppc64, s390x and LoongArch say about the MMU, the firmware's blocks and the release's options.

import { formatBytes } from '../../core/base/format';
import { type ArchName, architectures } from '../../core/kernel/arch';
import { has } from '../../core/kernel/arch/releases';
import type { Scenario } from '../../core/scenario/types';
import type { Clues } from '../shared/fields';
import { blockOf } from '../shared/maps/clues';
import type { Assumption } from '../shared/types';
import type { Log } from './log';
import { BANNER } from './messages';

function powerClues(log: Log): Clues {
  const clues: Clues = {};
  const radix = log.first(/radix-mmu: |using radix mmu|initializing radix mmu/);
  const hash = log.first(/hash-mmu: |htab_hash_mask|page orders: linear mapping|hardware name: .{1,80} power[4-8]\b/);
  const sign = radix ?? hash;
  if (sign) clues.mmu = { value: radix ? 'radix' : 'hash', why: 'by its boot messages', line: sign.line };
  const small = log.first(/page orders: .{1,80}, vmemmap = 1[26]\b/);
  if (small && !radix) clues.vmemmapPages = { value: 'base', why: 'the kernel says so', line: small.line };
  if (log.first(/\bhv:phyp\b|hardware name: ibm,.{1,200} pseries$/))
    clues.blockSize = { value: 2 ** 28, why: 'not stated, and usual under PowerVM' };
  else if (log.first(/using powernv machine|hardware name: .{1,200} powernv$/))
    clues.blockSize = { value: 2 ** 30, why: 'not stated, and usual on PowerNV' };
  return clues;
}

/** The usual LoongArch build has options that its first releases lacked. */
function loongarchClues(log: Log): Clues {
  const release = { version: log.first(BANNER)?.groups[1] };
  return {
    ...(!has(release, 'loongarchVmemmap') && { model: { value: 'classic', why: 'this release has no vmemmap' } }),
    ...(!has(release, 'loongarchZoneDevice') && { zoneDevice: { value: false, why: 'this release has none' } }),
  };
}

/** Adds to `clues` where they say nothing. */
export function withFirmwareClues(log: Log, arch: ArchName, clues: Clues): Clues {
  const more = arch === 'ppc64' ? powerClues(log) : arch === 'loongarch64' ? loongarchClues(log) : {};
  return { ...more, ...Object.fromEntries(Object.entries(clues).filter(([, clue]) => clue)) };
}

/** No log states a block size that firmware sets, so the one that the model works out is offered for correction. */
export function assumedBlocks({ kernel, memory }: Scenario): Assumption[] {
  if (!architectures[kernel.arch].blockSizes || !kernel.hotplug || kernel.blockSize) return [];
  const size = blockOf(kernel, memory);
  const text = `Memory block size: ${formatBytes(size)} (not stated; it holds if the firmware sets no other, and lsmem shows it)`;
  return [{ field: 'kernel.blockSize', value: Number(size), text }];
}
