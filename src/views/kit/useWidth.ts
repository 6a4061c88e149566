import { type RefCallback, useCallback, useState } from 'react';

/** Returns an element's width in pixels, which is 0 until it is measured, and the ref to put on the element. */
export function useWidth(): [number, RefCallback<Element>] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: Element | null) => {
    if (!element) return undefined;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [width, ref];
}
