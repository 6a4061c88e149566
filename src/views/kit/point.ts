/** How many of the screen's pixels one of an element's own takes. Presenter mode magnifies the page. */
export const magnificationOf = (element: Element): number => element.currentCSSZoom || 1;

/** Returns a pointer's position in the element's own pixels, which differ from the screen's when it is magnified. */
export function pointIn(element: Element, event: { clientX: number; clientY: number }) {
  const { left, top, width } = element.getBoundingClientRect();
  const magnified = width / element.clientWidth || 1;
  return { x: (event.clientX - left) / magnified, y: (event.clientY - top) / magnified };
}
