import { type RefCallback, useCallback, useState } from 'react';

interface Size {
  width: number;
  height: number;
}

/** An element's inner size in pixels, which is 0 by 0 until it is measured, and the ref to give it. */
export function useSize(): [Size, RefCallback<Element>] {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const ref = useCallback((element: Element | null) => {
    if (!element) return undefined;
    const measure = () => {
      // A client size is rounded, and half a pixel too much would bring a scroll bar.
      const [width, height] = [element.clientWidth, Math.max(element.clientHeight - 1, 0)];
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [size, ref];
}
