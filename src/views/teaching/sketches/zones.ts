// The toy's RAM and its device side by side: each one's zone and free list, and with a selection a struct page of each.
import type { Machine } from '../../../core/analysis';
import { fromUnits, lengthOf, spanOf, subtract } from '../../../core/base/runs';
import { referencesOf } from '../../../core/mm/references';
import { storageFrames } from '../../../lessons/course/figures';
import { box, type Marks, type Rect, text } from '../../drawing/marks';
import { arrow, BAND_MARGIN, BAND_TITLE, band } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import { card, ribbonDown } from '../../pictures/devices/cards';
import type { Picture } from '../../pictures/shared/picture';

const ZONE_HEIGHT = 96;
const LEAST_FIELD = 32;

type Owner = 'ram' | 'device';

function fieldsOf({ config, state }: Machine, owner: Owner, pfn: bigint): string[][] {
  if (owner === 'ram') {
    return [
      ['flags', 'its zone is Normal'],
      ['lru', 'its place in the free list', 'its place in the list'],
      ['mapping', 'whose data it holds'],
      ['_refcount', '0 when nobody uses it'],
    ];
  }
  return [
    ['flags', 'its zone is ZONE_DEVICE'],
    ['pgmap', 'leads to the device’s driver', 'leads to the driver'],
    ['mapping', 'whose data it holds'],
    ['_refcount', `${referencesOf(config, state, pfn)?.count} when nobody uses it`],
  ];
}

function chain(frames: readonly bigint[], row: Rect): Marks {
  const pitch = row.width / frames.length;
  const gap = pitch > 36 ? 18 : 6;
  const y = row.y + row.height / 2;
  return frames.map((pfn, index) => {
    const at = { ...row, x: row.x + index * pitch, width: pitch - gap };
    const link = { colour: 'ink', sideways: true } as const;
    return [
      box({ ...at, fill: 'node0', radius: 3, name: 'free list' }),
      labelIn(at, [`${pfn}`], { size: 12, fill: 'on-tone' }),
      index > 0 && arrow({ x: at.x - gap, y }, { x: at.x, y }, link),
    ];
  });
}

export const zones: Pick<Picture, 'draw' | 'leastHeight'> = {
  leastHeight: () => 2 * BAND_TITLE + 4 * LEAST_FIELD + ZONE_HEIGHT - 6,
  draw({ analysis, guide }, canvas) {
    const { machine, trace } = analysis;
    const { config, state } = machine;
    const { left, right, top, bottom } = canvas;
    const width = (right - left - 2 * BAND_MARGIN - 8) / 2;
    const field = Math.max(Math.min((bottom - top) / 9.5, 48), LEAST_FIELD);
    const pageBottom = top + BAND_TITLE + 4 * field + 6;
    const zoneTop = trace ? pageBottom + 10 : top + (bottom - top - ZONE_HEIGHT) * 0.4;
    const free = subtract(state.ram, storageFrames(analysis)).flatMap((run) =>
      Array.from({ length: Number(lengthOf(run)) }, (_, index) => run.start + BigInt(index)),
    );

    function opened(owner: Owner, x: number, pfn: bigint): Marks {
      return [
        band({ left: x, right: x + width, top, bottom: pageBottom }, `Struct page ${pfn}`),
        fieldsOf(machine, owner, pfn).map(([name = '', ...holds], index) => {
          const at = { x, y: top + BAND_TITLE + index * field, width, height: field - 2 };
          return [
            box({ ...at, fill: 'pages', radius: 3, name: `${owner} ${name}` }),
            labelIn({ ...at, y: at.y - 8 }, [name], { font: 'code', size: 12, fill: 'on-pages' }),
            labelIn({ ...at, y: at.y + 8 }, holds, { size: 12, fill: 'on-pages' }),
          ];
        }),
      ];
    }

    return (['ram', 'device'] as const).map((owner) => {
      const isRam = owner === 'ram';
      const x = isRam ? left : right - width;
      const zone = { x, y: zoneTop, width, height: ZONE_HEIGHT };
      const row = { x, y: zoneTop + BAND_TITLE + 22, width, height: 34 };
      const frames = spanOf(isRam ? state.ram : state.devices);
      const words = isRam ? ['which frames are on it?', '?'] : ['none: its driver hands the frames out', 'none'];
      return [
        trace && opened(owner, x, isRam ? (free[0] ?? 0n) : trace.pfn),
        band(
          { left: x, right: x + width, top: zoneTop, bottom: zoneTop + ZONE_HEIGHT },
          isRam ? 'Zone Normal' : 'ZONE_DEVICE',
          [isRam ? 'online' : 'never online'],
        ),
        ribbonDown(canvas, zone, fromUnits(frames, config.pageSize), isRam ? 'node0' : 'device'),
        text('free list', { x, y: row.y - 12, anchor: 'start', size: 12, fill: 'muted' }),
        isRam && !guide?.without?.includes('answer')
          ? chain(free, row)
          : card(row, {
              lines: [words],
              tone: isRam ? 'node0' : 'device',
              idle: true,
              name: isRam ? 'free list' : 'no free list',
            }),
      ];
    });
  },
};
