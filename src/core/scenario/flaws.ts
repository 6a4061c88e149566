// Finds what makes a scenario impossible. A machine that Linux merely would not build passes, and is shown as a what-if.

import { byStart, type Range } from '../base/runs';
import { type Bytes, isPow2, log2, type PhysAddr, pow2 } from '../base/units';
import { type ArchName, architectures, blockSizesOf } from '../kernel/arch';
import { bootRam, usableBanks } from '../kernel/memblock';
import { LIMITS } from './limits';
import type { Kernel, Scenario, Step } from './types';

/** A place in a scenario. Without an index, it is the whole list of banks or steps. */
export type Field =
  | { in: 'title' }
  | { in: 'kernel'; option: keyof Kernel }
  | { in: 'memory' | 'steps'; index?: number; part?: 'start' | 'end' | 'size' | 'node' | 'align' };

export type Flaw = { field: Field } & (
  | { kind: 'tooLong'; length: number; limit: number }
  | { kind: 'notOffered'; value: number; arch: ArchName; offered: readonly number[] }
  | { kind: 'outOfRange' | 'sectionOutOfRange' | 'noRoomForSection'; value: number; low: number; high: number }
  | { kind: 'oneMmu'; arch: ArchName }
  | { kind: 'noSuchNode'; value: number; nodesShift: number }
  | { kind: 'notWholeWords'; value: number; wordSize: number }
  | { kind: 'belowZero' | 'noRam' | 'noRamLeft' | 'emptyStep' }
  | { kind: 'emptyBank'; bank: Range<PhysAddr> }
  | { kind: 'unaddressable'; end: PhysAddr; physBits: number }
  | { kind: 'overlap'; bank: Range<PhysAddr>; below: Range<PhysAddr> }
  | { kind: 'notPowerOfTwo'; value: Bytes }
);

/** `NODES_SHIFT` is at most 10 in every architecture's Kconfig. */
export const MAX_NODES_SHIFT = 10;
const MAX_PHYSMEM_BITS = 60;
const STRUCT_PAGE_SIZES = { low: 16, high: 256 };

const isBetween = (value: number, low: number, high: number) =>
  Number.isInteger(value) && value >= low && value <= high;

const physBitsOf = (kernel: Kernel) =>
  kernel.maxPhysmemBits ?? architectures[kernel.arch].sparsemem(kernel).maxPhysmemBits;

function kernelFlaw(kernel: Kernel): Flaw | undefined {
  const arch = architectures[kernel.arch];
  const among = (option: 'pageSize' | 'vaBits' | 'blockSize', offered: readonly number[]): Flaw | undefined => {
    const value = kernel[option];
    if (value === undefined || offered.includes(value)) return undefined;
    return { field: { in: 'kernel', option }, kind: 'notOffered', value, arch: kernel.arch, offered };
  };
  const between = (
    option: 'structPageSize' | 'nodesShift' | 'maxPhysmemBits' | 'sectionSizeBits',
    low: number,
    high: number,
    kind: Extract<Flaw, { low: number }>['kind'] = 'outOfRange',
  ): Flaw | undefined => {
    const value = kernel[option];
    if (value === undefined || isBetween(value, low, high)) return undefined;
    return { field: { in: 'kernel', option }, kind, value, low, high };
  };
  const wholeWords = (value: number, wordSize: number): Flaw | undefined =>
    value % wordSize === 0
      ? undefined
      : { field: { in: 'kernel', option: 'structPageSize' }, kind: 'notWholeWords', value, wordSize };
  const oneMmu: Flaw | undefined =
    kernel.mmu && !arch.defaults.mmu
      ? { field: { in: 'kernel', option: 'mmu' }, kind: 'oneMmu', arch: kernel.arch }
      : undefined;
  const pageShift = log2(kernel.pageSize);
  const sectionBits = kernel.sectionSizeBits ?? arch.sparsemem(kernel).sectionSizeBits;
  return (
    among('pageSize', arch.pageSizes) ??
    among('vaBits', arch.vaBits) ??
    among('blockSize', blockSizesOf(arch)) ??
    oneMmu ??
    between('structPageSize', STRUCT_PAGE_SIZES.low, STRUCT_PAGE_SIZES.high) ??
    wholeWords(kernel.structPageSize, arch.wordBits / 8) ??
    between('nodesShift', 0, MAX_NODES_SHIFT) ??
    between('maxPhysmemBits', pageShift, MAX_PHYSMEM_BITS) ??
    between('sectionSizeBits', pageShift, physBitsOf(kernel), 'sectionOutOfRange') ??
    between('maxPhysmemBits', sectionBits, MAX_PHYSMEM_BITS, 'noRoomForSection')
  );
}

const nodeFlaw = (value: number, { nodesShift }: Kernel, field: Field): Flaw | undefined =>
  isBetween(value, 0, 2 ** nodesShift - 1) ? undefined : { field, kind: 'noSuchNode', value, nodesShift };

function memoryFlaw({ kernel, memory }: Scenario): Flaw | undefined {
  const physBits = physBitsOf(kernel);
  for (const [index, bank] of memory.entries()) {
    const at = (part: 'start' | 'end' | 'node'): Field => ({ in: 'memory', index, part });
    if (bank.start < 0n) return { field: at('start'), kind: 'belowZero' };
    if (bank.end <= bank.start) return { field: at('end'), kind: 'emptyBank', bank };
    if (bank.end > pow2(physBits)) return { field: at('end'), kind: 'unaddressable', end: bank.end, physBits };
    const flaw = nodeFlaw(bank.node, kernel, at('node'));
    if (flaw) return flaw;
  }
  const sorted = memory.toSorted(byStart);
  for (const [position, bank] of sorted.entries()) {
    const below = sorted[position - 1];
    if (below && below.end > bank.start) {
      return { field: { in: 'memory', index: memory.indexOf(bank) }, kind: 'overlap', bank, below };
    }
  }
  const hasRam = (mem?: Bytes) => bootRam(usableBanks({ ...kernel, mem }, sorted), BigInt(kernel.pageSize)).length > 0;
  if (hasRam(kernel.mem)) return undefined;
  return hasRam()
    ? { field: { in: 'kernel', option: 'mem' }, kind: 'noRamLeft' }
    : { field: { in: 'memory' }, kind: 'noRam' };
}

function stepFlaw(step: Step, index: number, kernel: Kernel): Flaw | undefined {
  const at = (part: 'size' | 'node' | 'align'): Field => ({ in: 'steps', index, part });
  if ('size' in step && step.size <= 0n) return { field: at('size'), kind: 'emptyStep' };
  const flaw = 'node' in step ? nodeFlaw(step.node, kernel, at('node')) : undefined;
  if (flaw || !('align' in step) || step.align === undefined || isPow2(step.align)) return flaw;
  return { field: at('align'), kind: 'notPowerOfTwo', value: step.align };
}

/** Returns the first flaw only, because the later checks rely on what the earlier ones have passed. */
export function flawOf(scenario: Scenario): Flaw | undefined {
  const tooLong = (name: 'title' | 'memory' | 'steps', limit: number): Flaw | undefined => {
    const length = scenario[name]?.length ?? 0;
    return length > limit ? { field: { in: name }, kind: 'tooLong', length, limit } : undefined;
  };
  return (
    tooLong('title', LIMITS.titleLength) ??
    tooLong('memory', LIMITS.ranges) ??
    tooLong('steps', LIMITS.steps) ??
    kernelFlaw(scenario.kernel) ??
    memoryFlaw(scenario) ??
    scenario.steps.map((step, index) => stepFlaw(step, index, scenario.kernel)).find(Boolean)
  );
}
