// Cards and menus that open from a button. The browser closes them on Escape or on a click elsewhere.
import {
  type ComponentProps,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { Loading } from './Boundary';
import { magnificationOf } from './point';

const MARGIN = 8;

interface Props {
  /** What a screen reader calls the card. */
  name: string;
  button: ComponentProps<'button'>;
  /** In pixels. A narrower screen narrows it. */
  width: number;
  /** The card lines up with the button's right edge instead of its left. */
  toLeft?: boolean;
  /** A selector for the controls that can be used while the card stays open. */
  staysFor?: string;
  card?: ComponentProps<'div'>;
  /** They are drawn only while the card is open. */
  children: ReactNode;
}

/** Under the button, or over it if the button is in the lower half of the screen. */
function placeBeside(button: HTMLElement, width: number, toLeft: boolean | undefined): CSSProperties {
  const zoom = magnificationOf(button);
  const { left, right, top, bottom } = button.getBoundingClientRect();
  const [screenWidth, screenHeight] = [window.innerWidth / zoom, window.innerHeight / zoom];
  const fitted = Math.min(width, screenWidth - 2 * MARGIN);
  const wanted = toLeft ? right / zoom - fitted : left / zoom;
  const below = top < window.innerHeight / 2;
  const offset = (below ? bottom / zoom : screenHeight - top / zoom) + MARGIN / 2;
  return {
    width: fitted,
    left: Math.max(MARGIN, Math.min(wanted, screenWidth - fitted - MARGIN)),
    [below ? 'top' : 'bottom']: offset,
    maxHeight: screenHeight - offset - MARGIN,
  };
}

export function Popover({ name, button, width, toLeft, staysFor, card, children }: Props) {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const [place, setPlace] = useState<CSSProperties>();
  const open = place !== undefined;
  const isOutside = (target: EventTarget | null) =>
    target instanceof Element && target !== opener.current && !target.closest(`[id="${id}"], ${staysFor ?? ':not(*)'}`);
  const close = () => document.getElementById(id)?.hidePopover();
  useEffect(() => {
    if (!open) return undefined;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    window.addEventListener('focusin', ({ target }) => isOutside(target) && close(), options);
    if (staysFor) {
      window.addEventListener('pointerdown', ({ target }) => isOutside(target) && close(), options);
      window.addEventListener(
        'keydown',
        (event) => event.key === 'Escape' && !event.defaultPrevented && close(),
        options,
      );
    }
    return () => listening.abort();
  }, [open]);
  return (
    <>
      <button ref={opener} type="button" popoverTarget={id} aria-expanded={open} {...button} />
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset is for a form's fields */}
      <div
        id={id}
        popover={staysFor ? 'manual' : 'auto'}
        role="group"
        aria-label={name}
        className="popover"
        style={place}
        onBeforeToggle={({ newState, target, currentTarget }) => {
          if (target !== currentTarget) return;
          // Closing takes the contents away, and the focus would be lost with them.
          if (currentTarget.matches(':focus-within')) opener.current?.focus();
          setPlace(newState === 'open' && opener.current ? placeBeside(opener.current, width, toLeft) : undefined);
        }}
        {...card}
      >
        {open && <Loading>{children}</Loading>}
      </div>
    </>
  );
}

const itemsOf = (menu: Element) =>
  [...menu.querySelectorAll<HTMLElement>('button:enabled')].filter((item) => item.offsetWidth > 0);

function moveInMenu(event: KeyboardEvent<HTMLElement>) {
  const items = itemsOf(event.currentTarget);
  const at = items.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
}

/** Closing gives the focus back to the menu's button, where a dialog that the item opened will later return it. */
function closeOnChoice({ target, currentTarget }: MouseEvent<HTMLElement>) {
  if ((target as Element).closest('button')) currentTarget.hidePopover();
}

const MENU: ComponentProps<'div'> = {
  className: 'popover menu',
  onKeyDown: moveInMenu,
  onClick: closeOnChoice,
  onToggle: ({ newState, currentTarget }) => newState === 'open' && itemsOf(currentTarget)[0]?.focus(),
};

/** A popover of buttons, which the arrow keys move between. Choosing one closes it. */
export const Menu = (props: Omit<Props, 'card'>) => <Popover {...props} card={MENU} />;

/** `aside` is a quiet note at the right, such as the item's key. */
export function MenuItem({ aside, children, ...rest }: ComponentProps<'button'> & { aside?: string }) {
  return (
    <button type="button" {...rest}>
      <span>{children}</span> {aside && <span className="muted">{aside}</span>}
    </button>
  );
}
