// What the zoom buttons and the keys do.
import { contains, type Range } from '../../../core/base/runs';
import { type Bytes, max, type Pfn, type PhysAddr } from '../../../core/base/units';
import { FEWEST_PAGES, type Scale, zoomedAbout } from './scale';

const ZOOM_STEP = 4;
const PAN_STEP = 0.2;

export function navigation(scale: Scale, selection: Pfn | undefined, pageSize: Bytes) {
  const selected = selection === undefined ? undefined : selection * pageSize + pageSize / 2n;
  const focus = selected !== undefined && contains(scale.visible, selected) ? selected : scale.address(scale.width / 2);
  return {
    zoomIn: () => zoomedAbout(scale, scale.x(focus), ZOOM_STEP),
    zoomOut: () => zoomedAbout(scale, scale.x(focus), 1 / ZOOM_STEP),
    left: () => scale.transformed(1, scale.width * PAN_STEP),
    right: () => scale.transformed(1, -scale.width * PAN_STEP),
    all: () => undefined,
    pages(): Range<PhysAddr> {
      const start = max((selected ?? focus) / pageSize - FEWEST_PAGES / 2n, 0n) * pageSize;
      return { start, end: start + FEWEST_PAGES * pageSize };
    },
  };
}

export type Move = keyof ReturnType<typeof navigation>;

export const KEY_MOVES: Record<string, Move> = {
  '+': 'zoomIn',
  '=': 'zoomIn',
  '-': 'zoomOut',
  ArrowLeft: 'left',
  ArrowRight: 'right',
  '0': 'all',
  Home: 'all',
  p: 'pages',
  P: 'pages',
  // Presenter mode takes the digits for itself.
  '1': 'pages',
};

/** The PFN a few pixels to one side, and at least the next one. */
export function nudged(scale: Scale, selection: Pfn | undefined, direction: 1 | -1, pageSize: Bytes): Pfn {
  if (selection === undefined) return scale.address(scale.width / 2) / pageSize;
  const pfn = scale.address(scale.x(selection * pageSize + pageSize / 2n) + 6 * direction) / pageSize;
  return pfn === selection ? max(selection + BigInt(direction), 0n) : pfn;
}
