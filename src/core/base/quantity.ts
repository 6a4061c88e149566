import { InputError, quote } from './errors';
import { pow2 } from './units';

const SUFFIXES = 'kmgtpe';
const LONGEST = 64;
const HEX = /^0x([\da-f]+)(?:([kmgtp])(?:i?b)?)?$/;
const DECIMAL = /^(\d+|\d{1,3}(?:,\d{3})+)?(?:\.(\d+))?(?:([kmgtpe])(?:i?b)?|b|bytes?)?$/;

const scaleOf = (suffix: string | undefined) => (suffix ? pow2(10 * (SUFFIXES.indexOf(suffix) + 1)) : 1n);

/** Reads what `kernelcore=` and `movablecore=` take: an amount, or a whole percentage. */
export function parseShare(text: string, field?: string): bigint | `${number}%` {
  if (!text.includes('%')) return parseQuantity(text, field);
  const percent = Number(/^\s*(\d{1,3})\s*%\s*$/.exec(text)?.[1]);
  if (percent <= 100) return `${percent}%`;
  throw new InputError(`${quote(text)} is not a whole percentage from 0% to 100%`, field);
}

/** Reads `0x1_0000_0000`, `4G`, `4 GiB`, `512m`, `1.5G` or `4,096`. As in the kernel's `memparse`, every suffix is binary. */
export function parseQuantity(text: string, field?: string): bigint {
  const plain = text.normalize('NFKC').replace(/[\s_]/g, '').toLowerCase();
  if (plain === '') throw new InputError('is empty; enter a number such as 0x1_0000_0000, 4G or 512 MiB', field);
  if (plain.length > LONGEST) throw new InputError(`${quote(text)} is too long to be a number`, field);
  const asHex = HEX.exec(plain);
  if (asHex) return BigInt(`0x${asHex[1]}`) * scaleOf(asHex[2]);

  const [, whole, fraction = '', suffix] = DECIMAL.exec(plain) ?? [];
  if (whole === undefined && fraction === '') {
    const hint = /^[\da-f]+$/.test(plain) ? 'hex needs 0x in front' : 'try 0x1_0000_0000, 4G or 512 MiB';
    throw new InputError(`${quote(text)} is not a number; ${hint}`, field);
  }
  const scaled = BigInt((whole ?? '').replaceAll(',', '') + fraction) * scaleOf(suffix);
  const divisor = 10n ** BigInt(fraction.length);
  if (scaled % divisor !== 0n) throw new InputError(`${quote(text)} is not a whole number of bytes`, field);
  return scaled / divisor;
}
