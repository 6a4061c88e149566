// One page of a program, which moves between a frame of RAM and a frame of a GPU.
import type { Analysis } from '../../../core/analysis';
import { residenceOf } from '../../../core/analysis/device-use';
import { formatCount } from '../../../core/base/format';
import type { Pfn } from '../../../core/base/units';
import { referencesOf } from '../../../core/mm/references';
import type { Device } from '../../../core/mm/state';
import type { Call } from '../../../core/steps/use';
import { formatPfn } from '../../../core/words/numbers';
import { bottomOf, box, centreOf, type Marks, type Rect, text, topOf, within } from '../../drawing/marks';
import { arrow, BAND_MARGIN, BAND_TITLE, band, elbow } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import { textTable } from '../../kit/as-text/text-table';
import type { Canvas } from '../shared/picture';
import { type Aspect, around, arrowDown, card, floorOf, middleOf, NARROW, ramTone } from './cards';

const CALL = 38;

function callMarks(calls: readonly Call[], at: Rect, columns: number): Marks {
  const [across, down] = [(at.width + 4) / columns, (at.height + 4) / Math.ceil(calls.length / columns)];
  return calls.map(({ name, count, callback }, index) => {
    const cell = {
      x: at.x + (index % columns) * across,
      y: at.y + Math.floor(index / columns) * down,
      width: across - 4,
      height: down - 4,
    };
    const counted = `count ${formatCount(count)}`;
    const notes = callback ? [`the driver’s callback, ${counted}`, `callback, ${counted}`] : [counted];
    return [
      box({
        ...cell,
        fill: 'paper',
        stroke: callback ? 'device' : 'edge',
        strokeWidth: callback ? 2 : 1,
        radius: 4,
        name: 'call',
      }),
      labelIn({ ...cell, y: cell.y - 8 }, [`${index + 1}. ${name}`, name], { size: across > 220 ? 13 : 12 }),
      labelIn({ ...cell, y: cell.y + 9 }, notes, { size: 12, fill: 'muted' }),
    ];
  });
}

