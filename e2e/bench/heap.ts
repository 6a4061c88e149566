import { LAPTOP } from './machines';
import { mb } from './measure';
import { openSite } from './site';

const EDITS = 1000;
/** Compiled code comes and goes with the engine's moods, by more than a small leak would add. */
const NO_COMPILING = '--no-opt --no-maglev --no-sparkplug --no-flush-bytecode';
const COLLECTIONS = 4;

/** Runs in the page: gives the highest bank a new size in the editor, and waits for the strip to show it. */
async function resize(gibs) {
  const lane = document.querySelector('[data-marks]');
  for (const size of gibs) {
    const field = [...document.querySelectorAll('[data-bank] input[name="size"]')].at(-1);
    field.focus();
    // Typing would also fill the browser's own undo history of the field, which is not the page's memory.
    field.setRangeText(`${size} GiB`, 0, field.value.length);
    field.dispatchEvent(new InputEvent('input', { bubbles: true }));
    await null;
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
    const until = performance.now() + 5000;
    while (!lane.textContent.includes(`${size.toLocaleString('en')} GiB of RAM`)) {
      if (performance.now() > until) throw new Error(`The strip did not show ${size} GiB`);
      await new Promise(requestAnimationFrame);
    }
  }
}

/** The page's and the worker's, with the DOM's own heap, after a collection. */
async function heapOf(page) {
  let bytes = 0;
  for (const client of [await page.createCDPSession(), ...page.workers().map((worker) => worker.client)]) {
    // What the DOM frees in one collection lets the script's heap free more in the next.
    for (let round = 0; round < COLLECTIONS; round++) await client.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize = 0, backingStorageSize = 0 } = await client.send('Runtime.getHeapUsage');
    bytes += usedSize + embedderHeapUsedSize + backingStorageSize;
  }
  return bytes;
}

export async function* heap() {
  const { browser, open } = await openSite({ args: [`--js-flags=${NO_COMPILING}`] });
  try {
    const page = await open(LAPTOP);
    await page.locator('[aria-label^="Machine: "]').click();
    await page.locator('button::-p-text(Edit)').click();
    await page.waitForSelector('table input');
    const sizes = Array.from({ length: EDITS }, (_, at) => 7 + at);
    const afterEdits = () => page.evaluate(resize, sizes).then(() => heapOf(page));
    // The first thousand fill the undo history, so only the second can show a leak.
    const [first, second] = [await afterEdits(), await afterEdits()];
    yield { what: 'after 1,000 edits', value: first / 1e6, bar: 50, unit: 'MB' };
    yield { what: 'level: 2,000 edits against 1,000', value: second / first, bar: 1.05, unit: '×', note: mb(second) };
  } finally {
    await browser.close();
  }
}
