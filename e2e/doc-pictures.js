// `npm run pictures`: makes every picture in docs/pictures from the built page.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from '@playwright/test';
import sharp from 'sharp';
import { chromiumOnPath } from './browsers.js';

const FOLDER = 'docs/pictures';
const PORT = 4179;
const SIZE = { width: 1366, height: 768 };

/** Each file's name, and the link that it shows. */
const STILLS = {
  'lookup-flatmem': 'p=toy52',
  'lookup-classic': 'p=toy52&m=classic',
  'lookup-vmemmap': 'p=toy52&m=vmemmap',
  'lookup-altmap': 'p=pmem&pic=lookup',
  'lookup-hole': 'p=toy52&m=classic&pfn=14',
  'lookup-data': 'p=laptop&data=1&pfn=1a3c00',
  layout: 'p=hotplug&pic=layout',
  table: 'p=laptop&m=classic&pic=table',
  cost: 'p=far-banks&pic=cost',
  devices: 'p=pmem&pic=devices',
  compare: 'p=toy52&vs=all',
  editing: 'p=laptop&pic=lookup',
  lesson: 'lesson=sections-lookup',
  exercises: 'p=toy52&page=exercises&seed=1',
  presenter: 'p=far-banks&pic=cost&mode=present',
  timeline: 'p=hotplug&pic=layout&step=2',
  paste: 'p=laptop',
  explain: 'p=laptop',
  address: 'p=laptop',
  verify: 'p=laptop&side=verify',
};

const click = (page, name) => page.getByRole('button', { name }).first().click();

async function pasteExample(page) {
  await click(page, 'Paste your dmesg');
  await click(page, 'Try an example');
  await page.getByText('Recognised').waitFor();
}

/** What is done on the page before some of the pictures are taken. */
const ACTIONS = {
  async editing(page) {
    await page.locator('.edit-surface').click({ position: { x: 500, y: 10 } });
    await page.locator('.thing-controls').waitFor();
  },
  paste: pasteExample,
  async explain(page) {
    await pasteExample(page);
    await click(page, 'Replace the open machine');
  },
  async address(page) {
    await page.locator('.lookup-side').getByRole('textbox').fill('6060000');
    await page.keyboard.press('Enter');
  },
};

/** Long enough for the worker to answer and for the struct pages to stop sliding. */
const REST_MS = 1500;

const SLIDE_FRAMES = 8;

async function show(page, link) {
  await page.goto('about:blank');
  await page.goto(`http://127.0.0.1:${PORT}/#v=1&${link}`, { waitUntil: 'networkidle' });
  await page.waitForSelector('[data-marks] text');
  await page.evaluate(() => document.fonts.ready);
}

/** Lookup played line by line under each model in turn, with the struct pages sliding from one to the next. */
async function lookupInMotion(page) {
  const frames = [];
  const hold = async (delay) => frames.push({ image: await page.screenshot(), delay });
  const press = (name) => page.getByRole('button', { name, exact: true }).dispatchEvent('click');
  await show(page, 'p=toy52');
  // Animations are stopped as they start, so that each frame of the film can be taken at leisure.
  await page.evaluate(() => {
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      const animation = animate.apply(this, args);
      animation.pause();
      return animation;
    };
  });
  for (const next of ['Classic sparse', 'vmemmap', 'FLATMEM']) {
    const lines = await page.locator('.walk li').count();
    await hold(1800);
    for (let line = 1; line < lines; line++) await press('Previous line');
    for (let line = 1; line < lines; line++) {
      await hold(1000);
      await press('Next line');
    }
    await hold(1500);
    await press(next);
    await page.waitForFunction(() => document.getAnimations().some(({ playState }) => playState === 'paused'));
    for (let frame = 1; frame <= SLIDE_FRAMES; frame++) {
      await page.evaluate((share) => {
        for (const animation of document.getAnimations()) {
          if (share < 1) animation.currentTime = share * animation.effect.getComputedTiming().endTime;
          else animation.finish();
        }
      }, frame / SLIDE_FRAMES);
      if (frame < SLIDE_FRAMES) await hold(70);
    }
  }
  const images = frames.map(({ image }) => image);
  await sharp(images, { join: { animated: true } })
    .gif({ delay: frames.map(({ delay }) => delay), loop: 0, colours: 64, dither: 0 })
    .toFile(`${FOLDER}/lookup.gif`);
}

const server = spawn(process.execPath, ['src/cli/pageframe.js', '--no-open', '--port', `${PORT}`], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
await once(server.stdout, 'data');
const browser = await chromium.launch({ executablePath: chromiumOnPath() });
try {
  const page = await browser.newPage({ viewport: SIZE });
  for (const [name, link] of Object.entries(STILLS)) {
    await show(page, link);
    await ACTIONS[name]?.(page);
    await page.waitForTimeout(REST_MS);
    await sharp(await page.screenshot())
      .png({ palette: true, dither: 0 })
      .toFile(`${FOLDER}/${name}.png`);
  }
  await lookupInMotion(page);
} finally {
  await browser.close();
  server.kill();
}
