// Subsections, on the strip's own axis: their bits, the huge page that each one matches, and other processors' sections.
import type { Machine } from '../../../core/analysis';
import { formatBytes, formatCount } from '../../../core/base/format';
import { clip, gapsIn, lengthOf, type Range, roundOut, runAt, toUnits } from '../../../core/base/runs';
import type { Bytes, PhysAddr } from '../../../core/base/units';
import { sectionSize, subsectionSize } from '../../../core/kernel/sizes';
import { backedPfns } from '../../../core/mm/lookup';
import { fitsSections, PROCESSORS } from '../../../lessons/course/figures';
import { bottomOf, box, grown, type Marks, path, type Rect, topOf } from '../../drawing/marks';
import { arrow, BAND_TITLE, band, outline, ribbon, round } from '../../drawing/shapes';
import { labelIn, labelNear } from '../../drawing/text';
import { addressesOf } from '../../pictures/axis/addresses';
import type { Canvas, Picture, Scene } from '../../pictures/shared/picture';

type Sketch = Pick<Picture, 'draw' | 'leastHeight'>;

const SMALL = { size: 12 } as const;
const leastHeight = () => 250;
const isAnswered = ({ guide }: Scene) => !guide?.without?.includes('answer');

/** One of three bands down the canvas, and the place of some addresses in it. */
function rowAt(canvas: Canvas, index: number) {
  const { left, right, strip } = canvas;
  const pitch = (canvas.bottom - canvas.top) / 3;
  const [top, height] = [canvas.top + index * pitch, Math.min(pitch - BAND_TITLE - 26, 52)];
  return {
    titled: (title: string, ...notes: string[]) =>
      band({ left, right, top, bottom: top + BAND_TITLE + height + 10 }, title, notes),
    place: ({ start, end }: Range<PhysAddr>): Rect => ({
      x: strip.x(start) + 0.5,
      y: top + BAND_TITLE,
      width: Math.max(strip.x(end) - strip.x(start) - 1, 0),
      height,
    }),
  };
}

type Row = ReturnType<typeof rowAt>;

/** The aligned pieces of one size that a range touches. */
function cut(range: Range<PhysAddr>, size: Bytes): Range<PhysAddr>[] {
  const { start, end } = roundOut(range, size);
  return Array.from({ length: Number((end - start) / size) }, (_, index) => ({
    start: start + BigInt(index) * size,
    end: start + BigInt(index + 1) * size,
  }));
}

const isDevice = ({ config, state }: Machine, { start }: Range<PhysAddr>) =>
  runAt(state.devices, start / config.pageSize) !== undefined;

const sharedSection = ({ config, state }: Machine) =>
  roundOut(addressesOf(config, state.devices[0] ?? { start: 0n, end: 1n }), sectionSize(config));

function bits(machine: Machine, row: Row, range: Range<PhysAddr>): Marks {
  const { config } = machine;
  return cut(range, subsectionSize(config)).map((piece) => {
    const [at, set] = [row.place(piece), isDevice(machine, piece)];
    // The boxes touch, so that no click falls between two.
    const whole = { ...at, x: at.x - 0.5, width: at.width + 1 };
    return [
      box({
        ...whole,
        fill: set ? 'device' : 'well',
        stroke: 'panel',
        name: 'frames',
        covers: toUnits(piece, config.pageSize),
      }),
      labelIn(grown(whole, 1), [set ? '1' : '0'], {
        ...SMALL,
        fill: set ? 'on-tone' : 'muted',
      }),
    ];
  });
}

function wash(from: Rect, to: Rect) {
  const edge = ({ x, width }: Rect, y: number) => ({ left: x, right: x + width, y });
  return { ...ribbon(edge(from, from.y + from.height), edge(to, to.y), 'device'), fillOpacity: 0.14 };
}

const overBar = ({ strip }: Canvas, at: Rect): Rect => ({ ...at, y: strip.barTop });

