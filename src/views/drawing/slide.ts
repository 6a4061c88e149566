// When the model or a lesson's step changes, the same struct pages slide from their old places to their new ones.
import { lengthOf, overlaps, type Range } from '../../core/base/runs';
import { clamp } from '../../core/base/units';
import { type Box, centreOf, type Mark, type Rect } from './marks';

const SLIDE_MS = 600;

type Carrier = Box & { carries: Range };

function xOf({ x, width, carries }: Carrier, pfn: bigint): number {
  return x + (width * Number(clamp(pfn, carries.start, carries.end) - carries.start)) / Number(lengthOf(carries));
}

/** Where the struct pages of some PFNs were drawn, if they were. */
export function placeOf(marks: readonly Mark[], pfns: Range): Rect | undefined {
  const old = marks.filter((mark): mark is Carrier => {
    return mark.kind === 'box' && mark.carries !== undefined && overlaps(mark.carries, pfns);
  });
  const first = old[0];
  // A comparison draws the same struct pages in several rows. The first row counts.
  const last = old.findLast(({ y }) => y === first?.y);
  if (!first || !last) return undefined;
  const x = xOf(first, pfns.start);
  return { x, y: first.y, width: Math.max(xOf(last, pfns.end) - x, 1), height: first.height };
}

function transformFrom(old: Rect, mark: Mark): string | undefined {
  if (mark.kind === 'path') return undefined;
  if (mark.kind === 'text') return `translate(${centreOf(old).x - mark.x}px, ${centreOf(old).y - mark.y}px)`;
  const [scaleX, scaleY] = [old.width / Math.max(mark.width, 1), old.height / mark.height];
  return `translate(${old.x - mark.x * scaleX}px, ${old.y - mark.y * scaleY}px) scale(${scaleX}, ${scaleY})`;
}

export interface DrawnMark {
  mark: Mark;
  node: Element;
  /** The last redraw added or changed it. */
  isNew: boolean;
}

export interface Motion {
  /** Nothing below this height fades. */
  still: number;
  /** Numbered steps fade in this far apart. */
  stepMs: number;
}

export const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** The slide that each group is in. A new one stops it, since its elements may now show other marks. */
const running = new WeakMap<Element, () => void>();

/** Starting an animation for each mark would take most of a frame, so most marks follow one variable (stage.css). */
const fadeWithGroup = (node: Element) => node.setAttribute('data-fading', '');

/** `group` has just been redrawn. Whatever is new and did not slide fades in. */
export function slide(
  group: Element,
  shownBefore: readonly DrawnMark[],
  shown: readonly DrawnMark[],
  { still, stepMs }: Motion,
): void {
  running.get(group)?.();
  const before = shownBefore.map(({ mark }) => mark);
  const firstStep = Math.min(...shown.flatMap(({ mark, isNew }) => (isNew ? (mark.step ?? []) : [])));
  const animations: Animation[] = [];
  for (const { mark, node, isNew } of shown) {
    const old = mark.carries && placeOf(before, mark.carries);
    const transform = old && transformFrom(old, mark);
    if (transform) {
      animations.push(node.animate({ transform: [transform, 'none'] }, { duration: SLIDE_MS, easing: 'ease-in-out' }));
    } else if ((mark.kind === 'path' || mark.y < still) && isNew) {
      const delay = mark.step === undefined ? 0 : (mark.step - firstStep) * stepMs;
      const timing = { duration: SLIDE_MS, delay, fill: 'backwards' } as const;
      if (delay === 0 && mark.opacity === undefined) fadeWithGroup(node);
      else animations.push(node.animate({ opacity: [0, 0, mark.opacity ?? 1] }, timing));
    }
  }
  const fade = group.animate({ '--fade': [0, 0, 1] }, SLIDE_MS);
  const endFade = () => {
    for (const node of group.querySelectorAll('[data-fading]')) node.removeAttribute('data-fading');
  };
  fade.onfinish = endFade;
  running.set(group, () => {
    for (const animation of [fade, ...animations]) animation.cancel();
    endFade();
  });
}

/** Texts that were added after a slide began fade in with the rest, if that is still going on. */
export function joinFade(group: Element, shown: readonly DrawnMark[], still: number): void {
  if (!group.querySelector('[data-fading]')) return;
  for (const { mark, node, isNew } of shown) {
    if (isNew && mark.kind === 'text' && mark.y < still && mark.opacity === undefined) fadeWithGroup(node);
  }
}
