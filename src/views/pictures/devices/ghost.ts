// What a device would add to a machine that has none.
import type { Analysis } from '../../../core/analysis';
import { fromUnits, spanOf } from '../../../core/base/runs';
import { hasNoMapYet } from '../../../core/mm/state';
import { bottomOf, type Marks, type Rect, text, topOf, within } from '../../drawing/marks';
import { arrow, BAND_MARGIN, BAND_TITLE, band } from '../../drawing/shapes';
import type { Canvas } from '../shared/picture';
import { type Aspect, card, floorOf, NARROW, ramTone, ribbonDown } from './cards';

const KINDS = [
  {
    title: ['Persistent memory', 'pmem'],
    use: 'holds files that programs map with no copy',
    lines: ['files, mapped', 'with no copy'],
  },
  { title: ['GPU memory', 'GPU'], use: 'takes in a program’s pages', lines: ['a program’s', 'pages move in'] },
  { title: ['A PCI BAR', 'BAR'], use: 'lets one device write to another', lines: ['DMA between', 'two devices'] },
];

function draw({ machine }: Analysis, canvas: Canvas): Marks {
  const { config, state } = machine;
  const { left, right, top } = canvas;
  const [width, floor] = [right - left, floorOf(canvas)];
  const height = within((floor - top) * 0.26, 54, 170);
  const ram = { x: left, y: floor - BAND_MARGIN - height, width: width * (width < NARROW ? 0.2 : 0.3), height };
  const rest = width - ram.width - 2 * BAND_MARGIN - 8;
  const devices = { ...ram, x: right - rest, width: rest };
  const above = (row: Rect) => ({ ...row, y: top + BAND_TITLE, height: within((floor - top) * 0.12, 30, 70) });
  const bandOf = (row: Rect, title: string, notes?: string[]) =>
    band({ left: row.x, right: row.x + row.width, top: row.y - BAND_TITLE, bottom: floor }, title, notes);
  const below = bottomOf(above(ram)).y;
  const describes = (row: Rect, words: string, dashed: boolean) => {
    const x = row.x + row.width * 0.78;
    const y = (below + 10 + row.y - BAND_TITLE) / 2;
    return [
      arrow({ x, y: below }, { ...topOf(row), x }, { colour: 'edge', dashed }),
      text(words, { x: x - 6, y, anchor: 'end', size: 12, fill: 'muted' }),
    ];
  };
  return [
    band({ left, right, top, bottom: below + 10 }, 'Struct pages', [
      'one for each frame that the kernel can hand around',
    ]),
    bandOf(ram, 'RAM'),
    bandOf(devices, 'Device memory', ['none is mapped here', 'none']),
    card(above(ram), { tone: 'pages', idle: hasNoMapYet(state), lines: [['RAM’s struct pages', 'RAM’s']] }),
    card(above(devices), {
      tone: 'pages-ink',
      idle: true,
      lines: [['a device’s would join them, in ZONE_DEVICE', 'in ZONE_DEVICE']],
    }),
    describes(ram, 'describe', false),
    describes(devices, 'would describe', true),
    card(ram, { tone: ramTone(machine), lines: [['RAM'], ['the allocator hands it out', 'online']] }),
    ribbonDown(canvas, ram, fromUnits(spanOf(state.ram), config.pageSize), ramTone(machine)),
    KINDS.map(({ title, lines }, index) => {
      const pitch = (rest + 6) / KINDS.length;
      const at = { ...devices, x: devices.x + index * pitch, width: pitch - 6 };
      return card(at, {
        tone: 'device',
        idle: true,
        name: 'ghost',
        lines: [title, ...(at.width < 96 ? [] : lines.map((line) => [line]))],
      });
    }),
  ];
}

export const ghostAspect = (analysis: Analysis): Aspect => ({
  headline: '`ZONE_DEVICE` gives a device’s memory struct pages, without making it RAM.',
  subline: analysis.machine.config.zoneDevice
    ? 'The kernel can then map it, pin it and aim DMA at it. No device is mapped here.'
    : 'The kernel can then map it, pin it and aim DMA at it. This kernel is built without it.',
  leastHeight: () => 210,
  draw: (canvas) => draw(analysis, canvas),
  asText: () => KINDS.map(({ title, use }) => `${title[0]} ${use}.`),
});
