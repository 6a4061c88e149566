import { type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Range } from '../../../core/base/runs';
import type { PhysAddr } from '../../../core/base/units';
import { pointIn } from '../../kit/point';
import { isZoomed } from '../axis/scale';
import type { Strip } from '../shared/picture';

interface Options {
  strip: Strip;
  /** Gestures that start above this height in the picture are left alone. */
  top: number;
  onViewport(viewport: Range<PhysAddr> | undefined): void;
}

/** The wheel zooms quickly, because there are 30 doublings between a server and a page. */
const wheelDelta = ({ deltaY, deltaMode, ctrlKey }: WheelEvent) =>
  -deltaY * (deltaMode === 0 ? 0.005 : 0.15) * (ctrlKey ? 4 : 1);

/** The controls that lie over the picture keep their own clicks and gestures. */
export const isOnPicture = (target: EventTarget | null): boolean =>
  target instanceof Element && target.closest('.stage-surface, .edit-surface') !== null;

const isEmbedded = (element: Element | null) => Boolean(element?.closest('[data-mode="embed"]'));

/** Zooms and pans the strip by wheel, drag and pinch. */
export function useZoom(ref: RefObject<HTMLElement | null>, { strip, top, onViewport }: Options): void {
  const { scale, left: gutter } = strip;
  const apply = useEffectEvent((factor: number, shift: number) => {
    // The page may be magnified, and the gesture is in screen pixels.
    const magnified = (ref.current?.getBoundingClientRect().width ?? 0) / (2 * gutter + scale.width) || 1;
    onViewport(scale.transformed(factor, shift / magnified + gutter * (factor - 1)));
  });
  const accepts = useEffectEvent((event: Event) => {
    const point = 'touches' in event ? (event as TouchEvent).touches[0] : (event as MouseEvent);
    if (!point || !ref.current || pointIn(ref.current, point).y < top || !isOnPicture(event.target)) return false;
    // In a frame, the plain wheel and one finger belong to the host's page.
    const embedded = isEmbedded(ref.current);
    if (embedded && event instanceof WheelEvent) return event.ctrlKey || event.metaKey;
    if (event instanceof WheelEvent) return Math.abs(event.deltaY) >= Math.abs(event.deltaX);
    const touches = 'touches' in event ? (event as TouchEvent).touches.length : 0;
    if (touches > 1) return true;
    if (embedded && touches === 1) return false;
    const editing = event.target instanceof Element && event.target.closest('.edit-surface');
    // With nothing to pan, one finger scrolls the page.
    return isZoomed(scale) && !editing && !(event as MouseEvent).button;
  });

  // Events can come faster than frames, so those of one frame are applied as one.
  const pending = useRef({ factor: 1, shift: 0, frame: 0 });
  const change = useEffectEvent((byFactor: number, byShift: number) => {
    const { factor, shift, frame } = pending.current;
    const flush = () => {
      apply(pending.current.factor, pending.current.shift);
      pending.current = { factor: 1, shift: 0, frame: 0 };
    };
    pending.current = {
      factor: factor * byFactor,
      shift: shift * byFactor + byShift,
      frame: frame || requestAnimationFrame(flush),
    };
  });

  useEffect(() => {
    const element = ref.current;
    const onWheel = (event: WheelEvent) => {
      if (accepts(event)) {
        const factor = 2 ** wheelDelta(event);
        change(factor, (event.clientX - (element?.getBoundingClientRect().left ?? 0)) * (1 - factor));
      } else if (Math.abs(event.deltaX) > Math.abs(event.deltaY) && !isEmbedded(element)) change(1, -event.deltaX);
      else return;
      event.preventDefault();
    };
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => {
      cancelAnimationFrame(pending.current.frame);
      pending.current = { factor: 1, shift: 0, frame: 0 };
      element?.removeEventListener('wheel', onWheel);
    };
  }, [ref]);

  // A mouse has nothing to pan until the strip is zoomed, but fingers can pinch at once.
  const [wanted, setWanted] = useState(navigator.maxTouchPoints > 0);
  if (!wanted && isZoomed(scale)) setWanted(true);
  useEffect(() => {
    const element = ref.current;
    if (!element || !wanted) return undefined;
    element.dataset.loading = '';
    const watching = import('./pan-and-pinch')
      .then(({ watchPanAndPinch }) => watchPanAndPinch(element, accepts, change))
      // If it cannot be fetched, the keys and the buttons still pan.
      .catch(() => undefined)
      .finally(() => delete element.dataset.loading);
    return () => void watching.then((stop) => stop?.());
  }, [ref, wanted]);
}
