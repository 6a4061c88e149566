import { describe, expect, test } from 'vitest';
import { validated } from '../../core/file/validate';
import { decodeLink, encodeLink } from '../../screen/link';
import { lookUp } from '../glossary';
import { analysisOf, CHAPTERS, COURSE, idsOf, LESSONS, PLACES, placeOf, say, sceneOf, screenOf } from '.';
import { IDEAS } from './ideas';
import { nounOf, objectionTo, piecesOf, thingOf } from './things';

const analyses = new Map(PLACES.map(({ step }) => [step, [analysisOf(step, false), analysisOf(step, true)]]));

const plain = (text) =>
  piecesOf(text)
    .map(({ words }) => words)
    .join('');

/** What a step says before its answer, and then after it. */
function saidIn(step) {
  const [before, after] = analyses.get(step);
  const { title, headline, text, ask } = step;
  const first = [title, headline, say(text, before), ask ? say(ask.prompt, before) : ''];
  return [first, ask ? [sceneOf(step, true).headline, say(ask.reveal, after)] : []].map((all) => plain(all.join(' ')));
}

test('each of the 22 ideas is taught', () => {
  const taught = new Set(PLACES.flatMap(({ step }) => step.teaches ?? []));
  expect(Object.keys(IDEAS).filter((idea) => !taught.has(Number(idea)))).toEqual([]);
});

test('no two steps or lessons share an id', () => {
  const ids = [...PLACES.flatMap(({ step }) => idsOf(step)), ...LESSONS.map(({ id }) => id)];
  expect(new Set(ids).size).toBe(ids.length);
});

test.each(
  Object.entries({
    frames: 'ram record price convert',
    flat: 'array offset drag valid trace',
    sections: 'switch ragged valid lookup back',
    table: 'static count extreme hole flags bias back',
    vmemmap: 'reads switch add populate cost size',
    real: 'laptop edge numa zones owner riscv arm choice',
    boot: 'memblock deferred free flat',
    hotplug: 'flat blocks online remove ragged selfhosted',
    devices: 'zone count pagemap subsections altmap partial compound',
    users: 'pin pmem gpu hmm private p2pdma route',
  }),
)('the released lesson %s and its steps still open', (lesson, steps) => {
  const ids = [lesson, ...steps.split(' ').map((step) => `${lesson}-${step}`)];
  expect(ids.filter((id) => !placeOf(id))).toEqual([]);
});

test.each(LESSONS)('$id never has three steps in a row with nothing to do, and ends with a summary', ({ steps }) => {
  expect(steps.map(({ ask }) => (ask ? 'do' : '-')).join('')).not.toContain('---');
  expect(steps.at(-1).title).toBe('In one picture');
});

describe('a term is given its meaning before it is used', () => {
  const termsIn = (text) => [...text.matchAll(/\[\[(.*?)\]\]/g)].map(([, term]) => term);
  const terms = new Set(PLACES.flatMap(({ step }) => termsIn(saidIn(step).join(' '))));
  // A page table entry that is "not present" is not the "present" of a section.
  const uses = (text, term) => new RegExp(`(?<!not )\\b${term}s?\\b`, 'i').test(text);

  test.each(CHAPTERS)('in the course and then $id', (chapter) => {
    const known = new Set();
    const early = [...COURSE, chapter].flatMap(({ steps }) =>
      steps.flatMap((step) =>
        saidIn(step).flatMap((text, answered) => {
          for (const term of termsIn(text)) known.add(term);
          // The task that introduces a model has to name its button.
          const excused = !answered && step.id === 'vmemmap-switch' ? 'vmemmap' : undefined;
          const unknown = [...terms].filter((term) => !known.has(term) && term !== excused && uses(text, term));
          return unknown.map((term) => `${step.id}: ${term}`);
        }),
      ),
    );
    expect(early).toEqual([]);
  });

  test('and the glossary has it', () => expect([...terms].filter((term) => !lookUp(term))).toEqual([]));
});

