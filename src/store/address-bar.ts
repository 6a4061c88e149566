import { messageOf, quote } from '../core/base/errors';
import { decodeLink, encodeLink } from '../screen/link';
import { DEFAULT_PRESET } from '../screen/presets';
import { MODES, type Screen, type View } from '../screen/view';
import { notify, openExactly, useExplorer } from '.';
import { tabStorage } from './storage';

/**
 * The address bar is updated only after the view has been still for this long. Safari throws after 100 history calls in
 * 30 seconds, and in Chromium each call costs a third of a frame.
 */
const STILL_MS = 400;
const UNWRITTEN_KEY = 'pageframe.unwritten-link';

const fragmentNow = () => location.hash.slice(1);

/** The whole URL of a screen. */
export const urlOf = (screen: Screen): string => `${location.href.split('#')[0]}#${encodeLink(screen)}`;

/** A saved tour has a `<meta>` of this name, with the link that it opens on if its address has none. */
export const FIRST_LINK = 'pageframe-link';

const firstLink = () => document.querySelector(`meta[name="${FIRST_LINK}"]`)?.getAttribute('content') ?? '';

/**
 * A reload takes its URL before the page learns that it is leaving, so a change that is not yet in the address bar is
 * passed to the next page through the tab's storage. If the browser denies storage, only that change is lost.
 */
function keepUnwritten(fragment: string): void {
  tabStorage.write(UNWRITTEN_KEY, JSON.stringify([fragmentNow(), fragment]));
}

function takeUnwritten(): string | undefined {
  try {
    const [written, unwritten] = JSON.parse(tabStorage.read(UNWRITTEN_KEY) ?? '[]');
    tabStorage.write(UNWRITTEN_KEY, undefined);
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    return navigation?.type !== 'navigate' && written === fragmentNow() ? unwritten : undefined;
  } catch {
    return undefined;
  }
}

/** A short link to a lesson step holds no machine, so the course is loaded to supply it. */
async function openLessonLink(id: string, mode: View['mode']): Promise<void> {
  const { placeOf, screenOf } = await import('../lessons/course');
  const place = placeOf(id);
  const screen = place && screenOf(place);
  if (screen) location.replace(urlOf({ ...screen, view: { ...screen.view, mode } }));
  else notify({ kind: 'error', text: `This link cannot be opened: there is no lesson step ${quote(id)}.` });
}

function read(fragment: string): Screen | undefined {
  const [, lesson, mode] = /^v=1&lesson=([\w-]+)(?:&mode=(\w+))?$/.exec(fragment) ?? [];
  if (lesson) {
    openLessonLink(
      lesson,
      MODES.find((known) => known === mode),
    );
    return undefined;
  }
  try {
    return fragment ? decodeLink(fragment) : DEFAULT_PRESET;
  } catch (error) {
    notify({ kind: 'error', text: `This link cannot be opened: ${messageOf(error)}.` });
    return undefined;
  }
}

function showTitle({ scenario: { title } }: Screen): void {
  document.title = title ? `${title} · Pageframe` : 'Pageframe';
}

/** Keeps the address bar and the store in agreement, whichever of them changes. */
export function followAddressBar(): void {
  const { getState, setState, subscribe } = useExplorer;
  /** The screen that the current history entry stands for. */
  let written: Screen;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const isBehind = () => getState().scenario !== written.scenario || getState().view !== written.view;

  function write(method: 'pushState' | 'replaceState'): void {
    const { scenario, view } = getState();
    const url = urlOf({ scenario, view });
    try {
      // An embedded page shares its host's history, so it must not add entries to it.
      if (url !== location.href) history[view.mode === 'embed' ? 'replaceState' : method](null, '', url);
      written = { scenario, view };
    } catch {
      // The browser's rate limit was reached, and the timer will try again.
    }
    wait();
  }

  function wait(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      catchUp();
    }, STILL_MS);
  }

  function catchUp(): void {
    if (isBehind()) write(getState().scenario === written.scenario ? 'replaceState' : 'pushState');
  }

  const first = read(takeUnwritten() ?? (fragmentNow() || firstLink()));
  if (first) setState({ scenario: first.scenario, view: first.view });
  written = getState();
  showTitle(written);
  // A bad link stays in the address bar until the screen changes, so that the user can inspect it.
  if (first) write('replaceState');

  subscribe((now, before) => {
    if (now.scenario !== before.scenario) {
      // The old history entry is given its latest view first, so that Back returns to it.
      if (isBehind() && written.scenario === before.scenario && written.view !== before.view) {
        try {
          history.replaceState(null, '', urlOf(before));
        } catch {}
      }
      catchUp();
      showTitle(now);
    } else if (timer === undefined) catchUp();
    else if (now.view !== before.view) wait();
  });

  window.addEventListener('hashchange', () => {
    const screen = read(fragmentNow());
    if (screen) {
      written = screen;
      openExactly(screen);
    }
    write('replaceState');
  });

  // The page loses the focus when the user goes to the address bar, so the link is updated before it can be copied.
  window.addEventListener('blur', catchUp);
  window.addEventListener('pagehide', () => {
    if (isBehind() && getState().view.mode !== 'embed') keepUnwritten(encodeLink(getState()));
  });
}
