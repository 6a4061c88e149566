/**
 * Returns a pointer's position in the element's own pixels, which differ from the screen's when presenter mode
 * magnifies it.
 */
export function pointIn(event: { currentTarget: Element; clientX: number; clientY: number }) {
  const { left, top, width } = event.currentTarget.getBoundingClientRect();
  const magnified = width / event.currentTarget.clientWidth || 1;
  return { x: (event.clientX - left) / magnified, y: (event.clientY - top) / magnified };
}