export function hmmAspect({ machine, trace }: Analysis, device: Device): Aspect {
  const { config, state } = machine;
  const { ram, gpu, onGpu, move } = residenceOf(machine, device, trace?.pfn);
  const faults = onGpu && device.type === 'private';
  const entryNote = faults ? 'not present: the CPU faults' : 'present: the CPU reaches it';
  const next = onGpu
    ? `${faults ? 'A touch from the CPU' : 'A long-term pin'} brings the page back to RAM.`
    : 'Migrate the page to see the calls that move it.';

  function countOf(pfn: Pfn | undefined): string | undefined {
    const references = pfn === undefined ? undefined : referencesOf(config, state, pfn);
    const remark = references?.pins ? ', pinned' : references?.count === 0 ? ', unused' : '';
    return references && `count ${formatCount(references.count)}${remark}`;
  }

  function frame(canvas: Canvas, at: Rect, pfn: Pfn | undefined, ofGpu: boolean): Marks {
    const [count, holds] = [countOf(pfn), ofGpu === onGpu];
    const number = pfn === undefined ? undefined : formatPfn(config, pfn);
    return [
      card(at, {
        tone: ofGpu ? 'device' : ramTone(machine, pfn),
        idle: !holds,
        name: ofGpu ? 'gpu page' : 'ram page',
        lines: [
          [ofGpu ? 'GPU page' : 'RAM page'],
          number ? [`frame ${number} (example)`, `${number} (e.g.)`, number] : [],
        ],
        page: count === undefined ? undefined : [`its struct page: ${count}`, count],
        pick: pfn === undefined ? undefined : () => ({ selection: pfn }),
      }),
      pfn !== undefined &&
        arrowDown(canvas, bottomOf(at), middleOf(machine, pfn), { colour: holds ? 'selection' : 'edge' }),
    ];
  }

  function draw(canvas: Canvas): Marks {
    const { left, right, top } = canvas;
    const [whole, floor] = [right - left, floorOf(canvas)];
    const columns = whole < NARROW ? 2 : 4;
    const calls = {
      x: left,
      y: top + BAND_TITLE,
      width: whole,
      height: columns === 2 ? 2 * CALL + 4 : within((floor - top) * 0.12, CALL, 60),
    };
    const lower = calls.y + calls.height + 16;
    const room = floor - lower - 2 * BAND_MARGIN;
    const [width, height] = [within(whole * 0.3, 124, 340), within(room * 0.42, 64, 150)];
    const side = (sign: number) =>
      around(
        {
          x: left + whole / 2 + sign * Math.min((whole - width) / 2, whole * 0.3),
          y: floor - BAND_MARGIN - height / 2,
        },
        width,
        height,
      );
    const gpuFirst = ram !== undefined && gpu < ram;
    const [ramBox, gpuBox] = [side(gpuFirst ? 1 : -1), side(gpuFirst ? -1 : 1)];
    const entryHeight = within(room * 0.26, 40, 90);
    const entryTop = lower + (whole < NARROW ? BAND_TITLE : Math.max(BAND_MARGIN, room * 0.12));
    const entry = around(
      { x: left + whole / 2, y: entryTop + entryHeight / 2 },
      within(whole * 0.3, 150, 340),
      entryHeight,
    );
    const [holder, other] = onGpu ? [gpuBox, ramBox] : [ramBox, gpuBox];
    const sign = Math.sign(holder.x - other.x);
    const edge = (at: Rect, towards: number) => ({ x: centreOf(at).x + (towards * at.width) / 2, y: centreOf(at).y });
    const start = edge(entry, sign);
    return [
      band(
        { left, right, top, bottom: lower - 8 },
        'The calls that move it',
        move ? ['each with the GPU page’s count'] : [],
      ),
      move
        ? callMarks(move.calls, calls, columns)
        : labelIn({ ...calls, y: calls.y - 6 }, [next, 'None in this step.'], { fill: 'muted' }),
      band({ left, right, top: lower, bottom: floor }, 'A program’s page'),
      card(entry, {
        name: 'page table entry',
        lines: [['Its page table entry'], [entryNote, faults ? 'not present' : 'present']],
      }),
      elbow([start, { x: topOf(holder).x, y: start.y }, topOf(holder)], { dashed: faults }),
      frame(canvas, ramBox, ram, false),
      frame(canvas, gpuBox, gpu, true),
      move && [
        arrow(edge(other, sign), edge(holder, -sign), { sideways: true }),
        text('copied', { x: left + whole / 2, y: centreOf(holder).y - 13, font: 'bold', size: 12, fill: 'selection' }),
      ],
    ];
  }

  const inRam = move
    ? 'The page has come back to RAM, and the GPU’s frame is free again.'
    : 'The program’s page is in RAM. With [[hmm]], the driver can move it to the GPU.';
  const there = faults
    ? 'The program’s page is on the GPU, where the CPU cannot reach it.'
    : 'The program’s page is on the GPU, and the CPU can still reach it.';
  return {
    headline: onGpu ? there : inRam,
    subline:
      'The GPU’s frame has a struct page, so the program’s page table can name it, and the kernel can count its users.',
    leastHeight: (width) => (width < NARROW ? 310 : 236),
    draw,
    asText: () => [
      `The page table entry leads to the ${onGpu ? 'GPU' : 'RAM'} page, and is ${entryNote}.`,
      `The RAM page: ${countOf(ram) ?? 'none'}. The GPU page: ${countOf(gpu) ?? 'none'}.`,
      move
        ? textTable(
            'The calls, in order',
            ['Call', 'The GPU page’s count'],
            move.calls,
            ({ name, count, callback }) => [callback ? `${name}, the driver’s callback` : name, formatCount(count)],
          )
        : next,
    ],
  };
}
