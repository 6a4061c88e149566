// Which addresses the hand means during a drag. Moving right never gives a lower one.
import { clip, lengthOf, type Range, spanOf, totalLength, touching } from '../../../core/base/runs';
import { max, min, type PhysAddr } from '../../../core/base/units';
import type { Axis, Segment } from '../../../screen/axis';
import { within } from '../../drawing/marks';
import { positionOf } from '../axis/axis';
import { isZoomed, type Pixels, type Scale } from '../axis/scale';
import { OPENED_FOLD } from '../axis/ticks';

/** The hand snaps to one address in each notch, which is about a fingertip wide. */
const NOTCH = 12;
const NARROWEST_NOTCH = 2;
/** Past the end, this many pixels double the distance, if the window has room for them. */
const DOUBLING = { least: 6, most: 24 };

/** Pixels over which the addresses grow ever faster. */
interface Curve extends Range<PhysAddr>, Pixels {
  pixelsPerDoubling: number;
}

export interface Ruler {
  address(x: number): PhysAddr;
  /** The addresses of the notch that holds `x`. Notches do not overlap. */
  notch(x: number): Range<PhysAddr>;
}

/** `reach` is the furthest that the hand can go, in the scale's pixels. */
export function rulerOf(scale: Scale, reach: number): Ruler {
  const { axis, visible, width } = scale;
  const limit = spanOf(axis.segments).end;
  const base = Number(max(totalLength(scale.pieces.filter(({ folded }) => !folded)), 1n));
  const doublingsIn = (range: Range) => Math.log2(1 + Number(lengthOf(range)) / base);
  const folds = clip(axis.folds, visible)
    .map(({ start, end }) => ({ start, end, x0: scale.x(start), x1: scale.x(end) }))
    .filter(({ x0, x1 }) => x1 - x0 < OPENED_FOLD);
  const last = folds.at(-1)?.end === visible.end ? folds.pop() : undefined;
  const beyond = { start: last?.start ?? visible.end, end: limit, x0: last?.x0 ?? width, x1: Infinity };
  const curves: Curve[] = [
    ...folds.map((fold) => ({ ...fold, pixelsPerDoubling: (fold.x1 - fold.x0) / doublingsIn(fold) })),
    {
      ...beyond,
      pixelsPerDoubling: within((reach - beyond.x0) / (doublingsIn(beyond) || 1), DOUBLING.least, DOUBLING.most),
    },
  ];

  function along({ start, end, x0, pixelsPerDoubling }: Curve, x: number): PhysAddr {
    const distance = base * (2 ** Math.min((x - x0) / pixelsPerDoubling, 64) - 1);
    return min(start + BigInt(Math.floor(distance)), end);
  }

  /** A curve, or the stretch to scale that leads up to one. */
  function stretchAt(x: number) {
    const index = curves.findIndex(({ x1 }) => x < x1);
    const [before, curve] = [curves[index - 1], curves[index] as Curve];
    if (x >= curve.x0) {
      const notch = within(curve.pixelsPerDoubling * 0.75, NARROWEST_NOTCH, 1.5 * NOTCH);
      return { ...curve, origin: curve.x0, notch, address: (at: number) => along(curve, at) };
    }
    const address = (at: number) => min(max(scale.address(at), before?.end ?? 0n), curve.start);
    return { x1: curve.x0, origin: before?.x1 ?? 0, notch: NOTCH, address };
  }

  return {
    address: (x) => stretchAt(x).address(x),
    notch(x) {
      const { origin, x1, notch, address } = stretchAt(x);
      const index = Math.floor((x - origin) / notch);
      const edge = (at: number) => address(Math.min(origin + at * notch, x1));
      return { start: edge(index), end: edge(index + 1) };
    },
  };
}

/** Of the fold's width, the share that a thing inside it gets. */
const SHARE_OF_FOLD = 0.4;

/** The scale's axis, opened under the hand if `thing` has gone into a fold. All outside that fold stays where it is. */
export function openedFor(scale: Scale, thing: Range<PhysAddr>, x: number): Axis {
  const { axis } = scale;
  const fold = touching(axis.folds, thing).find(({ start, end }) => start < thing.start && thing.end < end);
  if (!fold || isZoomed(scale)) return axis;
  const [x0, x1] = [scale.x(fold.start), scale.x(fold.end)];
  const before = within((x - x0) / (x1 - x0) - SHARE_OF_FOLD / 2, 0.05, 0.95 - SHARE_OF_FOLD);
  const [from, to] = [positionOf(axis, fold.start), positionOf(axis, fold.end)];
  const at = (share: number) => from + BigInt(Math.round(Number(to - from) * share));
  const [low, high] = [
    { start: fold.start, end: thing.start },
    { start: thing.end, end: fold.end },
  ];
  const segments: Segment[] = [
    { ...low, folded: true },
    { start: thing.start, end: thing.end, folded: false },
    { ...high, folded: true },
  ];
  const edges = [from, at(before), at(before + SHARE_OF_FOLD), to];
  const places = segments.map((_, index) => ({ start: edges[index] as bigint, end: edges[index + 1] as bigint }));
  const first = axis.segments.findIndex(({ start }) => start === fold.start);
  const count = touching(axis.segments, fold).length;
  return {
    segments: axis.segments.toSpliced(first, count, ...segments),
    places: axis.places.toSpliced(first, count, ...places),
    folds: axis.folds.flatMap((each) =>
      each === fold
        ? [
            { ...low, gap: { start: fold.gap.start, end: thing.start } },
            { ...high, gap: { start: thing.end, end: fold.gap.end } },
          ]
        : each,
    ),
  };
}
