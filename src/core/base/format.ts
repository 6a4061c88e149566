import type { Range } from './runs';
import { type Bytes, log2, pow2 } from './units';

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

export const hex = (value: bigint | number): string =>
  `${value < 0 ? '-' : ''}0x${value.toString(16).replace('-', '')}`;

/** Adds thousands separators, which are commas in every locale. */
export const formatCount = (value: bigint | number): string =>
  -1000 < value && value < 1000
    ? `${value}`
    : `${value}`.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export const plural = (count: bigint | number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${Number(count) === 1 ? one : many}`;

const unitIndex = (bytes: Bytes) => Math.min(Math.floor(log2(bytes) / 10), UNITS.length - 1);

/** Rounds to two decimals at most, as in `128 MiB` or `7.99 GiB`. */
export function formatBytes(bytes: Bytes): string {
  if (bytes < 0n) return `-${formatBytes(-bytes)}`;
  let index = unitIndex(bytes);
  let amount = Number(bytes) / 1024 ** index;
  if (amount >= 1023.95 && index > 0 && index < UNITS.length - 1) [amount, index] = [1, index + 1];
  return `${formatCount(Number(amount.toFixed(amount < 100 ? 2 : 1)))} ${UNITS[index]}`;
}

/** Gives an amount in the largest unit that divides it, and that unit's index. */
function inWholeUnits(bytes: Bytes) {
  let index = unitIndex(bytes);
  while (bytes % pow2(10 * index) !== 0n) index--;
  return { amount: bytes / pow2(10 * index), index };
}

/** Rounds nothing, as in `4,030 MiB`, so that `parseQuantity` can read it back. */
export function formatExactBytes(bytes: Bytes): string {
  const { amount, index } = inWholeUnits(bytes);
  return `${formatCount(amount)} ${UNITS[index]}`;
}

/** Writes a round address as a short size (`4G`, `640K`, `1024.5G`), and any other in hex. */
export function formatAddress(address: bigint): string {
  if (address === 0n) return '0';
  const { amount, index } = inWholeUnits(address);
  const [unit, larger] = UNITS.slice(index).map((name) => name.charAt(0));
  const digits = `${amount}`.length;
  if (index > 0 && digits <= 4) return `${amount}${unit}`;
  const inQuarters = larger && index > 0 && digits <= 7 && amount % 256n === 0n;
  return inQuarters ? `${Number(amount) / 1024}${larger}` : hex(address);
}

/** The end is exclusive, as everywhere. */
export const formatRange = ({ start, end }: Range): string => `${hex(start)}–${hex(end)}`;

/** The first and the last of some numbered things, both included: `7`, or `7–9`. */
export const formatSpan = ({ start, end }: Range, write: (value: bigint) => string = String): string =>
  end - start === 1n ? write(start) : `${write(start)}–${write(end - 1n)}`;

export function formatPercent(part: bigint, whole: bigint): string {
  const percent = (100 * Number(part)) / Number(whole || 1n);
  return percent > 0 && percent < 0.001 ? 'under 0.001%' : `${formatCount(Number(percent.toPrecision(3)))}%`;
}
