// A tour as JSON, the same in a file and in a link. docs/guide/lecturer.md describes it.
import * as v from 'valibot';
import { InputError, quote } from '../../core/base/errors';
import { same } from '../../core/base/same';
import { fieldOf, type ScenarioJson, scenarioFromJson, scenarioToJson } from '../../core/file/json';
import { LIMITS } from '../../core/scenario/limits';
import type { Scenario } from '../../core/scenario/types';
import { PRESETS, presetOf } from '../presets';
import type { Tour, View } from '../view';
import { withModel } from './model-param';
import { readView, writeView } from './view-params';

const TOUR_VERSION = 1;
export const TOUR_LIMITS = { stops: 100, captionLength: 500, titleLength: LIMITS.titleLength } as const;

const text = (most: number) =>
  v.optional(v.pipe(v.string('must be text'), v.maxLength(most, `must be at most ${most} characters`)), '');

const list = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(
    v.custom<unknown[]>(Array.isArray, 'must be a list'),
    v.minLength(1, 'must not be empty'),
    v.maxLength(TOUR_LIMITS.stops, `must have at most ${TOUR_LIMITS.stops} entries`),
    v.array(item),
  );

const record = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.strictObject(entries, ({ expected }) =>
    expected === 'never' ? 'is not a field of a tour' : expected === 'Object' ? 'must be an object' : 'is missing',
  );

const schema = record({
  version: v.literal(TOUR_VERSION, ({ input }) =>
    typeof input === 'number' && input > TOUR_VERSION
      ? `is from a newer Pageframe; this one reads up to ${TOUR_VERSION}`
      : 'must be 1',
  ),
  title: text(TOUR_LIMITS.titleLength),
  scenarios: list(v.unknown()),
  stops: list(
    record({
      caption: text(TOUR_LIMITS.captionLength),
      scenario: v.number('must be a position in scenarios, from 0'),
      model: v.optional(v.string('must be text')),
      view: v.optional(v.record(v.string(), v.string('must be text, as in a link'), 'must be an object'), {}),
    }),
  ),
});

/** Drops what a tour's stop must not restore: the mode, an open dialog, a lesson, an exercise or another tour. */
export function viewToKeep({
  mode,
  linkedDialog,
  lesson,
  revealed,
  seed,
  problem,
  goal,
  tour,
  stop,
  ...kept
}: View): View {
  return kept;
}

function within<Value>(field: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, error.field ? `${field}.${error.field}` : field);
  }
}

function machineFrom(json: unknown): Scenario {
  if (typeof json !== 'string') return scenarioFromJson(json);
  const preset = PRESETS.find(({ id }) => id === json);
  if (!preset) throw new InputError(`there is no preset ${quote(json)}`);
  return preset.scenario;
}

/** Machines that differ only in their model are written once. */
export function tourToJson({ title, stops }: Tour) {
  const machines: Scenario[] = [];
  const scenarios: (string | ScenarioJson)[] = [];
  const written = stops.map(({ caption, scenario, view }) => {
    const { model } = scenario.kernel;
    let index = machines.findIndex((machine) => same(withModel(machine, model), scenario));
    if (index < 0) {
      index = machines.push(scenario) - 1;
      scenarios.push(presetOf(scenario)?.id ?? scenarioToJson(scenario));
    }
    const params: Record<string, string> = Object.fromEntries(writeView(view, {}).map((pair) => pair.split('=')));
    return { caption, scenario: index, model, view: params };
  });
  return { version: TOUR_VERSION, title, scenarios, stops: written };
}

/** Every tour must fit a link, because the address bar holds the one being played. */
export function checkSize(tour: Tour): Tour {
  const bytes = new TextEncoder().encode(JSON.stringify(tourToJson(tour))).length;
  if (bytes > LIMITS.inflatedLinkBytes) throw new InputError('the tour comes to more than 1 MiB, the limit for a tour');
  return tour;
}

/** Throws an `InputError` that names the field. */
export function tourFromJson(json: unknown): Tour {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (!result.success) throw new InputError(result.issues[0].message, fieldOf(result.issues[0]));
  const { title, scenarios, stops } = result.output;
  const machines = scenarios.map((each, index) => within(`scenarios[${index}]`, () => machineFrom(each)));
  return {
    title,
    stops: stops.map(({ caption, scenario, model, view }, index) =>
      within(`stops[${index}]`, () => {
        const machine = machines[scenario];
        if (!machine) throw new InputError(`must be from 0 to ${machines.length - 1}`, 'scenario');
        return {
          caption,
          scenario: model === machine.kernel.model ? machine : withModel(machine, model, 'model'),
          view: viewToKeep(within('view', () => readView(new Map(Object.entries(view)), {}))),
        };
      }),
    ),
  };
}
