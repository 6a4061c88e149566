import { describe, expect, test } from 'vitest';
import { validated } from '../../core/file/validate';
import { configure } from '../../core/kernel/config';
import { problemsOf } from '../../core/mm/buildable';
import { decodeLink, encodeLink } from '../../screen/link';
import { lookUp } from '../glossary';
import { analysisOf, challengeOf, LESSONS, PLACES, placeOf, sceneOf, screenOf } from '.';
import { IDEAS } from './ideas';

test('each of the 22 ideas is taught in these lessons', () => {
  const taughtIn = (idea) =>
    LESSONS.filter(({ steps }) => steps.some(({ teaches }) => teaches?.includes(Number(idea))))
      .map(({ id }) => id)
      .join(' ');
  expect(Object.fromEntries(Object.keys(IDEAS).map((idea) => [idea, taughtIn(idea)]))).toEqual({
    1: 'frames flat real',
    2: 'sections vmemmap real',
    3: 'frames flat',
    4: 'flat real',
    5: 'boot',
    6: 'real boot',
    7: 'flat',
    8: 'boot hotplug devices',
    9: 'table',
    10: 'table vmemmap real',
    11: 'table',
    12: 'boot',
    13: 'sections table',
    14: 'vmemmap real',
    15: 'vmemmap',
    16: 'hotplug devices',
    17: 'devices users',
    18: 'devices users',
    19: 'hotplug devices',
    20: 'users',
    21: 'users',
    22: 'users',
  });
});

test('every scene has a bank for each allocation of its memory map', () => {
  const scenes = PLACES.flatMap(({ step }) => [sceneOf(step, false), sceneOf(step, true)]);
  for (const { scenario } of scenes) {
    expect(problemsOf(scenario, configure(scenario)).map(({ kind }) => kind)).not.toContain('mapDoesNotFit');
  }
});

test('no two steps share an id', () => expect(new Set(PLACES.map(({ id }) => id)).size).toBe(PLACES.length));

// These answers were worked out by hand from each step's machine.
test.each([
  ['frames-price', '1 KiB'],
  ['flat-array', '192'],
  ['flat-offset', '3'],
  ['flat-valid', 'Yes'],
  ['sections-ragged', '4'],
  ['sections-lookup', '9'],
  ['table-count', '64'],
  ['table-hole', 'A NULL root'],
  ['vmemmap-add', '32'],
  ['real-laptop', '128 MiB'],
  ['real-edge', 'Yes'],
  ['real-arm', 'No'],
  ['hotplug-flat', 'No'],
  ['hotplug-ragged', 'No'],
  ['devices-zone', 'No'],
  ['devices-subsections', 'No'],
  ['users-hmm', 'The page is moved back to RAM'],
  ['users-private', 'A RAM page'],
  ['users-route', 'It refuses the transfer'],
])('the answer to %s is %s', (id, answer) => {
  const { step } = placeOf(id);
  expect(step.predict.choices(analysisOf(step, false), analysisOf(step, true)).right).toBe(answer);
});

// These figures were worked out by hand. A struct page takes 64 bytes for 4 KiB, so a map is 1/64 of what it describes.
test.each([
  ['flat-trace', 'here 52'],
  ['sections-switch', "1.75 KiB in all. FLATMEM's one array took 3.25 KiB"],
  ['sections-lookup', 'of 100110, the high bits 1001 pick the section, and the low bits 10'],
  ['table-back', 'top 4 bits'],
  ['real-edge', '524,288 could exist'],
  ['real-owner', 'yet says Normal'],
  ['boot-deferred', '5.88 GiB'],
  ['boot-flat', 'frees the 3 MiB'],
  ['hotplug-blocks', 'memory48'],
  ['hotplug-selfhosted', '16 MiB in all'],
  ['devices-count', 'starts at 1 '],
  ['devices-altmap', 'take 2 GiB of'],
  ['devices-partial', 'RAM pays 1 MiB'],
  ['devices-compound', 'takes 16 MiB, not 64 MiB'],
  ['users-pin', 'now 1,025'],
  ['users-gpu', 'a count of 0'],
])('%s says "%s"', (id, words) => {
  const { step } = placeOf(id);
  expect(`${step.text(analysisOf(step, false))} ${challengeOf(step)?.reveal(analysisOf(step, true))}`).toContain(words);
});

describe.each(PLACES)('$id', (place) => {
  const { step } = place;
  const [before, after] = [false, true].map((revealed) => analysisOf(step, revealed));

  test('says only what it can fill in, in terms that the glossary has', () => {
    const words = [step.text(before), step.predict?.question(before), challengeOf(step)?.reveal(after)].join(' ');
    expect(words).not.toMatch(/undefined|NaN|\[object/);
    expect([...words.matchAll(/\[\[(.*?)\]\]/g)].map(([, term]) => term).filter((term) => !lookUp(term))).toEqual([]);
  });

  test('says little at a time', () => {
    for (const words of [step.text(before), challengeOf(step)?.reveal(after) ?? ''])
      expect(words.split(' ').length).toBeLessThanOrEqual(65);
  });

  test.each([false, true])('has a link (revealed: %s)', (revealed) => {
    const { scenario } = sceneOf(step, revealed);
    expect(validated(scenario)).toEqual(scenario);
    const link = encodeLink(screenOf(place, revealed));
    expect(encodeLink(decodeLink(link))).toBe(link);
  });

  if (step.task)
    test('is not done until it has been done', () => {
      expect([step.task.done(before, before), step.task.done(after, before)]).toEqual([false, true]);
    });

  if (step.predict)
    test('offers choices that differ', () => {
      const { right, wrong } = step.predict.choices(before, after);
      expect(new Set([right, ...wrong]).size).toBe(wrong.length + 1);
    });
});
