/** Focuses what is not a control, without making it a tab stop. */
export function focusBox(box: HTMLElement, options?: FocusOptions): void {
  if (!box.hasAttribute('tabindex')) {
    box.tabIndex = -1;
    box.addEventListener('blur', () => box.removeAttribute('tabindex'), { once: true });
  }
  box.focus(options);
}

/** The named panels on screen, the innermost where they nest. */
export const panels = (): HTMLElement[] =>
  [...document.querySelectorAll<HTMLElement>('.app section[aria-label]')].filter(
    (panel) => !panel.closest('dialog') && !panel.querySelector('section[aria-label]:not(dialog *)'),
  );

/** False past either end, where the key goes on to the browser's own bars. */
export function jumpToPanel(by: -1 | 1): boolean {
  const focused = document.activeElement ?? document.body;
  const side = by > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const beyond = panels().filter((panel) => !panel.contains(focused) && focused.compareDocumentPosition(panel) & side);
  const next = beyond.at(by > 0 ? 0 : -1);
  if (next) focusBox(next);
  return next !== undefined;
}

/** When a focused control goes away or is disabled, the focus stays with what held it. Returns how to stop. */
export function keepFocus(byKeyboard: () => boolean): () => void {
  let path: HTMLElement[] = [];
  const remember = (event: FocusEvent) => {
    path = event.composedPath().filter((target) => target instanceof HTMLElement);
  };
  const usable = (element: HTMLElement) => element.isConnected && !element.matches(':disabled');
  const lost = () => byKeyboard() && path[0] !== undefined && !usable(path[0]);
  const recover = () => {
    const holder = path.find(usable);
    if (lost() && holder) focusBox(holder, { preventScroll: true });
  };
  // A frame later, so that a component that knows a better place has had its turn.
  const observer = new MutationObserver(() => lost() && requestAnimationFrame(recover));
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  document.addEventListener('focusin', remember);
  return () => {
    observer.disconnect();
    document.removeEventListener('focusin', remember);
  };
}
