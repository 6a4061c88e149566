import type { RamPart } from '../../../../core/analysis/explain/ram';
import { sum } from '../../../../core/base/units';

const THINNEST = 3;

/** To scale, except that no part is too thin to see. */
export function layoutBar(parts: readonly RamPart[], width: number) {
  const shown = parts.filter(({ bytes }) => bytes > 0n);
  const perByte = (width - THINNEST * shown.length) / Number(sum(shown, ({ bytes }) => bytes));
  let end = 0;
  return shown.map((part) => {
    const x = end;
    end += THINNEST + Number(part.bytes) * perByte;
    return { part, x, width: end - x };
  });
}
