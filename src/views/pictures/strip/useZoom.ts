import { pointer, select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import { type RefObject, useEffect, useEffectEvent } from 'react';
import type { Range } from '../../../core/base/runs';
import type { PhysAddr } from '../../../core/base/units';
import { isZoomed } from '../axis/scale';
import type { Strip } from '../shared/picture';

interface Options {
  strip: Strip;
  /** Gestures that start above this height in the picture are left alone. */
  top: number;
  onViewport(viewport: Range<PhysAddr> | undefined): void;
}

/** Faster than D3's own: there are 30 doublings between a server and a page. */
const wheelDelta = ({ deltaY, deltaMode, ctrlKey }: WheelEvent) =>
  -deltaY * (deltaMode === 0 ? 0.005 : 0.15) * (ctrlKey ? 4 : 1);

const isEmbedded = (element: Element | null) => Boolean(element?.closest('[data-mode="embed"]'));

/**
 * Wheel, drag and pinch. D3 only recognises the gesture: its floats cannot span our addresses, so each event is applied
 * to the bigint viewport as a change from the one before.
 */
export function useZoom(ref: RefObject<HTMLElement | null>, { strip, top, onViewport }: Options): void {
  const { scale, left: gutter } = strip;
  const apply = useEffectEvent((factor: number, shift: number) => {
    // The page may be magnified, and the gesture is in screen pixels.
    const magnified = (ref.current?.getBoundingClientRect().width ?? 0) / (2 * gutter + scale.width) || 1;
    onViewport(scale.transformed(factor, shift / magnified + gutter * (factor - 1)));
  });
  const accepts = useEffectEvent((event: Event) => {
    const point = 'touches' in event ? (event as TouchEvent).touches[0] : event;
    if (pointer(point, ref.current?.firstElementChild)[1] < top) return false;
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

  useEffect(() => {
    if (!ref.current) return undefined;
    const element = select(ref.current);
    let last = zoomIdentity;
    let [factor, shift, frame] = [1, 0, 0];
    // Events can come faster than frames; those of one frame are applied as one.
    const change = (byFactor: number, byShift: number) => {
      [factor, shift] = [factor * byFactor, shift * byFactor + byShift];
      frame ||= requestAnimationFrame(() => {
        apply(factor, shift);
        [factor, shift, frame] = [1, 0, 0];
      });
    };
    const gestures = zoom<HTMLElement, unknown>()
      .filter(accepts)
      .wheelDelta(wheelDelta)
      .clickDistance(4)
      .duration(0)
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
        const ratio = transform.k / last.k;
        change(ratio, transform.x - last.x * ratio);
        last = transform;
      })
      .on('end', () => {
        last = zoomIdentity;
        element.property('__zoom', zoomIdentity);
      });
    const panSideways = (event: WheelEvent) => {
      if (Math.abs(event.deltaX) <= Math.abs(event.deltaY) || isEmbedded(ref.current)) return;
      event.preventDefault();
      change(1, -event.deltaX);
    };
    element.call(gestures).on('wheel.pan', panSideways, { passive: false });
    return () => {
      cancelAnimationFrame(frame);
      element.on('.zoom .pan', null);
    };
  }, [ref]);
}
