import { memo } from 'react';
import { withoutMarkup } from '../../../core/base/prose';
import { textWidth } from '../../drawing/text';
import { Prose } from '../../kit/Prose';
import { useSize } from '../../kit/useSize';

const LINE_HEIGHT = 1.25;
const SIZES = [20, 18, 16, 15, 14, 13];
/** The longest headlines fit one line of this many ems. */
const LINE_EMS = 44;

/** Worked out from the fonts' widths, since asking the browser would cost a layout in every frame of a drag. */
function heightOf(prose: string, width: number, size: number, font?: 'bold'): number {
  const space = textWidth(' ', { size, font });
  let [lines, x] = [1, 0];
  prose.split('`').forEach((piece, index) => {
    const style = index % 2 ? ({ size, font: 'code' } as const) : { size, font };
    for (const word of withoutMarkup(piece).split(' ').filter(Boolean)) {
      const length = textWidth(word, word.startsWith('0x') ? { size, font: 'code' } : style);
      if (x > 0 && x + length > width) [lines, x] = [lines + 1, 0];
      x += length + space;
    }
  });
  return lines * size * LINE_HEIGHT;
}

/** The box never changes its height, so nothing under it moves. A subline that it has no room for is left out. */
export const Headline = memo(function Headline({ text, subline }: { text: string; subline?: string }) {
  const [{ width, height }, ref] = useSize();
  const usual = Math.max(width / LINE_EMS, width < 480 ? 15 : 16);
  const size = SIZES.find((each) => each <= usual && heightOf(text, width, each, 'bold') <= height) ?? 13;
  const sublineSize = width < 800 ? 13 : 14;
  const room = height - heightOf(text, width, size, 'bold');
  return (
    <div ref={ref} className="headline-box" style={{ lineHeight: LINE_HEIGHT }}>
      <p className="headline" style={{ fontSize: size }}>
        <Prose text={text} />
      </p>
      {subline && heightOf(subline, width, sublineSize) <= room && (
        <p className="subline muted" style={{ fontSize: sublineSize }}>
          <Prose text={subline} />
        </p>
      )}
    </div>
  );
});