// These answers were worked out by hand from each step's machine.
test.each([
  ['frames-price', '4'],
  ['frames-stored', 'physical 13'],
  ['flat-valid', 'physical 52-59'],
  ['sections-back', 'Its section’s number'],
  ['vmemmap-add', '32'],
  ['vmemmap-walk', 'physical 49'],
  ['vmemmap-scattered', 'physical 43'],
  ['device-free', 'physical 0-6'],
  ['device-populate', 'physical 37'],
  ['table-count', '64'],
  ['table-hole', 'physical 16-31'],
  ['sections-ragged', 'physical 9-11'],
  ['real-laptop', '1 part in 64'],
  ['real-edge', `physical ${0x7ffdf}-${0x7ffff}`],
  ['real-owner', 'Normal'],
  ['real-arm', 'The frame is not valid'],
  ['hotplug-ragged', 'It refuses them all'],
  ['devices-subsections', `frames ${0x201000}-${0x202fff},frames ${0x205000}-${0x207fff}`],
  ['devices-huge', '8'],
  ['devices-unit', 'Only on POWER'],
  ['devices-compound', '2'],
  ['users-private', 'One in RAM'],
  ['users-route', 'It refuses the transfer'],
  ['changes-count', '0'],
  ['changes-huge', 'One'],
  ['warmup-valid', 'physical 32-33'],
  ['warmup-cost', 'physical 36'],
  ['warmup-namespace', 'physical 40'],
])('the answer to %s is %s', (id, answer) => {
  const { step } = placeOf(id);
  const [before, after] = analyses.get(step);
  expect(step.ask.choices?.(before, after).right ?? step.ask.targets(before).join()).toBe(answer);
});

// These figures were worked out by hand. A struct page takes 64 bytes for 4 KiB, so a map is 1/64 of what it describes.
test.each([
  ['flat-sum', 'takes 13 frames, of which 6 hold'],
  ['sections-switch', 'take 7 frames, where FLATMEM took 13'],
  ['sections-entry', 'is section 9'],
  ['sections-grow', 'frames 43 and 44'],
  ['device-page', 'rests at 1,'],
  ['vmemmap-populate', 'frames 43 and 44'],
  ['real-edge', '524,288 could exist'],
  ['boot-deferred', '5.88 GiB'],
  ['boot-flat', 'frees the 3 MiB'],
  ['hotplug-selfhosted', 'its own 16 MiB'],
  ['devices-count', 'starts at 1 '],
  ['devices-unit', '64 for a section'],
  ['devices-partial', 'here 1 MiB'],
  ['devices-compound', 'take 16 MiB, not 64 MiB'],
  ['users-pin', 'now 1,025'],
  ['users-gpu', 'a count of 0'],
  ['changes-sections', 'pages: 16 MiB'],
  ['changes-sections', 'take 6 MiB'],
  ['changes-huge', 'frees 14 MiB'],
])('%s says "%s"', (id, words) => expect(saidIn(placeOf(id).step).join(' ')).toContain(words));

describe.each(PLACES)('$id', (place) => {
  const { step } = place;
  const { ask } = step;
  const [before, after] = analyses.get(step);

  test('says little, and counts the toy in decimal', () => {
    const words = [say(step.text, before), ask ? say(ask.reveal, after) : ''].map(
      (text) => plain(text).split(' ').length,
    );
    expect(words[0]).toBeLessThanOrEqual(55);
    expect(words[0] + words[1]).toBeLessThanOrEqual(80);
    expect(saidIn(step).join(' ')).not.toMatch(
      step.scenario.kernel.arch === 'toy' ? /undefined|NaN|0x/ : /undefined|NaN/,
    );
  });

  test.each([false, true])('has a machine that boots, and a link (answered: %s)', (revealed) => {
    const { scenario } = sceneOf(step, revealed);
    const { machine, outcomes } = revealed ? after : before;
    expect(validated(scenario)).toEqual(scenario);
    expect(machine.problems.length > 0).toBe(revealed && step.id === 'real-choice');
    const refused = revealed && ['hotplug-flat', 'hotplug-ragged', 'users-route'].includes(step.id);
    expect(outcomes.some(({ result }) => result !== 'ok')).toBe(refused);
    expect(decodeLink(encodeLink(screenOf(place, revealed)))).toEqual(screenOf(place, revealed));
  });

  if (ask?.kind === 'task')
    test('is not done until it has been done', () => {
      expect([ask.done(before, before), ask.done(after, before)]).toEqual([false, true]);
    });

  if (ask?.kind === 'predict')
    test('offers choices that differ', () => {
      const { right, wrong } = ask.choices(before, after);
      expect(new Set([right, ...wrong]).size).toBe(wrong.length + 1);
    });

  if (ask?.kind === 'click')
    test('can be answered from a list, which has wrong answers too', () => {
      const things = ask.among.map(thingOf);
      expect(things.map((thing) => nounOf(thing, before))).not.toContain(undefined);
      expect(new Set(things.map((thing) => objectionTo([thing], ask, before) === undefined)).size).toBe(2);
    });
});
