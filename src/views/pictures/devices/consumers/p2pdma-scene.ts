import type { Machine } from '../../../../core/analysis';
import { hex } from '../../../../core/base/format';
import type { Pfn } from '../../../../core/base/units';
import { type Fabric, routeOf } from '../../../../core/steps/p2pdma';
import type { Route } from '../../../../core/steps/use';
import { type Box, type Label, type Line, type Point, ramTone, type Scene } from './scene';

const VERDICTS: Record<Route, string[]> = {
  direct: ['Direct'],
  hostBridge: ['Through the', 'host bridge'],
  refused: ['Refused'],
};
const [TOP, MIDDLE, BOTTOM] = [20, 81, 142];
const HEIGHT = 36;
/** A bridge has its words above its middle, and the route below. */
const LANE = 8;

interface Columns {
  client: number;
  centre: number;
  provider: number;
}

/** The way from one device up to the host bridge. `side` keeps the two directions apart on a switch's one uplink. */
function climb(x: number, centre: number, shared: boolean, side: number): Point[] {
  const uplink = shared ? centre + side * 5 : x;
  return [
    [x, BOTTOM - HEIGHT / 2],
    [x, MIDDLE + LANE],
    [uplink, MIDDLE + LANE],
    [uplink, TOP + LANE],
  ];
}

function routePoints(route: Route, shared: boolean, { client, centre, provider }: Columns): Point[] {
  const up = climb(client, centre, shared, route === 'refused' ? 0 : -1);
  const down = climb(provider, centre, shared, 1).toReversed();
  if (route === 'direct') return [...up.slice(0, 2), ...down.slice(2)];
  if (route === 'hostBridge') return [...up, ...down];
  return [...up.slice(0, 3), [shared ? centre : client, TOP + HEIGHT / 2]];
}

/** `done`: the step in view is this transfer. Otherwise the route is the one that it would take. */
export function p2pdmaScene(machine: Machine, fabric: Fabric, pfn: Pfn, done: boolean, width: number): Scene {
  const route = routeOf(fabric);
  const refused = route === 'refused';
  const shared = fabric.topology === 'switch';
  const ramWidth = Math.min(width * 0.2, 100);
  const treeWidth = Math.min(width - ramWidth - 24, 340);
  const left = (width - treeWidth - ramWidth - 20) / 2;
  const leaf = treeWidth * 0.44;
  const columns = { client: left + leaf / 2, centre: left + treeWidth / 2, provider: left + treeWidth - leaf / 2 };
  const { client, centre, provider } = columns;
  const ramX = left + treeWidth + 20 + ramWidth / 2;

  const plain = { height: HEIGHT, tone: 'tone-plain' } as const;
  const bridge = (y: number): Box => ({ ...plain, x: centre, y, width: treeWidth, title: '', crossed: true });
  const words = (y: number, title: string, note: string): Label[] => [
    { at: [centre - 12, y - 6], text: title, anchor: 'end', strong: true },
    { at: [centre + 12, y - 6], text: note, anchor: 'start' },
  ];
  const box = (x: number, y: number, title: string): Box => ({ ...plain, x, y, width: leaf, title });
  const wire = (...points: Point[]): Line => ({ points, look: 'wire' });
  return {
    height: 163,
    description: `Two devices under ${shared ? 'one switch' : 'two root ports'}. Route: ${VERDICTS[route].join(' ')}.`,
    boxes: [
      bridge(TOP),
      ...(shared ? [bridge(MIDDLE)] : [client, provider].map((x) => box(x, MIDDLE, 'Root port'))),
      { ...box(client, BOTTOM, 'Other device'), note: 'starts the DMA' },
      {
        ...box(provider, BOTTOM, 'BAR page'),
        address: hex(pfn),
        tone: 'tone-device',
        look: done && !refused ? 'lit' : undefined,
      },
      {
        ...box(ramX, TOP, 'RAM'),
        width: ramWidth,
        note: refused ? 'not used' : 'bypassed',
        tone: ramTone(machine, undefined),
        look: 'idle',
      },
    ],
    lines: [
      wire([centre, TOP], [ramX, TOP]),
      ...(shared ? [centre] : [client, provider]).map((x) => wire([x, TOP], [x, MIDDLE])),
      ...[client, provider].map((x) => wire([x, MIDDLE], [x, BOTTOM])),
      { points: routePoints(route, shared, columns), look: refused ? 'blocked' : done ? 'lit' : 'planned' },
    ],
    labels: [
      ...words(TOP, 'Host bridge', fabric.knownBridge ? 'known to work' : 'not known to work'),
      ...(shared ? words(MIDDLE, 'Switch', fabric.acs ? 'ACS redirects' : 'no ACS redirect') : []),
      { at: [ramX, MIDDLE + 8], text: done ? 'Route' : 'Would be' },
      ...VERDICTS[route].map((text, row): Label => ({ at: [ramX, MIDDLE + 24 + row * 15], text, strong: true })),
    ],
  };
}
