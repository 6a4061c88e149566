// What no machine can be. A machine that Linux merely would not build passes, and is shown as a what-if.

import { InputError } from '../base/errors';
import { formatBytes, formatRange, hex } from '../base/format';
import { byStart } from '../base/runs';
import { isPow2, log2, pow2 } from '../base/units';
import { architectures } from '../kernel/arch';
import { bootRam } from '../kernel/memblock';
import { LIMITS } from '../scenario/limits';
import type { Kernel, Scenario, Step } from '../scenario/types';

/** `NODES_SHIFT` is at most 10 in every architecture's Kconfig. */
export const MAX_NODES_SHIFT = 10;
const MAX_PHYSMEM_BITS = 60;
const STRUCT_PAGE_SIZES = { low: 16, high: 256 };

function requireBetween(value: number | undefined, low: number, high: number, field: string, why = ''): void {
  if (value === undefined || (Number.isInteger(value) && value >= low && value <= high)) return;
  throw new InputError(`is ${value}, but must be from ${low} to ${high}${why}`, field);
}

const physBitsOf = (kernel: Kernel) =>
  kernel.maxPhysmemBits ?? architectures[kernel.arch].sparsemem(kernel).maxPhysmemBits;

function checkKernel(kernel: Kernel): void {
  const arch = architectures[kernel.arch];
  const requireOffered = (key: 'pageSize' | 'vaBits', offered: readonly number[]) => {
    const value = kernel[key];
    if (value === undefined || offered.includes(value)) return;
    const choice = offered.length ? `has ${offered.join(' or ')}` : 'has no such choice';
    throw new InputError(`is ${value}, but ${arch.label} ${choice}`, `kernel.${key}`);
  };
  requireOffered('pageSize', arch.pageSizes);
  requireOffered('vaBits', arch.vaBits);
  requireBetween(kernel.structPageSize, STRUCT_PAGE_SIZES.low, STRUCT_PAGE_SIZES.high, 'kernel.structPageSize');
  if (kernel.structPageSize % (arch.wordBits / 8) !== 0) {
    const reason = `is ${kernel.structPageSize}, but must be a whole number of ${arch.wordBits / 8}-byte words`;
    throw new InputError(reason, 'kernel.structPageSize');
  }
  requireBetween(kernel.nodesShift, 0, MAX_NODES_SHIFT, 'kernel.nodesShift');

  const pageShift = log2(kernel.pageSize);
  const sectionBits = kernel.sectionSizeBits ?? arch.sparsemem(kernel).sectionSizeBits;
  requireBetween(kernel.maxPhysmemBits, pageShift, MAX_PHYSMEM_BITS, 'kernel.maxPhysmemBits');
  const why = ': from one page to the whole address space';
  requireBetween(kernel.sectionSizeBits, pageShift, physBitsOf(kernel), 'kernel.sectionSizeBits', why);
  requireBetween(kernel.maxPhysmemBits, sectionBits, MAX_PHYSMEM_BITS, 'kernel.maxPhysmemBits', ', to hold a section');
}

function checkNode(node: number, { nodesShift }: Kernel, field: string): void {
  requireBetween(node, 0, 2 ** nodesShift - 1, field, `, because kernel.nodesShift is ${nodesShift}`);
}

function checkMemory({ kernel, memory }: Scenario): void {
  const physBits = physBitsOf(kernel);
  for (const [index, { start, end, node }] of memory.entries()) {
    const field = `memory[${index}]`;
    if (start < 0n) throw new InputError('is below address 0', `${field}.start`);
    if (end <= start) throw new InputError(`${hex(end)} is not after its start, ${hex(start)}`, `${field}.end`);
    if (end > pow2(physBits)) {
      const reach = `the ${formatBytes(pow2(physBits))} that this kernel can address (MAX_PHYSMEM_BITS is ${physBits})`;
      throw new InputError(`${hex(end)} is beyond ${reach}`, `${field}.end`);
    }
    checkNode(node, kernel, `${field}.node`);
  }
  const sorted = memory.toSorted(byStart);
  for (const [position, bank] of sorted.entries()) {
    const below = sorted[position - 1];
    if (!below || below.end <= bank.start) continue;
    const reason = `${formatRange(bank)} overlaps the bank at ${formatRange(below)}`;
    throw new InputError(reason, `memory[${memory.indexOf(bank)}]`);
  }
  if (bootRam(sorted, BigInt(kernel.pageSize)).length === 0) {
    throw new InputError('a machine needs at least one whole page of RAM', 'memory');
  }
}

function checkStep(step: Step, kernel: Kernel, field: string): void {
  if ('size' in step && step.size <= 0n) throw new InputError('must be more than 0', `${field}.size`);
  if ('node' in step) checkNode(step.node, kernel, `${field}.node`);
  if ('align' in step && step.align !== undefined && !isPow2(step.align)) {
    throw new InputError(`${hex(step.align)} is not a power of two`, `${field}.align`);
  }
}

function checkLength(items: { length: number } | undefined, limit: number, field: string): void {
  if (items && items.length > limit)
    throw new InputError(`has a length of ${items.length}; the limit is ${limit}`, field);
}

/** The scenario with its banks sorted. Every scenario passes through here before the core sees it. */
export function validated(scenario: Scenario): Scenario {
  checkLength(scenario.title, LIMITS.titleLength, 'title');
  checkLength(scenario.memory, LIMITS.ranges, 'memory');
  checkLength(scenario.steps, LIMITS.steps, 'steps');
  checkKernel(scenario.kernel);
  checkMemory(scenario);
  for (const [index, step] of scenario.steps.entries()) checkStep(step, scenario.kernel, `steps[${index}]`);
  return { ...scenario, memory: scenario.memory.toSorted(byStart) };
}
