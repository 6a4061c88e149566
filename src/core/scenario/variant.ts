// The second side of a comparison: the same banks and steps, under a kernel with some options changed.
import type { Pfn } from '../base/units';
import { type Kernel, MODELS } from './types';

export type VariantOption = Exclude<
  keyof Kernel,
  'arch' | 'lowmemEnd' | 'dmaEnd' | 'blockSize' | 'mem' | 'kernelcore' | 'movablecore' | 'hugePages' | 'giganticPages'
>;

/** An absent option is as on the first side; `null` is the architecture's own choice. */
export type Variant = { readonly [Option in VariantOption]?: Kernel[Option] | null };

/** What a machine is compared with: one other kernel, or `all` the other models. */
export type Compared = Variant | 'all';

export const variantsOf = (compared: Compared, { model: own }: Kernel): Variant[] =>
  compared === 'all' ? MODELS.filter((model) => model !== own).map((model) => ({ model })) : [compared];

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

/** The other way: the first side's selection for a frame of the second, and that frame if its page is the smaller. */
export const tiedTo = (pfn: Pfn | undefined, second: Kernel, first: Kernel) => ({
  selection: pfn === undefined ? undefined : samePlace(pfn, second, first),
  comparedPfn: second.pageSize < first.pageSize ? pfn : undefined,
});
