// The second side of a comparison: the same banks and steps, under a kernel with some options changed.
import type { Pfn } from '../base/units';
import type { Kernel } from './types';

export type VariantOption = Exclude<
  keyof Kernel,
  'arch' | 'lowmemEnd' | 'dmaEnd' | 'blockSize' | 'mem' | 'kernelcore' | 'movablecore' | 'hugePages' | 'giganticPages'
>;

/** An absent option is as on the first side; `null` is the architecture's own choice. */
export type Variant = { readonly [Option in VariantOption]?: Kernel[Option] | null };

/** The frame that holds the first byte of a frame of another size. */
export const samePlace = (pfn: Pfn, from: Pick<Kernel, 'pageSize'>, to: Pick<Kernel, 'pageSize'>): Pfn =>
  (pfn * BigInt(from.pageSize)) / BigInt(to.pageSize);

/** Converts a variant to the form that `changeKernel` takes. */
export const changeOf = (variant: Variant): Partial<Kernel> =>
  Object.fromEntries(Object.entries(variant).map(([option, value]) => [option, value ?? undefined]));

/** The variant that leads from the second side back to the first. */
export const reversed = (first: Kernel, variant: Variant): Variant =>
  Object.fromEntries(Object.keys(variant).map((option) => [option, first[option as VariantOption] ?? null]));

/**
 * Gives the second side's selection. If its pages are smaller, several of them lie in the first side's selected page,
 * and `wanted` is kept as long as it is one of those.
 */
export function tiedPfn(selection: Pfn | undefined, first: Kernel, second: Kernel, wanted?: Pfn): Pfn | undefined {
  if (selection === undefined) return undefined;
  const inside = wanted !== undefined && samePlace(wanted, second, first) === selection;
  return inside ? wanted : samePlace(selection, first, second);
}
