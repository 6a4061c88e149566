// D3's zoom brings its transitions and colours along, so this file is fetched only where it can be of use.
import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';

/**
 * Reports each move of a drag or a pinch as a change from the one before, because D3's floats cannot span our addresses.
 * Returns the function that stops it.
 */
export function watchPanAndPinch(
  target: HTMLElement,
  accepts: (event: Event) => boolean,
  onChange: (factor: number, shift: number) => void,
): () => void {
  const element = select(target);
  let last = zoomIdentity;
  const gestures = zoom<HTMLElement, unknown>()
    .filter(accepts)
    .clickDistance(4)
    .duration(0)
    .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
      const ratio = transform.k / last.k;
      onChange(ratio, transform.x - last.x * ratio);
      last = transform;
    })
    .on('end', () => {
      last = zoomIdentity;
      element.property('__zoom', zoomIdentity);
    });
  element.call(gestures).on('wheel.zoom', null);
  return () => void element.on('.zoom', null);
}
