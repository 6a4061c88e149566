import type { Machine } from '../../../../core/analysis';
import { formatCount, hex } from '../../../../core/base/format';
import type { Pfn } from '../../../../core/base/units';
import { referencesOf } from '../../../../core/mm/references';
import type { Device } from '../../../../core/mm/state';
import { across, type Box, type Label, ramTone, type Scene } from './scene';

const ROWS = { pageCache: 48, dax: 134 };
const BOX_HEIGHT = 54;

export function pmemScene(machine: Machine, device: Device, pfn: Pfn, width: number): Scene {
  const { use } = machine.outcome;
  const read = use?.kind === 'read' && use.pfn === pfn ? use : undefined;
  const count = formatCount(referencesOf(machine.config, machine.state, pfn)?.count ?? 0);
  const boxWidth = Math.min(width * 0.255, 136);
  const box = (
    via: keyof typeof ROWS,
    column: number,
    facts: Pick<Box, 'title' | 'address' | 'note' | 'tone'>,
  ): Box => ({
    ...facts,
    x: width / 2 + (column - 1) * ((width - boxWidth) / 2 - 2),
    y: ROWS[via],
    width: boxWidth,
    height: BOX_HEIGHT,
    look: read?.via === via ? 'lit' : via === 'pageCache' && device.type === 'devdax' ? 'idle' : undefined,
  });
  const cached = read?.via === 'pageCache';
  const direct = read?.via === 'dax';
  const page = { title: 'pmem page', address: hex(pfn), tone: 'tone-device' } as const;
  const tone = ramTone(machine, read?.cachePage);

  const source = box('pageCache', 0, { ...page, note: 'a disk block' });
  const cache = box('pageCache', 1, {
    title: 'Page cache',
    address: read?.cachePage === undefined ? undefined : hex(read.cachePage),
    note: cached ? 'example' : 'in RAM',
    tone,
  });
  const buffer = box('pageCache', 2, { title: 'Buffer', note: 'in RAM', tone });
  const process = box('dax', 0, { title: 'Process', note: 'DAX mapping', tone: 'tone-plain' });
  const during = direct ? `${count} → ${formatCount(read.countDuring)} → ${count}` : `count ${count}`;
  const target = box('dax', 1, { ...page, note: during });
  const disk = box('dax', 2, { title: 'Other disk', note: 'direct I/O', tone: 'tone-plain' });

  const between = (a: Box, b: Box, text: string, strong: boolean): Label => ({
    at: [(a.x + b.x) / 2, a.y - 13],
    text,
    strong,
  });
  const heading = (y: number, text: string): Label => ({ at: [2, y - 38], text, anchor: 'start', strong: true });
  const cacheHeading =
    device.type === 'devdax' ? 'Device DAX has no page cache' : 'Through the page cache: the CPU copies twice';
  return {
    height: 164,
    description: `${cacheHeading}. With DAX, another disk transfers straight into pmem page ${hex(pfn)}: ${during}.`,
    boxes: [source, cache, buffer, process, target, disk],
    lines: [
      across(source, cache, cached),
      across(cache, buffer, cached),
      across(process, target, direct),
      across(disk, target, direct),
    ],
    labels: [
      heading(ROWS.pageCache, cacheHeading),
      heading(ROWS.dax, 'With DAX: the CPU copies nothing'),
      between(source, cache, 'copy', cached),
      between(cache, buffer, 'copy', cached),
      between(process, target, 'maps', direct),
      between(target, disk, 'DMA', direct),
    ],
  };
}
