import { useMemo } from 'react';
import { encode } from 'uqr';
import { formatCount, plural } from '../../../core/base/format';

/** The largest QR code, version 40, holds this many bytes at the lowest level of error correction. */
export const MOST_QR_BYTES = 2953;
/** The standard asks for a blank border of this many modules. */
const BORDER = 4;

/** Returns the code as one SVG path, with one unit for each module, or undefined if the text is too long. */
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

/** Beyond this many modules across, a projected module is only a few pixels. */
const DENSE = 100;

export function QrCode({ url }: { url: string }) {
  const code = useMemo(() => qrOf(url), [url]);
  if (!code) {
    return (
      <p className="callout">
        This link is too long for a QR code: it has {plural(url.length, 'character')}, and a code holds{' '}
        {formatCount(BigInt(MOST_QR_BYTES))}. Hand out the link or the file instead.
      </p>
    );
  }
  return (
    <>
      <svg className="qr" role="img" aria-label="QR code of the link" viewBox={`0 0 ${code.size} ${code.size}`}>
        {/* The code ignores the theme, because many cameras cannot read light modules on a dark background. */}
        <rect width={code.size} height={code.size} fill="#fff" />
        <path d={code.path} fill="#000" shapeRendering="crispEdges" />
      </svg>
      {code.size > DENSE && <p className="callout">The link is long, so this code may not scan from far away.</p>}
    </>
  );
}
