/** The compiler refuses one unit in the place of another. A plain `bigint`, as arithmetic gives, fits any of them. */
type Unit<Name extends string> = bigint & { readonly unit?: Name };

export type Pfn = Unit<'Pfn'>;
export type PhysAddr = Unit<'PhysAddr'>;
export type VirtAddr = Unit<'VirtAddr'>;
export type SectionNr = Unit<'SectionNr'>;
export type Bytes = bigint;

export const KiB = 1n << 10n;
export const MiB = 1n << 20n;
export const GiB = 1n << 30n;
export const TiB = 1n << 40n;

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const abs = (value: bigint): bigint => (value < 0n ? -value : value);
export const clamp = (value: bigint, low: bigint, high: bigint): bigint => min(max(value, low), high);
export const compare = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

export const pow2 = (bits: number): bigint => 1n << BigInt(bits);
export const isPow2 = (value: bigint): boolean => value > 0n && (value & (value - 1n)) === 0n;
/** Rounded down. */
export const log2 = (value: bigint | number): number => value.toString(2).length - 1;
/** Rounded up, as the kernel's `order_base_2`. */
export const orderBase2 = (value: bigint | number): number => (value <= 1 ? 0 : log2(BigInt(value) - 1n) + 1);

export const divUp = (value: bigint, unit: bigint): bigint => (value + unit - 1n) / unit;
export const alignDown = (value: bigint, unit: bigint): bigint => value - (value % unit);
export const alignUp = (value: bigint, unit: bigint): bigint => alignDown(value + unit - 1n, unit);
export const isAligned = (value: bigint, unit: bigint): boolean => value % unit === 0n;

export function sum<T>(items: Iterable<T>, amount: (item: T) => bigint): bigint {
  let total = 0n;
  for (const item of items) total += amount(item);
  return total;
}
