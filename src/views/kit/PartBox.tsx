import type { ReactNode } from 'react';
import { PARTS, type Part, shows } from '../../screen/parts';
import { useExplorer } from '../../store';
import { Boundary } from './Boundary';

export const useShows = (...parts: readonly Part[]): boolean =>
  useExplorer(({ view }) => parts.some((part) => shows(view, part)));

/** A part of the screen that a view can leave out, and a lesson can point at. */
export function PartBox({ part, children }: { part: Part; children: ReactNode }) {
  const shown = useShows(part);
  const pointed = useExplorer((store) => store.pointer?.part === part);
  return (
    shown && (
      <div className="part" data-part={part} data-pointed={pointed || undefined}>
        <Boundary name={PARTS[part]}>{children}</Boundary>
      </div>
    )
  );
}
