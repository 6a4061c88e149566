import { encode } from 'uqr';

/** What the largest code, version 40, holds at the lowest level of error correction. */
export const MOST_QR_BYTES = 2953;
/** The standard's quiet zone, in modules. */
const BORDER = 4;

/** One path of horizontal runs, a unit to a module. Undefined for text that no code holds. */
export function qrOf(text: string): { size: number; path: string } | undefined {
  if (new TextEncoder().encode(text).length > MOST_QR_BYTES) return undefined;
  const { size, data } = encode(text, { ecc: 'L', border: BORDER });
  const runs = data.flatMap((row, y) =>
    [...row.map(Number).join('').matchAll(/1+/g)].map(
      ({ 0: { length }, index }) => `M${index} ${y}h${length}v1h-${length}z`,
    ),
  );
  return { size, path: runs.join('') };
}
