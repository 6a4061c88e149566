import type { Machine } from '../../../../core/analysis';
import type { Residence } from '../../../../core/analysis/device-use';
import { formatCount, hex } from '../../../../core/base/format';
import type { Pfn } from '../../../../core/base/units';
import { referencesOf } from '../../../../core/mm/references';
import type { Device } from '../../../../core/mm/state';
import { across, type Box, type Line, ramTone, type Scene } from './scene';

export function hmmScene(machine: Machine, device: Device, { ram, gpu, onGpu, move }: Residence, width: number): Scene {
  const boxWidth = Math.min(width * 0.38, 170);
  const frame = (pfn: Pfn | undefined, side: number, holds: boolean) => {
    const references = pfn === undefined ? undefined : referencesOf(machine.config, machine.state, pfn);
    const state = references?.pins ? ', pinned' : references?.count === 0 ? ', free' : '';
    return {
      x: width / 2 + side * Math.min((width - boxWidth) / 2 - 2, 180),
      y: 92,
      width: boxWidth,
      height: 56,
      address: pfn === undefined ? undefined : hex(pfn),
      note: references && `count ${formatCount(references.count)}${state}`,
      look: holds ? ('lit' as const) : ('idle' as const),
    };
  };
  const ramBox: Box = { ...frame(ram, -1, !onGpu), title: 'RAM page', tone: ramTone(machine, ram) };
  const gpuBox: Box = { ...frame(gpu, 1, onGpu), title: 'GPU page', tone: 'tone-device' };
  const faults = onGpu && device.type === 'private';
  const entry: Box = {
    x: width / 2,
    y: 23,
    width: Math.min(width * 0.46, 200),
    height: 42,
    title: 'Page table entry',
    note: faults ? 'not present: CPU faults' : 'present: CPU reaches it',
    tone: 'tone-plain',
  };
  const [holder, other] = onGpu ? [gpuBox, ramBox] : [ramBox, gpuBox];
  const pointer: Line = {
    points: [
      [entry.x + (Math.sign(holder.x - entry.x) * entry.width) / 2, entry.y],
      [holder.x, entry.y],
      [holder.x, holder.y - holder.height / 2],
    ],
    look: faults ? 'planned' : 'lit',
  };
  return {
    height: 123,
    description: `The page table entry leads to the ${holder.title} (${holder.note ?? 'none is free'}), and is ${entry.note}. The ${other.title}: ${other.note ?? 'none'}.`,
    boxes: [entry, ramBox, gpuBox],
    lines: move ? [pointer, across(other, holder, true)] : [pointer],
    labels: move ? [{ at: [width / 2, holder.y - 13], text: 'copied', strong: true }] : [],
  };
}
