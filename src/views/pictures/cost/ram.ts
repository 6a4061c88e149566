// Where the RAM went: all of it as one bar, and under it each part that was taken, enlarged.
import type { Machine } from '../../../core/analysis';
import type { Doubt } from '../../../core/analysis/explain/ram';
import { formatBytes } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { compare, max, sum } from '../../../core/base/units';
import { ramInWords, type WordedRamPart } from '../../../core/words/explain/ram';
import { box, type Marks, text, within } from '../../drawing/marks';
import { BAND_TITLE, band, ribbon } from '../../drawing/shapes';
import { fitting, labelIn, textWidth } from '../../drawing/text';
import { type Area, bar, type Piece, perByte, SMALL, STRUCT_PAGES, type Swatch } from './bars';

const ROW = 17;
const LEAST_BAR = 20;

const ASIDES: Partial<Record<Doubt['kind'], string>> = {
  mapDoesNotFit: ', which does not fit.',
  noMemoryLine: '. A boot log would account for the rest.',
};

const isLeft = ({ kind, source }: WordedRamPart) => source === 'available' || kind === 'rest';

function swatchFor(part: WordedRamPart): Swatch {
  if (isLeft(part)) return { fill: 'node0' };
  if (part.source === 'computed') return part.kind === 'memoryMap' ? STRUCT_PAGES : { fill: 'ink' };
  return part.source === 'logged' ? { fill: 'edge' } : { fill: 'paper', stroke: 'edge', dashed: true };
}

const labelOf = ({ kind, label, inDoubt }: WordedRamPart) =>
  (kind === 'memoryMap' ? 'Struct pages' : label) + (inDoubt ? ' (in doubt)' : '');

const pieceOf = (part: WordedRamPart): Piece & { label: string } => ({
  bytes: part.bytes,
  swatch: swatchFor(part),
  hint: `${labelOf(part)}, ${formatBytes(part.bytes)}. ${withoutMarkup(part.how)}`,
  label: labelOf(part),
  name: `ram-${part.kind}`,
});

export function ramHeight({ ramAccount }: Machine): [least: number, most: number] {
  const taken = ramAccount.parts.filter(({ bytes, kind }) => bytes > 0n && kind !== 'deferred').length - 1;
  const fixed = BAND_TITLE + LEAST_BAR + 10;
  return taken > 1 ? [fixed + Math.min(taken, 3) * ROW, fixed + 30 + taken * 28] : [fixed + ROW, fixed + 80];
}

/** The largest parts, with the others as one if there are more than `count`. */
function largest(parts: readonly WordedRamPart[], count: number) {
  const sorted = parts.map(pieceOf).sort((a, b) => compare(b.bytes, a.bytes));
  if (sorted.length <= count) return sorted;
  const others = sorted.slice(count - 1);
  const hint = others.map(({ label, bytes }) => `${label}: ${formatBytes(bytes)}`).join('\n');
  const rest = {
    bytes: sum(others, ({ bytes }) => bytes),
    swatch: { fill: 'edge' } as const,
    hint,
    label: `${others.length} other parts`,
    name: 'ram-others',
  };
  return [...sorted.slice(0, count - 1), rest];
}

export function drawRam({ ramAccount, disputes }: Machine, area: Area): Marks {
  const { total, totalLabel, parts } = ramInWords(ramAccount, disputes);
  const { left, right, top, bottom } = area;
  const taken = parts.filter((part) => !isLeft(part) && part.bytes > 0n);
  const room = bottom - top - BAND_TITLE - 4;
  const height = within(room - 16 - taken.length * 22, LEAST_BAR, taken.length > 1 ? 40 : 84);
  const gap = within(room - height - taken.length * ROW, 6, 18);
  const listed = largest(taken, Math.max(Math.floor((room - height - gap + 0.5) / ROW), 1));
  const pitch = Math.min((room - height - gap) / listed.length, 28);

  const scale = perByte(
    right - left,
    sum(parts, ({ bytes }) => bytes),
    listed.length + parts.filter(isLeft).length,
  );
  const y = top + BAND_TITLE + (taken.length > 1 ? 0 : Math.max(room - height - 30, 0) / 3);
  const spent = bar(
    listed.map((piece) => ({ ...piece, labels: [piece.label] })),
    { x: left, y, height },
    scale,
  );
  const there = { x: left, y, width: Math.max(Number(total) * scale, 2), height };
  const leftOver = parts.filter(isLeft).map((part) => {
    const size = formatBytes(part.bytes);
    const labels =
      part.kind === 'rest'
        ? [`${size} for the kernel and everything else`, `${size} left`, size]
        : [`${size} available${part.kind === 'deferred' ? ' once initialised' : ''}`, size];
    return { ...pieceOf(part), labels };
  });

  const x = left + Math.max(...listed.map(({ label }) => textWidth(label, SMALL))) + 8;
  const enlarged = perByte(right - x - 72, listed.map(({ bytes }) => bytes).reduce(max, 0n), 0);
  const listTop = y + height + gap;

  const only = taken.length === 1 && taken[0]?.kind === 'memoryMap' ? listed[0] : undefined;
  const aside = (ramAccount.doubt && ASIDES[ramAccount.doubt.kind]) ?? '.';
  const sentence =
    only &&
    fitting(
      [aside, '.'].map((more) => `${only.label} take ${formatBytes(only.bytes)}${more}`),
      right - left,
      SMALL,
    );
  return [
    band(area, 'Where the RAM went', [`${formatBytes(total)} ${totalLabel} at boot`, `${formatBytes(total)} at boot`]),
    spent.marks,
    ramAccount.doubt?.kind === 'mapDoesNotFit' && [
      box({ ...there, fill: 'node0', y: y + height / 2, height: height / 2, hint: `All ${formatBytes(total)} of RAM` }),
      height >= 30 &&
        labelIn({ ...there, y: y + height / 2, height: height / 2 }, ['all the RAM', 'RAM'], {
          ...SMALL,
          fill: 'on-tone',
          rank: 1,
        }),
    ],
    bar(leftOver, { x: spent.end, y, height }, scale).marks,
    sentence !== undefined
      ? text(sentence, { ...SMALL, x: left, y: y + height + 12, anchor: 'start', fill: 'pages-ink' })
      : [
          {
            ...ribbon({ left, right: spent.end, y: y + height }, { left, right, y: listTop }, 'edge'),
            fillOpacity: 0.2,
          },
          listed.map((piece, index) => {
            const middle = listTop + (index + 0.5) * pitch;
            const { marks, end } = bar([piece], { x, y: middle - (pitch - 6) / 2, height: pitch - 6 }, enlarged);
            return [
              text(piece.label, { ...SMALL, x: left, y: middle, anchor: 'start' }),
              marks,
              text(formatBytes(piece.bytes), { ...SMALL, x: end + 6, y: middle, anchor: 'start', font: 'bold' }),
            ];
          }),
        ],
  ];
}