export const subsectionBits: Sketch = {
  leastHeight,
  draw(scene, canvas) {
    const { machine, trace } = scene.analysis;
    const { config, state } = machine;
    const [table, map, pages] = [rowAt(canvas, 0), rowAt(canvas, 1), rowAt(canvas, 2)];
    const [section, size] = [sharedSection(machine), sectionSize(config)];
    const backed = clip(backedPfns(config, state), toUnits(section, config.pageSize));
    const unit = subsectionSize(config);
    const bit = trace && roundOut(addressesOf(config, { start: trace.pfn, end: trace.pfn + 1n }), unit);
    const asked = bit && map.place(bit);
    return [
      table.titled('Section table', 'the vmemmap model keeps it too, for pfn_valid', 'for pfn_valid'),
      cut(canvas.strip.scale.visible, size).map((piece) => {
        const [at, number, own] = [table.place(piece), piece.start / size, piece.start === section.start];
        const words = [`the entry of section ${number}, for ${formatBytes(size)}`, `section ${number}`];
        return [
          box({ ...at, fill: own ? 'paper' : 'well', stroke: own ? 'edge' : undefined, radius: 3, name: 'sections' }),
          labelIn(at, own ? words : ['empty'], { fill: own ? 'ink' : 'muted' }),
        ];
      }),
      arrow(bottomOf(table.place(section)), topOf(map.place(section)), { colour: 'edge' }),
      map.titled('Its bits', `one for each subsection of ${formatBytes(unit)}`),
      isAnswered(scene) && [
        pages.titled('Struct pages', 'in the vmemmap'),
        backed.map((run) => {
          const at = pages.place(addressesOf(config, run));
          const count = formatCount(lengthOf(run));
          return [
            box({ ...at, fill: 'pages', radius: 3, name: 'map' }),
            labelIn(at, [`${count} struct pages`, count], { ...SMALL, fill: 'on-pages' }),
          ];
        }),
        gapsIn(backed, toUnits(section, config.pageSize)).map((run) => {
          const at = pages.place(addressesOf(config, run));
          return [
            box({ ...at, stroke: 'edge', dashed: true, radius: 3, name: 'unmapped' }),
            labelIn(at, ['not mapped', 'none'], { ...SMALL, fill: 'muted' }),
          ];
        }),
      ],
      state.devices.map((device) => {
        const at = map.place(addressesOf(config, device));
        return wash(at, overBar(canvas, at));
      }),
      bits(machine, map, section),
      asked && [
        outline(asked),
        labelNear(
          ['this bit is 0, so pfn_valid says no'],
          { x: bottomOf(asked).x, y: bottomOf(asked).y + 18, left: canvas.left, right: canvas.right },
          { ...SMALL, font: 'bold', fill: 'selection', halo: 'paper' },
        ),
      ],
    ];
  },
};

/** Lines that stand for entries too many to draw, each down to its own frame. */
function comb({ x, y, width, height }: Rect, to: number): Marks {
  const count = Math.floor(width / 4);
  const lines = Array.from(
    { length: count },
    (_, at) => `M${round(x + ((at + 0.5) * width) / count)} ${y + height}V${to}`,
  );
  return path(lines.join(''), { stroke: 'edge', strokeWidth: 0.5 });
}

export const hugePages: Sketch = {
  leastHeight,
  draw(scene, canvas) {
    const { machine } = scene.analysis;
    const { config } = machine;
    const { visible } = canvas.strip.scale;
    const [map, table] = [rowAt(canvas, 0), rowAt(canvas, 1)];
    const huge = isAnswered(scene);
    const [size, frames] = [formatBytes(config.pmdSize), formatCount(config.pmdSize / config.pageSize)];
    const devices = clip(
      machine.state.devices.map((device) => addressesOf(config, device)),
      visible,
    );
    const pieces = huge ? devices.flatMap((device) => cut(device, config.pmdSize)) : devices;
    return [
      huge && [map.titled('The section’s bits', 'one for each subsection'), bits(machine, map, visible)],
      table.titled('Page table', huge ? `one entry for each huge page of ${size}` : 'one entry for each frame'),
      pieces.map((piece) => {
        const at = table.place(piece);
        const entry = { ...at, x: at.x + 2, width: at.width - 4 };
        const below = { ...entry, y: canvas.strip.top - 28, height: 20 };
        return [
          box({ ...entry, fill: 'paper', stroke: 'edge', radius: 3, name: 'entries' }),
          labelIn(
            entry,
            huge ? ['1 entry', '1'] : [`${formatCount(lengthOf(piece) / config.pageSize)} entries`],
            SMALL,
          ),
          huge
            ? [
                arrow(bottomOf(entry), topOf(below), { colour: 'edge' }),
                box({ ...below, fill: 'device', radius: 3, name: 'huge page' }),
                labelIn(below, [`${frames} frames`, frames], { ...SMALL, fill: 'on-tone' }),
                wash(below, overBar(canvas, entry)),
              ]
            : comb(entry, canvas.strip.top),
        ];
      }),
    ];
  },
};

export const processors: Sketch = {
  leastHeight,
  draw(scene, canvas) {
    const { machine } = scene.analysis;
    const { config, state } = machine;
    const { visible } = canvas.strip.scale;
    const answered = isAnswered(scene);
    const unit = formatBytes(subsectionSize(config));
    return [
      PROCESSORS.map(({ name, section }, index) => {
        const row = rowAt(canvas, index);
        const size = formatBytes(section);
        const whole = fitsSections(scene.analysis, section) ? 'fit' : 'do not fit';
        return [
          answered
            ? row.titled(name, `sections of ${size} ${whole} the devices, and subsections of ${unit} fit`, size)
            : row.titled(name, `sections of ${size}`, size),
          answered && bits(machine, row, visible),
          cut(visible, section).map((piece) => {
            const at = row.place(piece);
            return [
              box({ ...at, fill: answered ? undefined : 'well', stroke: 'ink', radius: 2, name: 'sections' }),
              !answered && labelIn(at, [`a section of ${size}`, 'a section'], SMALL),
            ];
          }),
        ];
      }),
      state.devices.map((device) => {
        const at = rowAt(canvas, 0).place(addressesOf(config, device));
        return { ...wash({ ...at, height: 0 }, overBar(canvas, at)), layer: 'middle' as const };
      }),
    ];
  },
};
