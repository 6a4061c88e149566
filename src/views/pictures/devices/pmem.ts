// Two ways to use a page of persistent memory: copied through the page cache, or mapped with DAX.
import type { Analysis } from '../../../core/analysis';
import { pageToUse } from '../../../core/analysis/device-use';
import { formatCount } from '../../../core/base/format';
import { referencesOf } from '../../../core/mm/references';
import type { Device } from '../../../core/mm/state';
import { formatPfn } from '../../../core/words/numbers';
import { bottomOf, type Marks, type Point, text, topOf, within } from '../../drawing/marks';
import { arrow, BAND_MARGIN, BAND_TITLE, band, midway } from '../../drawing/shapes';
import type { Canvas } from '../shared/picture';
import { type Aspect, around, arrowDown, card, floorOf, middleOf, ramTone } from './cards';

function flow(from: Point, to: Point, words: string, lit: boolean): Marks {
  const { x, y } = midway(from, to);
  return [
    arrow(from, to, { colour: lit ? 'selection' : 'edge' }),
    text(words, { x: x + 8, y, anchor: 'start', size: 12, font: 'bold', fill: lit ? 'selection' : 'muted' }),
  ];
}

export function pmemAspect({ machine, trace }: Analysis, device: Device): Aspect {
  const { config, state, outcome } = machine;
  const pfn = pageToUse(machine, device, trace?.pfn);
  const read = outcome.use?.kind === 'read' && outcome.use.pfn === pfn ? outcome.use : undefined;
  const [cached, direct] = [read?.via === 'pageCache', read?.via === 'dax'];
  const count = formatCount(referencesOf(config, state, pfn)?.count ?? 0);
  const counts = read && direct ? `${count} → ${formatCount(read.countDuring)} → ${count}` : count;
  const frame = [`frame ${formatPfn(config, pfn)}`, formatPfn(config, pfn)];
  const noCache = device.type === 'devdax';

  function draw(canvas: Canvas): Marks {
    const { left, right, top } = canvas;
    const floor = floorOf(canvas);
    const half = (right - left - 2 * BAND_MARGIN - 8) / 2;
    const room = floor - BAND_MARGIN - top - BAND_TITLE;
    const [width, height] = [Math.min(half, within(half * 0.6, 170, 320)), within(room * 0.22, 40, 100)];
    const row = (index: number) => top + BAND_TITLE + height / 2 + (index * (room - height)) / 2;
    const inRow = (index: number) => around({ x: left + half / 2, y: row(index) }, width, height);
    const [buffer, cache, source] = [inRow(0), inRow(1), inRow(2)];
    const pair = Math.min(half / 2 - 4, 220);
    const centre = right - half / 2;
    const beside = (side: number) => around({ x: centre + side * (pair / 2 + 4), y: row(0) }, pair, height);
    const [process, disk] = [beside(-1), beside(1)];
    const target = {
      ...source,
      x: centre - Math.min(half, width * 1.3) / 2,
      width: Math.min(half, width * 1.3),
      y: source.y - 24,
      height: height + 24,
    };
    const tone = ramTone(machine, read?.cachePage);
    const cachePage = read?.cachePage === undefined ? undefined : formatPfn(config, read.cachePage);
    const into = (from: Point, words: string) => flow(from, { x: from.x, y: target.y }, words, direct);
    return [
      band(
        { left, right: left + half, top, bottom: floor },
        'Page cache',
        noCache ? ['device DAX has none', 'none'] : ['the CPU copies twice', '2 copies'],
      ),
      band({ left: right - half, right, top, bottom: floor }, 'DAX', ['the CPU copies nothing', 'no copy']),
      card(buffer, { tone, idle: noCache, lines: [['The program’s buffer', 'Buffer'], ['in RAM']] }),
      card(cache, {
        name: 'page cache',
        tone,
        idle: noCache,
        lines: [['Page cache'], cachePage ? [`frame ${cachePage} (example)`, `${cachePage} (e.g.)`] : ['in RAM']],
      }),
      card(source, { tone: 'device', idle: noCache, lines: [['pmem, used as a disk', 'pmem'], frame] }),
      flow(topOf(source), bottomOf(cache), 'copy', cached),
      flow(topOf(cache), bottomOf(buffer), 'copy', cached),
      card(process, {
        name: 'program',
        lines: [
          ['The program', 'Program'],
          ['a DAX mapping', 'DAX'],
        ],
      }),
      card(disk, { name: 'disk', lines: [['Another disk', 'A disk'], ['direct I/O']] }),
      card(target, {
        tone: 'device',
        name: 'dax page',
        lines: [['pmem, used as memory', 'pmem'], frame],
        page: [`its struct page: count ${counts}`, `count ${counts}`, counts],
      }),
      into(bottomOf(process), 'maps'),
      into(bottomOf(disk), direct && half > 400 ? 'DMA, while pinned' : 'DMA'),
      arrowDown(canvas, bottomOf(cached ? source : target), middleOf(machine, pfn), {
        colour: read ? 'selection' : 'edge',
      }),
    ];
  }

  return {
    headline: cached
      ? 'Read through the [[page cache]], the data is copied twice on its way to the program.'
      : direct
        ? `The disk wrote straight into pmem, while a [[pin]] held its count at ${formatCount(read?.countDuring ?? 0)}.`
        : 'With [[DAX]], a program maps the pmem frame itself, and nothing is copied.',
    subline: 'A frame must be pinned while a device transfers to it. The [[pin]] is counted in its struct page.',
    leastHeight: () => 226,
    draw,
    asText: () => [
      noCache
        ? 'Device DAX has no page cache.'
        : 'The CPU copies from pmem to the page cache, and from there to the program’s buffer.',
      `With DAX the program maps ${frame[0]}, and another disk transfers straight into it. Its count: ${counts}.`,
    ],
  };
}
