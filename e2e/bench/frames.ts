import { PICTURE_IDS } from '../../src/screen/view';
import { GESTURES } from './gestures';
import { LAPTOP, LARGE, SMALL } from './machines';
import { median, ms, percentile } from './measure';
import { openSite } from './site';

const EVENTS = 180;
const TURN = 60;
/** One for each event, and one that draws the last answer. */
const FRAMES_IN_TURN = TURN + 1;
const MACHINES = { laptop: LAPTOP, '64 TiB': LARGE };
const FRAME_MS = 16.7;
const LOOKUP_DRAG_MS = 10;

/** Each way of looking at a machine that is measured. */
const VIEWS = {
  ...Object.fromEntries(PICTURE_IDS.map((picture) => [picture, { picture }])),
  presenter: { picture: 'lookup', mode: 'present' },
  compare: { picture: 'lookup', compare: { model: 'classic' } },
  three: { picture: 'lookup', compare: 'all', mode: 'present' },
};
const WORKING_THREADS = ['CrRendererMain', 'DedicatedWorker thread'];

/** Runs in the page: an event at the start of each frame, but never before the last one's answer, so none is skipped. */
async function play(name, events, usualTarget, answer) {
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
  for (const [type, init, target = usualTarget] of events) {
    await markFrame();
    if (!type) continue;
    const Kind = type === 'wheel' ? WheelEvent : PointerEvent;
    await new Promise((resolve, reject) => {
      const timer = setTimeout(reject, 5000, new Error(`A ${type} changed nothing on the ${name} page`));
      answered = () => resolve(clearTimeout(timer));
      document.querySelector(target).dispatchEvent(new Kind(type, { ...init, bubbles: true, cancelable: true }));
    });
  }
  observer.disconnect();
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
async function measure(open, gesture, machines, view) {
  const runs = [];
  for (const [name, screen] of Object.entries(machines)) {
    const page = await open({ scenario: screen.scenario, view: { ...screen.view, ...view } });
    runs.push({ name, page, ...(await gesture(page)) });
  }
  const { tracing } = runs[0].page;
  await tracing.start({ categories: ['-*', 'toplevel', 'blink.user_timing'] });
  for (let first = 1; first <= EVENTS; first += TURN) {
    for (const { name, page, event, target, answer = '[data-marks]' } of runs) {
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
    return { name, high: percentile(work, 0.95), middle: median(work) };
  });
}

async function* framesIn(name) {
  const { browser, open } = await openSite();
  try {
    for (const [what, gesture] of Object.entries(GESTURES)) {
      // Where all three models are shown, choosing one redraws nothing.
      if (what === 'model' && VIEWS[name].compare === 'all') continue;
      const inLookup = name === 'lookup';
      const machines = inLookup ? { ...MACHINES, '4 GiB': SMALL } : MACHINES;
      const [laptop, large, small] = await measure(open, gesture, machines, VIEWS[name]);
      const bar = inLookup && what === 'drag' ? LOOKUP_DRAG_MS : FRAME_MS;
      for (const { name: machine, high, middle } of [laptop, large]) {
        yield {
          what: `${what}, ${machine}, 95th percentile`,
          value: high,
          bar,
          unit: 'ms',
          note: `median ${ms(middle)}`,
        };
      }
      if (!small) continue;
      const note = `4 GiB takes ${ms(small.high)}; the medians give ${(large.middle / small.middle).toFixed(2)} ×`;
      yield { what: `${what}, 64 TiB against 4 GiB`, value: large.high / small.high, bar: 1.2, unit: '×', note };
    }
  } finally {
    await browser.close();
  }
}

/** One group of rows for each view. */
export const frames = Object.fromEntries(Object.keys(VIEWS).map((name) => [name, () => framesIn(name)]));
