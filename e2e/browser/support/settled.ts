// The page answers an action in several goes: a worker replies, a part is downloaded, a picture is measured and then
// moves into place. Until all that is over, the screen shows the answer to the action before.

/** Runs in the page before its own scripts, and gives it `window.untilSettled`. */
export function watchForWork() {
  // A test can stop the page's clock, so the real functions are kept.
  const nextFrame = requestAnimationFrame.bind(window);
  const now = performance.now.bind(performance);
  const PATIENCE_MS = 30_000;

  // Comlink gives each call an id, and the worker's reply carries the same id.
  const unanswered = new Map();
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => unanswered.delete(data?.id));
    }
    postMessage(message, ...rest) {
      super.postMessage(message, ...rest);
      if (message?.id) unanswered.set(message.id, this);
    }
    terminate() {
      for (const [id, worker] of unanswered) if (worker === this) unanswered.delete(id);
      super.terminate();
    }
  };

  const willEnd = ({ playState, effect }) => playState === 'running' && effect.getComputedTiming().endTime < Infinity;

  function workInHand() {
    if (!document.querySelector('#root > *')) return 'it has not been drawn';
    if (unanswered.size) return 'a worker has not answered';
    if (document.querySelector('[data-loading]')) return 'a part is still loading';
    if (document.fonts.status === 'loading') return 'a font is still loading';
    if (document.getAnimations().some(willEnd)) return 'an animation is running';
    return undefined;
  }

  window.untilSettled = async () => {
    const deadline = now() + PATIENCE_MS;
    let changed = false;
    const observer = new MutationObserver(() => {
      changed = true;
    });
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    try {
      // What a ResizeObserver measures in one frame is drawn in the next, so one quiet frame is not enough.
      for (let quietFrames = 0; quietFrames < 2; ) {
        changed = false;
        await new Promise(nextFrame);
        const work = workInHand() ?? (changed ? 'it keeps changing' : undefined);
        if (work && now() > deadline) throw new Error(`The page did not settle: ${work}.`);
        quietFrames = work ? 0 : quietFrames + 1;
      }
    } finally {
      observer.disconnect();
    }
  };
}

/**
 * Waits until the workers have answered, every part has loaded, and nothing has changed or moved for two frames. It does
 * not wait for timers, such as the one that writes the address bar. `within` is a page or a frame locator.
 */
export const settled = (within) => within.locator(':root').evaluate(() => window.untilSettled());

export async function visit(page, url) {
  await page.goto(url);
  // A short link to a lesson is replaced by the whole link once the course has loaded.
  await page.waitForURL(({ hash }) => !/^#v=1&lesson=[\w-]+(&mode=\w+)?$/.test(hash));
  await settled(page);
}

export async function reload(page) {
  await page.reload();
  await settled(page);
}
