// Checks each step's text against the marks of its picture.
import { describe, expect, test } from 'vitest';
import { withoutMarkup } from '../../../core/base/prose';
import { wordAnalysis } from '../../../core/words/analysis';
import { analysisOf, PLACES, say, sceneOf } from '../../../lessons/course';
import { objectionTo, piecesOf, thingOf } from '../../../lessons/course/things';
import { centreOf } from '../../drawing/marks';
import { textWidth } from '../../drawing/text';
import { PICTURES } from '../../pictures/list';
import { placesOf } from '../../pictures/shared/things';
import { drawScene, thingsAt, toneOf } from './drawn';
import { choicesOf } from './Question';

/** The picture's room in a window of 1366 by 768, in presenter mode at 1280 by 720, and on a phone. */
const LAPTOP = { width: 990, height: 540 };
const ROOMS = [LAPTOP, { width: 680, height: 410 }, { width: 366, height: 400 }];

async function draw(step, revealed, room, analysis = analysisOf(step, revealed)) {
  const scene = sceneOf(step, revealed);
  return drawScene(await PICTURES[scene.view.picture].load(), scene, wordAnalysis(analysis), room);
}

const thingsIn = (text) => piecesOf(text).flatMap(({ thing }) => thing ?? []);

describe.each(PLACES)('$id', ({ step }) => {
  const { ask } = step;
  const [before, after] = [analysisOf(step, false), analysisOf(step, true)];

  test.each(ask ? [false, true] : [false])(
    'all that it names or points at is drawn (answered: %s)',
    async (revealed) => {
      const analysis = revealed ? after : before;
      const { point, headline } = sceneOf(step, revealed);
      const named = thingsIn(say(revealed ? ask.reveal : step.text, analysis));
      for (const room of ROOMS) {
        const drawn = await draw(step, revealed, room, analysis);
        const things = [...named.map(thingOf), ...(point?.thing ? [point.thing] : [])];
        expect(things.filter((thing) => placesOf(thing, drawn).length === 0)).toEqual([]);
        if (room === LAPTOP) expect(drawn.height).toBe(room.height);
      }
      expect(textWidth(withoutMarkup(headline), { size: 20, font: 'bold' })).toBeLessThan(LAPTOP.width);
    },
  );

  if (ask?.kind === 'click')
    test('a click on the answer is right', async () => {
      for (const room of ROOMS) {
        const drawn = await draw(step, false, room, before);
        const places = ask.targets(before).flatMap((target) => placesOf(thingOf(target), drawn));
        expect(places).not.toEqual([]);
        for (const place of places) expect(objectionTo(thingsAt(centreOf(place), drawn), ask, before)).toBeUndefined();
      }
    });
});

const stepOf = (id) => PLACES.find((place) => place.id === id).step;

test.each([
  ['frames-stored', 'physical 5', /^That is frame 5\. The struct page describes it/],
  ['frames-ram', 'map 3', /^That is the struct page of frame 3\./],
  ['sections-lookup', 'root 16-31', /^That is root 1\./],
  ['sections-entry', 'section 40-43', /^That is the entry of section 10\./],
  ['vmemmap-walk', 'pte 40-43', /^That is the entry that maps struct pages 40 to 43\./],
  ['device-free', 'physical 40', /^That is frame 40\. It is on the device/],
  ['device-free', 'physical 13', /^That is frame 13\. It is RAM, but is full of struct pages/],
])('in %s, a click on %s is told what it hit', async (id, thing, answer) => {
  const step = stepOf(id);
  const drawn = await draw(step, false, LAPTOP);
  const clicked = thingsAt(centreOf(placesOf(thingOf(thing), drawn)[0]), drawn);
  expect(objectionTo(clicked, step.ask, analysisOf(step, false))).toMatch(answer);
});

test('a word has the colour of what it names', async () => {
  const drawn = await draw(stepOf('device-sum'), false, LAPTOP);
  const things = ['map', 'physical 0-11', 'physical 12-15', 'physical 16-31', 'physical 40-51'];
  expect(things.map((thing) => toneOf(thingOf(thing), drawn))).toEqual(['pages', 'node0', 'pages', 'edge', 'device']);
});

test('what a step holds back is not drawn until it is answered', async () => {
  const texts = async (id, revealed) =>
    (await draw(stepOf(id), revealed, LAPTOP)).marks.map(({ text }) => text).join('|');
  for (const [id, words] of [
    ['frames-price', '4 frames, 4 struct pages each'],
    ['flat-array', '+ 6 struct pages'],
    ['sections-entry', 'index 1'],
    ['table-bias', 'page 2'],
    ['hotplug-flat', 'needs 2 more frames'],
    ['devices-subsections', 'pfn_valid says no'],
    ['devices-huge', '1 entry'],
  ]) {
    expect(await texts(id, false)).not.toContain(words);
    expect(await texts(id, true)).toContain(words);
  }
});

test('arrays that were added later are drawn where they are stored, before those of boot', async () => {
  const drawn = await draw(stepOf('sections-grow'), true, LAPTOP);
  const x = (pfn) => placesOf(thingOf(`map ${pfn}`), drawn)[0].x;
  expect([0, 8, 12, 32].sort((a, b) => x(a) - x(b))).toEqual([8, 12, 0, 32]);
});

test('the right choice is first in fewer than half of the predictions', () => {
  const firsts = PLACES.filter(({ step }) => step.ask?.kind === 'predict').map(({ step }) => {
    const { right, all } = choicesOf(step.ask, analysisOf(step, false), analysisOf(step, true));
    return all[0] === right;
  });
  expect(firsts.filter(Boolean).length).toBeLessThan(firsts.length / 2);
});
