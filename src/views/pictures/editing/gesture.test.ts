import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../core/analysis';
import { GiB, TiB } from '../../../core/base/units';
import { validated } from '../../../core/file/validate';
import { ARCH_NAMES, defaultKernel } from '../../../core/kernel/arch';
import { wordAnalysis } from '../../../core/words/analysis';
import { newMachine, PRESETS } from '../../../screen/presets';
import { axisOf } from '../axis/machine-axis';
import { createScale } from '../axis/scale';
import { ADDITIONS, added, refusedPlaces } from './additions';
import { gripAt, grownThing, nudgedThing, outcomeOf } from './gesture';
import { openedFor, rulerOf } from './ruler';
import { deleted, placed, thingsOf } from './things';

const preset = (id) => PRESETS.find((each) => each.id === id).scenario;

function stripOf(scenario, width = 900, viewport = undefined) {
  const analysis = wordAnalysis(analyse(scenario));
  const { config } = analysis.machine;
  const scale = createScale(axisOf(analysis, false), viewport, width, config.pageSize);
  const ruler = rulerOf(scale, width + 350);
  const things = thingsOf(analysis);
  const drag = (fromX, x, { dy = 0, fine = false } = {}) =>
    outcomeOf({ scenario, config, ruler, grip: gripAt(things, scale, fromX), fromX }, { x, dy, fine });
  const middleOf = ({ start, end }) => (scale.x(start) + scale.x(end)) / 2;
  return { analysis, config, scale, things, drag, middleOf };
}

// The toy's 64 frames, 10 pixels each:  0 ████████ 8 ········ 20 ████ 24 ········ 64
const FRAME = 256n;
const bank = (start, end) => ({ start: BigInt(start) * FRAME, end: BigInt(end) * FRAME, node: 0 });
const toy = { kernel: defaultKernel('toy'), memory: [bank(0, 8), bank(20, 24)], steps: [], watch: [] };
const framesOf = ({ scenario }) =>
  validated(scenario)
    .memory.map(({ start, end }) => `${start / FRAME}-${end / FRAME}`)
    .join(' ');

test.each([
  ['moves a bank', 220, 421, '0-8 40-44'],
  ['stops a bank against its neighbour', 220, 80, '0-8 8-12'],
  ['lifts a bank over its neighbour', 40, 440, '20-24 40-48'],
  ['stops a bank at the end of the address space', 220, 900, '0-8 60-64'],
  ['grows a bank up to its neighbour', 79, 300, '0-20 20-24'],
  ['leaves a shrunk bank one page', 201, 500, '0-8 23-24'],
  ['creates a bank within its gap', 120, 400, '0-8 12-20 20-24'],
])('a drag %s', (_, fromX, x, banks) => expect(framesOf(stripOf(toy, 640).drag(fromX, x))).toBe(banks));

test('a bank that is pulled off the strip is deleted', () => {
  expect(framesOf(stripOf(toy, 640).drag(220, 220, { dy: 120 }))).toBe('0-8');
});

