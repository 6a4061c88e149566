// The format is described in docs/reference/links.md. The command line uses this too, so there is no DOM and no store here.
import { InputError, quote } from '../../core/base/errors';
import { same } from '../../core/base/same';
import { scenarioFromJson, scenarioToJson } from '../../core/file/json';
import { LIMITS } from '../../core/scenario/limits';
import type { Scenario } from '../../core/scenario/types';
import { PRESETS, presetOf } from '../presets';
import type { Screen, Tour, View } from '../view';
import { withModel } from './model-param';
import { damaged, pack, unpack } from './pack';
import { tourFromJson, tourToJson } from './tour';
import { readView, writeView } from './view-params';

const LINK_VERSION = 1;

/**
 * The packed scenario is cached, because zooming writes many links to one scenario that can have thousands of banks.
 */
const writers = new WeakMap<Scenario, (view: View) => string[]>();
const packedScenarios = new WeakMap<Scenario, string>();

function packedScenario(scenario: Scenario): string {
  const packed = packedScenarios.get(scenario) ?? pack(scenarioToJson(scenario));
  packedScenarios.set(scenario, packed);
  return packed;
}

function writerFor(scenario: Scenario): (view: View) => string[] {
  const preset = presetOf(scenario);
  if (preset) {
    const { model } = scenario.kernel;
    const machine = [`p=${preset.id}`, ...(model === preset.scenario.kernel.model ? [] : [`m=${model}`])];
    return (view) => [...machine, ...writeView(view, preset.view)];
  }
  const packed = packedScenario(scenario);
  // The scenario goes last, so that its checksum detects a link that was cut off anywhere.
  return (view) => [...writeView(view, {}), `s=${packed}`];
}

const packedTours = new WeakMap<Tour, string>();

/** A link with a tour holds only how the screen differs from the current stop. */
function tourParams({ scenario, view }: Screen, tour: Tour): string[] {
  const packed = packedTours.get(tour) ?? pack(tourToJson(tour));
  packedTours.set(tour, packed);
  const stop = tour.stops[(view.stop ?? 1) - 1];
  const { model } = scenario.kernel;
  const machine = [];
  if (!stop || !same(withModel(stop.scenario, model), scenario)) machine.push(`s=${packedScenario(scenario)}`);
  else if (stop.scenario.kernel.model !== model) machine.push(`m=${model}`);
  return [...writeView(view, stop?.view ?? {}), ...machine, `t=${packed}`];
}

/** Returns the URL's fragment, without its `#`. */
export function encodeLink({ scenario, view }: Screen): string {
  if (view.tour) return [`v=${LINK_VERSION}`, ...tourParams({ scenario, view }, view.tour)].join('&');
  const write = writers.get(scenario) ?? writerFor(scenario);
  writers.set(scenario, write);
  return [`v=${LINK_VERSION}`, ...write(view)].join('&');
}

/** No value in a link contains `%`, `&`, `=` or a space, so a chat program's escaping of these can safely be undone. */
function paramsOf(fragment: string): Map<string, string> {
  const plain = fragment
    .replace(/%(?:25){0,3}([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\s/g, '')
    .replace(/^#|[.,;!)>]{1,4}$/g, '');
  return new Map(
    plain.split(/&(?:amp;)?/).map((pair) => {
      const [name = '', ...value] = pair.split('=');
      return [name, value.join('=')];
    }),
  );
}

function checkVersion(version: string | undefined): void {
  if (!version) throw new InputError('it does not start with #v=1, so it was cut short or is not a Pageframe link');
  if (!/^[1-9]\d{0,5}$/.test(version)) throw new InputError(`${quote(version)} is not a link version`, 'v');
  if (Number(version) > LINK_VERSION) {
    throw new InputError(`it is version ${version}, from a newer Pageframe; this one reads up to ${LINK_VERSION}`);
  }
}

function machineOf(params: ReadonlyMap<string, string>): Screen {
  const packed = params.get('s');
  if (packed !== undefined) return { scenario: scenarioFromJson(unpack(packed)), view: {} };
  const id = params.get('p');
  if (!id) throw damaged();
  const preset = PRESETS.find((known) => known.id === id);
  if (preset) return preset;
  throw new InputError(`there is no preset ${quote(id)}; the link was cut short, or is from a newer Pageframe`);
}

function stopOf(params: ReadonlyMap<string, string>): Screen {
  const tour = tourFromJson(unpack(params.get('t') ?? ''));
  const { stop = 1 } = readView(params, {});
  const base = tour.stops[stop - 1];
  if (!base) throw new InputError(`the tour has no stop ${stop}; its last is ${tour.stops.length}`, 'stop');
  const { scenario } = params.has('s') ? machineOf(params) : base;
  return { scenario: withModel(scenario, params.get('m')), view: { ...readView(params, base.view), tour, stop } };
}

/** Reads a fragment, with or without its `#`. Throws an `InputError` that names the cause. */
export function decodeLink(fragment: string): Screen {
  if (fragment.length > LIMITS.inputBytes) throw new InputError('it is far longer than any link Pageframe writes');
  const params = paramsOf(fragment);
  checkVersion(params.get('v'));
  if (params.has('t') || params.has('stop')) return stopOf(params);
  const { scenario, view } = machineOf(params);
  return { scenario: withModel(scenario, params.get('m')), view: readView(params, view) };
}
