import { LAPTOP } from './machines';
import { mb } from './measure';
import { openSite } from './site';

const EDITS = 1000;

/** Runs in the page: gives the highest bank a new size in the editor, and waits for the lanes to show it. */
async function resize(gibs) {
  const lane = document.querySelector('[data-row="physical"]');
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
      if (performance.now() > until) throw new Error(`The lanes did not show ${size} GiB`);
      await new Promise(requestAnimationFrame);
    }
  }
}

/** The page's and the worker's, with the DOM's own heap, after a collection. */
async function heapOf(page) {
  let bytes = 0;
  for (const client of [await page.createCDPSession(), ...page.workers().map((worker) => worker.client)]) {
    await client.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize = 0, backingStorageSize = 0 } = await client.send('Runtime.getHeapUsage');
    bytes += usedSize + embedderHeapUsedSize + backingStorageSize;
  }
  return bytes;
}

export async function* heap() {
  const { browser, open } = await openSite();
  try {
    const page = await open(LAPTOP);
    await page.locator('button::-p-text(Edit machine)').click();
    await page.waitForSelector('table input');
    const sizes = Array.from({ length: EDITS }, (_, at) => 7 + at);
    const afterEdits = () => page.evaluate(resize, sizes).then(() => heapOf(page));
    // The first thousand also bring the compiler's optimised code, so only the second can show a leak.
    const [first, second] = [await afterEdits(), await afterEdits()];
    yield { what: 'after 1,000 edits', value: first / 1e6, bar: 50, unit: 'MB' };
    yield { what: 'level: 2,000 edits against 1,000', value: second / first, bar: 1.05, unit: '×', note: mb(second) };
  } finally {
    await browser.close();
  }
}
