import { type ReactNode, useEffect, useRef } from 'react';
import { PARTS, type Part, shows } from '../../screen/parts';
import { useExplorer } from '../../store';
import { Boundary } from './Boundary';

export const useShows = (...parts: readonly Part[]): boolean =>
  useExplorer(({ view }) => parts.some((part) => shows(view, part)));

/** A part of the screen that a view can leave out, and a lesson can point at. */
export function PartBox({ part, children }: { part: Part; children: ReactNode }) {
  const shown = useShows(part);
  const pointer = useExplorer((store) => (store.pointer?.part === part ? store.pointer : undefined));
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const box = ref.current;
    // An embedded page must not scroll, because that would move its host's page.
    if (!pointer || !box?.parentElement || useExplorer.getState().view.mode === 'embed') return;
    // The panel may still be growing when the pointer arrives.
    const observer = new ResizeObserver(() => {
      // When the whole page scrolls, scrolling to the part would move the lesson's text out of sight.
      if (document.documentElement.scrollHeight > window.innerHeight) return;
      (box.querySelector(`[data-step="${pointer.step}"]`) ?? box).scrollIntoView({ block: 'nearest' });
    });
    observer.observe(box.parentElement);
    return () => observer.disconnect();
  }, [pointer]);
  return (
    shown && (
      <div ref={ref} className="part" data-part={part} data-pointed={pointer && (pointer.step ?? 'all')}>
        <Boundary name={PARTS[part]}>{children}</Boundary>
      </div>
    )
  );
}
