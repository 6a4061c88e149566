// Prose is full of terms and addresses, each a button. Those that follow one another in a panel share one tab stop.
const INLINE = '.inline-button';
const CONTROLS = 'button, a[href], input, select, textarea, summary, [tabindex="0"]';
const BLOCK = '.part, section, dialog';

function inlineRuns(): HTMLElement[][] {
  const runs: HTMLElement[][] = [];
  let block: Element | null | undefined;
  for (const control of document.querySelectorAll<HTMLElement>(CONTROLS)) {
    if (control.getClientRects().length === 0) continue;
    const next = control.matches(INLINE) ? control.closest(BLOCK) : undefined;
    if (next !== undefined && next === block) runs.at(-1)?.push(control);
    else if (next !== undefined) runs.push([control]);
    block = next;
  }
  return runs;
}

/** Called as Tab goes down, before the browser moves the focus, so that no component need know its neighbours. */
export function shareTabStops(): void {
  for (const run of inlineRuns()) {
    const stop = run.find((button) => button === document.activeElement) ?? run[0];
    for (const button of run) {
      button.tabIndex = button === stop ? 0 : -1;
      button.toggleAttribute('data-shares-stop', run.length > 1);
    }
  }
}

/** Moves among the buttons of the focused stop. False if the focus is elsewhere. */
export function moveInStop(by: -1 | 1): boolean {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLElement && focused.matches(INLINE))) return false;
  const run = inlineRuns().find((buttons) => buttons.includes(focused)) ?? [];
  run.at((run.indexOf(focused) + by) % run.length)?.focus();
  return true;
}
