// Works out what the ranges themselves imply about the kernel.

import { type Bytes, GiB, isAligned, orderBase2 } from '../../../core/base/units';
import { architectures, blockSizesOf } from '../../../core/kernel/arch';
import { configure } from '../../../core/kernel/config';
import { blockSize } from '../../../core/kernel/sizes';
import { nodesOf, nodesShiftFor } from '../../../core/scenario/nodes';
import type { Bank, Kernel, Step } from '../../../core/scenario/types';
import type { Clues } from '../fields';
import { topOf } from './later';

/** Returns the options that a kernel needs to hold these addresses and nodes. */
export function reachClues(kernel: Kernel, memory: readonly Bank[], steps: readonly Step[]): Clues {
  const arch = architectures[kernel.arch];
  const bits = orderBase2(topOf(memory, steps));
  const nodesShift = nodesShiftFor(nodesOf([...memory, ...steps]));
  const why = `the addresses need ${bits} bits`;
  const clues: Clues = {};
  if (nodesShift > kernel.nodesShift) clues.nodesShift = { value: nodesShift, why: 'enough for the nodes listed' };
  if (bits <= (kernel.maxPhysmemBits ?? arch.sparsemem(kernel).maxPhysmemBits)) return clues;
  if (arch.paeLabel) clues.pae = { value: true, why };
  if (kernel.arch === 'x86_64') clues.vaBits = { value: 57, why };
  if (kernel.arch === 's390x') clues.maxPhysmemBits = { value: Math.min(bits, 53), why };
  if (kernel.arch === 'arm64') clues.maxPhysmemBits = { value: 52, why };
  return clues;
}

export const blockOf = (kernel: Kernel, memory: readonly Bank[]): Bytes => blockSize(configure({ kernel, memory }));

/** In `probe_memory_block_size`, only a guest has blocks below 2 GiB once RAM ends past 64 GiB. */
export function guestClue(kernel: Kernel, memory: readonly Bank[], steps: readonly Step[]): Clues {
  if (kernel.arch !== 'x86_64' || kernel.hypervisor || blockOf(kernel, memory) < 2n * GiB) return {};
  const small = steps.some((step) => step.op === 'add' && !isAligned(step.start | step.size, 2n * GiB));
  return small
    ? { hypervisor: { value: true, why: 'memory was added in less than the 2 GiB blocks of bare metal' } }
    : {};
}

/** Where firmware sets the size of a block, the kernel takes the size that the input shows. */
export function blockClue({ arch }: Pick<Kernel, 'arch'>, shown: Bytes | undefined): Clues {
  const value = Number(shown);
  return architectures[arch].blockSizes?.includes(value) ? { blockSize: { value, why: 'as listed' } } : {};
}

/** Keeps a block size that the input states, where the kernel's own rule gives another and it can have that one. */
export function blockSizeFor(kernel: Kernel, memory: readonly Bank[], stated: Bytes | undefined): Partial<Kernel> {
  if (stated === undefined || blockOf(kernel, memory) === stated) return {};
  const blockSize = Number(stated);
  const possible = blockSizesOf(architectures[kernel.arch]).includes(blockSize);
  return possible && blockOf({ ...kernel, blockSize }, memory) === stated ? { blockSize } : {};
}
