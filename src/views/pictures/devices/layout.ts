// A device's range as a row of labelled parts. It is not to scale: 8 KiB must be readable beside a terabyte.
import type { NamespacePart } from '../../../core/analysis/cost/namespace';
import { formatBytes, formatExactBytes } from '../../../core/base/format';
import { lengthOf } from '../../../core/base/runs';
import { type Bytes, GiB, KiB, MiB } from '../../../core/base/units';
import { textWidth } from '../../kit/text-width';

const FONT = { size: 12 };

export const PART_NAMES: Record<NamespacePart['kind'], string> = {
  info: 'info block',
  structPages: 'struct pages',
  padding: 'padding',
  data: 'data',
  trimmed: 'trimmed',
};

/** Exact where that is short, since rounding would show 4,094 MiB as the whole 4 GiB. */
export function formatSize(bytes: Bytes): string {
  const exact = formatExactBytes(bytes);
  return exact.length <= '999,999 MiB'.length && bytes % KiB === 0n && (bytes < GiB || bytes % MiB === 0n)
    ? exact
    : formatBytes(bytes);
}

interface PlacedPart extends NamespacePart {
  x: number;
  width: number;
  lines: string[];
}

export function layOutParts(parts: readonly NamespacePart[], width: number): PlacedPart[] {
  const labelled = (narrow: boolean) =>
    parts.map((part) => {
      const texts = [PART_NAMES[part.kind], formatSize(lengthOf(part))];
      const lines = narrow ? [...(texts[0] ?? '').split(' '), ...texts.slice(1)] : texts;
      return { ...part, lines, width: Math.max(...lines.map((line) => textWidth(line, FONT))) + (narrow ? 4 : 16) };
    });
  const total = (boxes: { width: number }[]) => boxes.reduce((sum, box) => sum + box.width, 0);
  const boxes = labelled(total(labelled(false)) > width);
  const scale = Math.min(width / total(boxes), 1);
  const spare = Math.max(width - total(boxes), 0);
  let x = 0;
  return boxes.map((box) => {
    const boxWidth = box.width * scale + (box.kind === 'data' ? spare : 0);
    x += boxWidth;
    return { ...box, x: x - boxWidth, width: boxWidth };
  });
}

const MOST_CELLS = 8;

/** One compound page's pages of the vmemmap. Too many to draw are folded into the cell before the last. */
export function layOutCompound(pages: bigint, width: number) {
  const count = Math.min(Number(pages), MOST_CELLS);
  const pitch = width / count;
  const cells = Array.from({ length: count }, (_, at) => {
    const folded = pages > count && at === count - 2;
    return { x: at * pitch, label: folded ? '…' : `${at === count - 1 ? pages - 1n : at}` };
  });
  return { pitch, cells };
}