test('moving the pointer right never moves a thing or its edge left, and never makes an impossible machine', () => {
  const strips = PRESETS.flatMap(({ scenario }) => [
    stripOf(scenario),
    stripOf(scenario, 340),
    stripOf(scenario, 900, scenario.memory.at(-1)),
  ]);
  const pixel = fc.integer({ min: -100, max: 1300 });
  const property = fc.property(
    fc.nat(strips.length - 1),
    fc.nat(999),
    pixel,
    fc.oneof(fc.nat(15), fc.nat(600)),
    fc.boolean(),
    (which, share, x, further, fine) => {
      const { drag, scale, things } = strips[which];
      const fromX = (scale.width * share) / 1000;
      fc.pre(gripAt(things, scale, fromX).thing !== undefined);
      const [near, far] = [drag(fromX, x, { fine }), drag(fromX, x + further, { fine })];
      expect(far.range.start).toBeGreaterThanOrEqual(near.range.start);
      expect(far.range.end).toBeGreaterThanOrEqual(near.range.end);
      expect(() => validated(far.scenario)).not.toThrow();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('the laptop’s high bank passes every power of two up to 32 TiB, and is drawn under the hand', () => {
  const { drag, scale, things, middleOf, config } = stripOf(preset('laptop'));
  const fromX = middleOf(things.at(-1));
  const pixels = Array.from({ length: 1250 - Math.ceil(fromX) }, (_, at) => Math.ceil(fromX) + at);
  const starts = pixels.map((x) => drag(fromX, x).range.start);
  for (let start = 4n * GiB; start <= 32n * TiB; start *= 2n) expect(starts).toContain(start);
  expect(starts.filter((start) => start === TiB).length).toBeGreaterThanOrEqual(12);

  const { range } = drag(fromX, 875);
  const opened = createScale(openedFor(scale, range, 875), undefined, 900, config.pageSize);
  expect(opened.x(range.start)).toBeLessThan(875);
  expect(opened.x(range.end)).toBeGreaterThan(875);
  expect(opened.x(10n * GiB)).toBeCloseTo(scale.x(10n * GiB));
});

test('keys take a bank to 1 TiB and back, and over its neighbour', () => {
  const { config, things } = stripOf(preset('laptop'));
  let edit = { scenario: preset('laptop'), thing: things.at(-1) };
  const press = (direction) => {
    edit = nudgedThing(edit.scenario, config, edit.thing, direction);
    return edit.thing.start;
  };
  for (let presses = 0; presses < 20 && edit.thing.start < TiB; presses++) press(1);
  expect(edit.thing.start).toBe(TiB);
  expect(press(-1)).toBe(TiB / 2n);

  const touching = { ...toy, memory: [bank(0, 8), bank(8, 12)] };
  const strip = stripOf(touching);
  expect(framesOf(nudgedThing(touching, strip.config, strip.things[0], 1))).toBe('8-12 12-20');
  expect(framesOf(grownThing(touching, strip.config, strip.things[1], 1))).toBe('0-8 8-13');
  expect(grownThing(touching, strip.config, strip.things[0], 1)).toBeUndefined();
});

test.each(['hotplug', 'cxl', 'pmem', 'gpu', 'p2pdma'])('the later steps of %s go along with its memory', (id) => {
  const scenario = preset(id);
  const { things, analysis } = stripOf(scenario);
  const thing = things.find(({ plug }) => plug);
  const moved = placed(scenario, thing, { start: TiB, end: TiB + thing.end - thing.start }).scenario;
  const results = ({ outcomes }) => outcomes.map(({ result }) => result);
  expect(results(analyse(validated(moved)))).toEqual(results(analysis));
});

test('a hot-added bank stays online as it grows, and takes its steps with it when it is deleted', () => {
  const scenario = preset('cxl');
  const thing = stripOf(scenario).things.at(-1);
  const grown = placed(scenario, thing, { start: thing.start, end: thing.start + 32n * GiB }).scenario;
  expect(grown.steps.map(({ op, size }) => [op, size])).toEqual([
    ['add', 32n * GiB],
    ['online', 32n * GiB],
  ]);
  expect(deleted(scenario, thing).scenario.steps).toEqual([]);
});

test.each(ARCH_NAMES)('a new %s machine takes all that the palette offers, if it is built for it', (arch) => {
  let { scenario } = newMachine(arch, arch === 'arm' || arch === 'i386' ? 'classic' : 'vmemmap');
  for (const addition of ADDITIONS) {
    const { config } = analyse(scenario).machine;
    scenario = validated(added(scenario, config, addition).scenario);
    const built = addition.plug?.op === 'add' ? config.hotplug : config.zoneDevice;
    if (addition.plug) expect(analyse(scenario).outcomes.at(-1).result).toBe(built ? 'ok' : 'EOPNOTSUPP');
  }
  expect([scenario.memory.length, scenario.steps.length]).toEqual([2, 4]);
});

test.each(['pmem', 'riscv'])('on %s, the kernel refuses a step in every place that is marked so', (id) => {
  const { config } = analyse(preset(id)).machine;
  for (const addition of ADDITIONS.filter(({ plug }) => plug)) {
    const { scenario, thing } = added(preset(id), config, addition);
    const places = refusedPlaces(wordAnalysis(analyse(scenario)), thing);
    expect(places.length).toBeGreaterThan(1);
    for (const { start } of places) {
      const there = placed(scenario, thing, { start, end: start + thing.end - thing.start });
      expect(analyse(there.scenario).outcomes.at(-1).result).not.toBe('ok');
    }
  }
});
