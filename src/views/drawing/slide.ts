// When the model or a lesson's step changes, the same struct pages slide from their old places to their new ones.
import { lengthOf, overlaps, type Range } from '../../core/base/runs';
import { clamp } from '../../core/base/units';
import { type Box, centreOf, type Mark, type Rect } from './marks';
import { unchangedIn } from './pairs';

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

/** Stops a group's last slide, whose elements may now show other marks. */
const running = new WeakMap<Element, () => void>();

/**
 * `group` has just been drawn from `marks`. Whatever is new, lies above `still` and did not slide fades in, and numbered
 * steps do so `stepMs` apart.
 */
export function slide(
  group: Element,
  before: readonly Mark[],
  marks: readonly Mark[],
  still: number,
  stepMs = 0,
): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  running.get(group)?.();
  const unchanged = unchangedIn(before, marks);
  const isNew = (index: number) => unchanged[index] === -1;
  const firstStep = Math.min(...marks.flatMap(({ step }, index) => (step !== undefined && isNew(index) ? [step] : [])));
  const animations: Animation[] = [];
  const fading: Element[] = [];
  for (const [index, element] of [...group.children].entries()) {
    const mark = marks[index];
    if (!mark) continue;
    const old = mark.carries && placeOf(before, mark.carries);
    const transform = old && transformFrom(old, mark);
    if (transform) {
      animations.push(
        element.animate({ transform: [transform, 'none'] }, { duration: SLIDE_MS, easing: 'ease-in-out' }),
      );
    } else if ((mark.kind === 'path' || mark.y < still) && isNew(index)) {
      const delay = mark.step === undefined ? 0 : (mark.step - firstStep) * stepMs;
      const timing = { duration: SLIDE_MS, delay, fill: 'backwards' } as const;
      if (delay === 0 && mark.opacity === undefined) fading.push(element);
      else animations.push(element.animate({ opacity: [0, 0, mark.opacity ?? 1] }, timing));
    }
  }
  // Starting an animation for each mark would take most of a frame, so most marks follow one variable (stage.css).
  const setFading = (on: boolean) => {
    for (const element of fading) element.toggleAttribute('data-fading', on);
  };
  setFading(true);
  const fade = group.animate({ '--fade': [0, 0, 1] }, SLIDE_MS);
  fade.onfinish = () => setFading(false);
  running.set(group, () => {
    for (const animation of [fade, ...animations]) animation.cancel();
    setFading(false);
  });
}
