// What the palette offers, where each goes if it is only clicked, and where the kernel would not take it.
import { placesNear, reachOf } from '../../../core/advice/room';
import {
  gapsIn,
  lengthOf,
  type Range,
  roundIn,
  roundOut,
  spanOf,
  subtract,
  totalLength,
  union,
} from '../../../core/base/runs';
import { alignUp, type Bytes, GiB, log2, max, type PhysAddr, pow2 } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { blockSize, sectionSize } from '../../../core/kernel/sizes';
import { addBank } from '../../../core/scenario/banks';
import type { Plug } from '../../../core/scenario/plugs';
import { insertStep } from '../../../core/scenario/steps';
import type { Scenario } from '../../../core/scenario/types';
import { pluggableRange } from '../../../core/steps/support';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { isToy } from '../../../core/words/numbers';
import type { Colour } from '../../drawing/palette';
import { addressSpace } from '../axis/addresses';
import { occupiedBy } from '../axis/machine-axis';
import { type Edit, plugsOf, type Thing, thingIn, unitOf } from './things';

export interface Addition {
  label: string;
  /** The kernel's name for it, or when it comes. */
  aside: string;
  colour: Colour;
  /** It is absent for boot RAM. */
  plug?: Plug;
}

const NOWHERE = { start: 0n, size: 0n, node: 0 };

export const ADDITIONS: readonly Addition[] = [
  { label: 'RAM', aside: 'there at boot', colour: 'node0' },
  {
    label: 'Hot-added RAM',
    aside: 'hotplug',
    colour: 'offline',
    plug: { op: 'add', ...NOWHERE, memmapOnMemory: false },
  },
  {
    label: 'Persistent memory',
    aside: 'pmem',
    colour: 'device',
    plug: { op: 'mapDevice', type: 'fsdax', ...NOWHERE, map: 'mem' },
  },
  { label: 'GPU memory', aside: 'hmm', colour: 'device', plug: { op: 'mapDevice', type: 'private', ...NOWHERE } },
  { label: 'PCI BAR', aside: 'p2pdma', colour: 'device', plug: { op: 'mapDevice', type: 'p2pdma', ...NOWHERE } },
];

const needsMapping = (plug: Plug) => plug.op === 'add' || plug.type !== 'private';

/** About half as large as the boot RAM, so that it can be seen beside it, and a little above all that there is. */
function roomFor(scenario: Scenario, config: Config, plug: Plug | undefined): Range<PhysAddr> | undefined {
  const unit: Bytes = plug?.op === 'add' ? blockSize(config) : sectionSize(config);
  const taken = occupiedBy({ scenario, machine: { config } });
  const reach = plug ? reachOf(config, needsMapping(plug)) : addressSpace(config);
  const free = gapsIn(taken, reach).map((gap) => roundIn(gap, unit));
  const share = plug?.op === 'mapDevice' && plug.type === 'p2pdma' ? 8n : 2n;
  for (let size = max(pow2(log2(totalLength(scenario.memory))) / share, unit); size >= unit; size /= 2n) {
    const above = alignUp(spanOf(taken).end, size) + size;
    // Just above low RAM a real machine has its PCI hole.
    const [place] = placesNear(free, config.wordBits === 64 && !isToy(config) ? max(above, 4n * GiB) : above, size);
    if (place) return place;
  }
  return undefined;
}

/** A step goes at the end of the timeline. There is no edit if the address space is full. */
export function added(scenario: Scenario, config: Config, { plug }: Addition): Required<Edit> | undefined {
  const range = roomFor(scenario, config, plug);
  if (!range) return undefined;
  if (plug) {
    const index = scenario.steps.length;
    const next = insertStep(scenario, index, { ...plug, start: range.start, size: lengthOf(range) });
    return { scenario: next, thing: thingIn(next, { in: 'steps', index }) as Thing };
  }
  const bank = { ...range, node: 0 };
  const memory = addBank(scenario, bank).memory.toSorted((a, b) => Number(a.start - b.start));
  return { scenario: { ...scenario, memory }, thing: { ...bank, in: 'memory', index: memory.indexOf(bank) } };
}

export interface RefusedPlace extends Range<PhysAddr> {
  /** Wordings, longest first. */
  why: readonly string[];
}

function whyNowhere(config: Config, plug: Plug): string | undefined {
  if (plug.op === 'mapDevice') return config.zoneDevice ? undefined : 'this kernel has no ZONE_DEVICE';
  if (config.hotplug) return undefined;
  return config.model === 'flatmem' ? 'FLATMEM cannot grow' : 'this kernel has no MEMORY_HOTPLUG';
}

/** The places that are ruled out whatever the step's size. The step's own outcome has the last word. */
export function refusedPlaces(analysis: WordedAnalysis, { plug, index }: Thing): RefusedPlace[] {
  if (!plug) return [];
  const { scenario, outcomes, machine } = analysis;
  const { config } = machine;
  const all = addressSpace(config);
  const nowhere = whyNowhere(config, plug);
  if (nowhere) return [{ ...all, why: [`Refused everywhere: ${nowhere}`, nowhere] }];
  const earlier = plugsOf(analysis).filter((thing) => thing.index < index && outcomes[thing.index]?.result === 'ok');
  const of = (op: Plug['op']) => earlier.filter((thing) => thing.plug?.op === op);
  const unit = unitOf(config, { plug });
  const reasons: [readonly Range[], ...string[]][] = [
    [
      [...scenario.memory, ...of('add')].map((range) => roundOut(range, unit)),
      'refused: already RAM',
      'already RAM',
      'RAM',
    ],
    [of('mapDevice'), 'refused: a device is here', 'a device is here', 'device'],
    [gapsIn([pluggableRange(config, needsMapping(plug))], all), 'refused: out of reach', 'out of reach'],
    [gapsIn([reachOf(config, needsMapping(plug))], all), 'refused: outside the vmemmap area', 'too far'],
  ];
  const places: RefusedPlace[] = [];
  for (const [ranges, ...why] of reasons) {
    for (const range of subtract(union(ranges), union(places))) places.push({ ...range, why });
  }
  return places.sort((a, b) => Number(a.start - b.start));
}
