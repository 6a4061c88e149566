import { GESTURES } from './gestures';
import { LAPTOP, LARGE, SMALL } from './machines';
import { median, ms, percentile } from './measure';
import { openSite } from './site';

const EVENTS = 180;
const TURN = 60;
/** One for each event, one that draws the last answer, and one at rest. */
const FRAMES_IN_TURN = TURN + 2;
const MACHINES = { laptop: LAPTOP, '64 TiB': LARGE, '4 GiB': SMALL };
const WORKING_THREADS = ['CrRendererMain', 'DedicatedWorker thread'];

/** Runs in the page: an event at the start of each frame, but never before the last one's answer, so none is skipped. */
async function play(name, events, target, answer) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  let answered = () => {};
  const observer = new MutationObserver(() => answered());
  observer.observe(document.querySelector(answer), {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true,
  });
  const markFrame = () => nextFrame().then(() => performance.mark(name));
  await markFrame();
  for (const [type, init] of events) {
    await markFrame();
    const Kind = type === 'wheel' ? WheelEvent : PointerEvent;
    await new Promise((resolve, reject) => {
      const timer = setTimeout(reject, 5000, new Error(`A ${type} changed nothing on the ${name} page`));
      answered = () => resolve(clearTimeout(timer));
      document.querySelector(target).dispatchEvent(new Kind(type, { ...init, bubbles: true, cancelable: true }));
    });
  }
  observer.disconnect();
  await markFrame();
  // The pointer rests, and the panels that were taking turns catch up.
  await new Promise((resolve) => setTimeout(resolve, 200));
  await markFrame();
}

/** The CPU time of all that a page's main thread and worker ran for each marked frame, since the one before. */
function workBetweenMarks(events, name) {
  const marks = events.filter((event) => event.name === name).sort((a, b) => a.ts - b.ts);
  const own = events.filter(({ pid }) => pid === marks[0].pid).sort((a, b) => a.ts - b.ts || b.dur - a.dur);
  const threads = own.filter((event) => event.name === 'thread_name' && WORKING_THREADS.includes(event.args.name));
  if (threads.length < WORKING_THREADS.length) throw new Error('The trace lacks the page or its worker');
  const work = marks.map(() => 0);
  for (const { tid } of threads) {
    let end = 0;
    for (const task of own.filter((event) => event.tid === tid && event.ph === 'X')) {
      // An event inside another is counted with it.
      if (task.ts < end) continue;
      end = task.ts + task.dur;
      // A mark is made inside the task that draws its frame.
      const frame = marks.findIndex(({ ts }) => ts >= task.ts);
      if (frame >= 0) work[frame] += (task.tdur ?? 0) / 1000;
    }
  }
  return work;
}

/** The machines take turns, on fresh pages: the first, cold frames count too. */
async function measure(open, gesture) {
  const runs = [];
  for (const [name, screen] of Object.entries(MACHINES)) {
    const page = await open(screen);
    runs.push({ name, page, ...(await gesture(page)) });
  }
  const { tracing } = runs[0].page;
  await tracing.start({ categories: ['-*', 'toplevel', 'blink.user_timing'] });
  for (let first = 1; first <= EVENTS; first += TURN) {
    for (const { name, page, event, target, answer } of runs) {
      await page.evaluate(
        play,
        name,
        Array.from({ length: TURN }, (_, at) => event(first + at)),
        target,
        answer,
      );
    }
  }
  const { traceEvents } = JSON.parse(Buffer.from(await tracing.stop()).toString());
  for (const { page } of runs) await page.browserContext().close();
  return runs.map(({ name }) => {
    // The first mark of a turn ends the wait for it.
    const work = workBetweenMarks(traceEvents, name).filter((_, mark) => mark % (FRAMES_IN_TURN + 1) > 0);
    const frames = (EVENTS / TURN) * FRAMES_IN_TURN;
    if (work.length !== frames) throw new Error(`The trace has ${work.length} of ${frames} frames`);
    const atRest = work.filter((_, frame) => (frame + 1) % FRAMES_IN_TURN === 0);
    return { name, high: percentile(work, 0.95), middle: median(work), rest: median(atRest) };
  });
}

export async function* frames() {
  const { browser, open } = await openSite();
  try {
    for (const [what, gesture] of Object.entries(GESTURES)) {
      const [laptop, large, small] = await measure(open, gesture);
      for (const { name, high, middle, rest } of [laptop, large]) {
        const note = `median ${ms(middle)}; at rest ${ms(rest)}`;
        yield { what: `${what}, ${name}, 95th percentile`, value: high, bar: 16.7, unit: 'ms', note };
      }
      const note = `4 GiB takes ${ms(small.high)}; the medians give ${(large.middle / small.middle).toFixed(2)} ×`;
      yield { what: `${what}, 64 TiB against 4 GiB`, value: large.high / small.high, bar: 1.2, unit: '×', note };
    }
  } finally {
    await browser.close();
  }
}
