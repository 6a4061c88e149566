import { useMemo } from 'react';
import { formatCount, plural } from '../../../core/base/format';
import { MOST_QR_BYTES, qrOf } from './qr';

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
        {/* Not the theme's colours: many cameras cannot read light on dark. */}
        <rect width={code.size} height={code.size} fill="#fff" />
        <path d={code.path} fill="#000" shapeRendering="crispEdges" />
      </svg>
      {code.size > DENSE && <p className="callout">The link is long, so this code may not scan from far away.</p>}
    </>
  );
}
