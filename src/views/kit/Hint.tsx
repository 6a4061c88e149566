import { type ReactNode, useEffect, useId, useLayoutEffect, useRef, useState } from 'react';
import { magnificationOf } from './point';

const MARGIN = 8;

/** The bubble opens in the top layer, so that no scrolling panel clips it. */
function Bubble({ id, anchor, children }: { id: string; anchor: HTMLElement; children: ReactNode }) {
  const ref = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const bubble = ref.current;
    if (!bubble) return;
    bubble.showPopover();
    const place = () => {
      const zoom = magnificationOf(anchor);
      const { left, top, bottom } = anchor.getBoundingClientRect();
      const { width, height } = bubble.getBoundingClientRect();
      const fitsBelow = bottom + height + MARGIN < window.innerHeight;
      bubble.style.left = `${Math.max(MARGIN, Math.min(left, window.innerWidth - width - MARGIN)) / zoom}px`;
      bubble.style.top = `${(fitsBelow ? bottom : top - height) / zoom}px`;
    };
    place();
    // Taking the focus can scroll the anchor into view after the bubble has opened.
    window.addEventListener('scroll', place, true);
    return () => window.removeEventListener('scroll', place, true);
  }, [anchor]);
  return (
    <span ref={ref} id={id} role="tooltip" popover="manual" className="hint">
      {children}
    </span>
  );
}

/** Text that explains itself on hover, focus or tap: a term's meaning, or a figure's arithmetic. */
export function Hint({ text, children }: { text: ReactNode; children: ReactNode }) {
  const id = useId();
  const [anchor, setAnchor] = useState<HTMLElement>();
  const show = ({ currentTarget }: { currentTarget: HTMLElement }) => setAnchor(currentTarget);
  const hide = () => setAnchor(undefined);
  useEffect(() => {
    if (!anchor) return undefined;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      // Escape closes only the hint, and not a dialog around it.
      event.preventDefault();
      setAnchor(undefined);
    };
    // A touch elsewhere does not always take the focus away.
    const onPointerDown = ({ target }: PointerEvent) => anchor.contains(target as Node) || setAnchor(undefined);
    window.addEventListener('keydown', onKeyDown, options);
    window.addEventListener('pointerdown', onPointerDown, options);
    return () => listening.abort();
  }, [anchor]);
  return (
    <span
      onPointerEnter={(event) => event.pointerType === 'mouse' && show(event)}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && hide()}
    >
      <button
        type="button"
        className="inline-button hinted"
        aria-describedby={anchor && id}
        onFocus={show}
        onClick={show}
        onBlur={hide}
      >
        {children}
      </button>
      {anchor && (
        <Bubble id={id} anchor={anchor}>
          {text}
        </Bubble>
      )}
    </span>
  );
}
