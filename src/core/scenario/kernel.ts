// Edits of the kernel, and of RAM to suit it. Each returns a scenario that is still to be validated.

import { clip, gapsIn, lengthOf, type Range, roundOut, spanOf, toUnits } from '../base/runs';
import { alignDown, alignUp, GiB, log2, max, min, orderBase2, type PhysAddr, pow2 } from '../base/units';
import { type ArchName, architectures, defaultKernel } from '../kernel/arch';
import { bootRam } from '../kernel/memblock';
import { withRoomForNodes } from './nodes';
import type { Bank, Kernel, Scenario } from './types';

function bitsOf(kernel: Kernel) {
  const usual = architectures[kernel.arch].sparsemem(kernel);
  const { sectionSizeBits = usual.sectionSizeBits, maxPhysmemBits = usual.maxPhysmemBits } = kernel;
  return { sectionSizeBits, maxPhysmemBits };
}

const addressSpaceOf = (kernel: Kernel): Range<PhysAddr> => ({
  start: 0n,
  end: pow2(bitsOf(kernel).maxPhysmemBits),
});

export const withoutBases = ({ bases: _, ...rest }: Scenario): Scenario => rest;

export function sharingBases(scenario: Scenario, wanted: boolean): Scenario {
  if (!scenario.bases) return scenario;
  const { shared: _, ...bases } = scenario.bases;
  return { ...scenario, bases: wanted ? { ...bases, shared: true } : bases };
}

/** The scenario as others may see it. The logged ranges of a vmemmap that has moved would give its base away too. */
export function withoutSecrets(scenario: Scenario): Scenario {
  const { bases, logged } = scenario;
  if (!bases || bases.shared) return scenario;
  if (bases.vmemmap === undefined || !logged) return withoutBases(scenario);
  const { vmemmap: _, ...figures } = logged;
  return { ...withoutBases(scenario), logged: figures };
}

/** Bases belong to one layout of the address space, so they are forgotten when the kernel gets another. */
export function withKernel(scenario: Scenario, kernel: Kernel): Scenario {
  const kept = (['arch', 'vaBits', 'pageSize'] as const).every((option) => kernel[option] === scenario.kernel[option]);
  return { ...(kept ? scenario : withoutBases(withoutSecrets(scenario))), kernel };
}

/** An option changed to `undefined` goes back to the architecture's choice. */
export function changeKernel(scenario: Scenario, change: Partial<Kernel>): Scenario {
  const chosen = Object.entries({ ...scenario.kernel, ...change }).filter(([, value]) => value !== undefined);
  return withKernel(scenario, { ...defaultKernel(scenario.kernel.arch), ...Object.fromEntries(chosen) });
}

/** The architecture's usual build, with the same model and version, and bits enough for the nodes in use. */
export function withArch(scenario: Scenario, arch: ArchName): Scenario {
  const { model, version } = scenario.kernel;
  const kernel = { ...defaultKernel(arch), model, ...(version && { version }) };
  return withKernel(scenario, withRoomForNodes(kernel, [...scenario.memory, ...scenario.steps]));
}

/** Scales the banks down to fit the kernel. Each keeps at least a page, unless the bank below has taken that page. */
function shrunk(memory: readonly Bank[], kernel: Kernel): Bank[] {
  const scale = pow2(Math.max(0, orderBase2(spanOf(memory).end) - bitsOf(kernel).maxPhysmemBits));
  let taken = 0n;
  return memory.flatMap((bank) => {
    const pages = roundOut(toUnits(bank, scale), BigInt(kernel.pageSize));
    const start = max(pages.start, taken);
    taken = pages.end;
    return start < pages.end ? [{ ...bank, start, end: pages.end }] : [];
  });
}

/** Scales the banks up, so that each covers as many sections as before, as far as the kernel can address them. */
function grown(memory: readonly Bank[], from: Kernel, to: Kernel): Bank[] {
  const room = bitsOf(to).maxPhysmemBits - orderBase2(spanOf(memory).end);
  const scale = pow2(Math.max(0, Math.min(bitsOf(to).sectionSizeBits - bitsOf(from).sectionSizeBits, room)));
  return memory.map((bank) => ({ ...bank, start: bank.start * scale, end: bank.end * scale }));
}

/** Keeps the RAM that the kernel can address. If there is none, the banks first move down to address 0. */
function cut(memory: readonly Bank[], kernel: Kernel): Bank[] {
  const space = addressSpaceOf(kernel);
  const drop = alignDown(spanOf(memory).start, min(GiB, space.end));
  const lowered = memory.map((bank) => ({ ...bank, start: bank.start - drop, end: bank.end - drop }));
  const usable = (banks: Bank[]) => bootRam(banks, BigInt(kernel.pageSize)).length > 0;
  return [clip(memory, space), clip(lowered, space)].find(usable) ?? shrunk(memory, kernel);
}

/**
 * Fits RAM that was laid out for the kernel `from` to the scenario's own kernel. Steps and watched PFNs are dropped,
 * because their addresses would no longer match the RAM.
 */
export function fitMemory(scenario: Scenario, from: Kernel): Scenario {
  const { kernel } = scenario;
  const memory = from.arch === 'toy' ? grown(scenario.memory, from, kernel) : scenario.memory;
  return { ...scenario, memory: (kernel.arch === 'toy' ? shrunk : cut)(memory, kernel), steps: [], watch: [] };
}

/** Finds room for one more bank: above the last one with a gap between, or else at the start of the widest hole. */
export function roomForBank({ kernel, memory }: Scenario): Range<PhysAddr> | undefined {
  const section = pow2(bitsOf(kernel).sectionSizeBits);
  const space = addressSpaceOf(kernel);
  const size = kernel.arch === 'toy' ? section : max(GiB, section);
  const start = alignUp(spanOf(memory).end, size) + size;
  if (start + size <= space.end) return { start, end: start + size };
  const [widest] = gapsIn(memory, space).sort((a, b) => Number(lengthOf(b) - lengthOf(a)));
  return widest && { start: widest.start, end: min(widest.start + size, widest.end) };
}

/** A round page boundary near a bank's middle, if the bank has one. */
export function splitPoint(bank: Range<PhysAddr>, pageSize: number): PhysAddr | undefined {
  const unit = max(pow2(log2(lengthOf(bank))) / 4n, BigInt(pageSize));
  const at = alignDown((bank.start + bank.end + unit) / 2n, unit);
  return bank.start < at && at < bank.end ? at : undefined;
}
