import { useEffect } from 'react';
import { useExplorer } from '../../../store';

export interface Fitting {
  /** The elements to magnify, each on its own, through their `--zoom`. */
  selector: string;
  /** The largest and the smallest magnification. */
  bounds(): [most: number, least: number];
  overflows(element: HTMLElement): boolean;
}

const STEP = 0.97;

function fit(element: HTMLElement, { bounds, overflows }: Fitting, mayGrow: boolean): void {
  const [most, least] = bounds();
  // The lanes are redrawn for a new width only later; this is the height that they will then have.
  const pictures = [...element.querySelectorAll<SVGSVGElement>('.lanes-picture')];
  for (const picture of pictures) picture.style.height = `${picture.viewBox.baseVal.height}px`;
  let zoom = (!mayGrow && Number(element.style.getPropertyValue('--zoom'))) || most;
  for (;;) {
    element.style.setProperty('--zoom', String(zoom));
    if (zoom <= least || !overflows(element)) break;
    zoom = Math.max(least, zoom * STEP);
  }
  for (const picture of pictures) picture.style.height = '';
}

/** Magnifies panels as far as they fit. Only a new screen lets them grow again, so they cannot flutter. */
export function useFit(fitting: Fitting): void {
  useEffect(() => {
    const elements = () => document.querySelectorAll<HTMLElement>(fitting.selector);
    let [frame, mayGrow] = [0, false];
    // Contents can also grow with no new element, as when a stylesheet arrives or a picture is redrawn.
    const sizes = new ResizeObserver(() => refit(false));
    const watched = new WeakSet<Element>();
    function watch(element: Element) {
      if (!watched.has(element)) sizes.observe(element);
      watched.add(element);
    }
    function refit(grow: boolean) {
      mayGrow ||= grow;
      frame ||= requestAnimationFrame(() => {
        for (const element of elements()) {
          fit(element, fitting, mayGrow);
          [element, ...element.querySelectorAll('.panel, .part')].forEach(watch);
        }
        [frame, mayGrow] = [0, false];
      });
    }
    const afresh = () => refit(true);
    const observer = new MutationObserver(() => refit(false));
    observer.observe(document.body, { childList: true, subtree: true });
    const unsubscribe = useExplorer.subscribe((now, before) => {
      const changed = (['show', 'tab', 'lesson', 'revealed', 'stop', 'compare'] as const).some(
        (key) => now.view[key] !== before.view[key],
      );
      if (changed || (!now.draft && now.analysis?.scenario !== before.analysis?.scenario)) afresh();
    });
    window.addEventListener('resize', afresh);
    afresh();
    return () => {
      observer.disconnect();
      sizes.disconnect();
      unsubscribe();
      window.removeEventListener('resize', afresh);
      cancelAnimationFrame(frame);
      for (const element of elements()) element.style.removeProperty('--zoom');
    };
  }, [fitting]);
}
