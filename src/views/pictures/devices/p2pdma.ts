// The PCI tree, and the route that a transfer from another device takes to a page of a BAR.
import type { Analysis } from '../../../core/analysis';
import { pageToUse } from '../../../core/analysis/device-use';
import { formatCount } from '../../../core/base/format';
import { contains } from '../../../core/base/runs';
import { referencesOf } from '../../../core/mm/references';
import type { Device } from '../../../core/mm/state';
import { type Fabric, routeOf } from '../../../core/steps/p2pdma';
import type { Route } from '../../../core/steps/use';
import { formatPfn } from '../../../core/words/numbers';
import { bottomOf, box, type Marks, type Point, path, type Rect, text, within } from '../../drawing/marks';
import { BAND_MARGIN, BAND_TITLE, band, cross, elbow, round } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import type { Canvas } from '../shared/picture';
import { type Aspect, around, arrowDown, card, floorOf, middleOf, NARROW, ramTone } from './cards';

const PLAIN: Fabric = { topology: 'switch', acs: false, knownBridge: false };

/** The tree as the last transfer to this BAR had it. `done` says that the step in view is that transfer. */
export function transferOf({ scenario, machine, trace }: Analysis, device: Device) {
  const steps = scenario.steps.slice(0, Math.max(machine.position, 0));
  const index = steps.findLastIndex((step) => step.op === 'dma' && contains(device, step.pfn));
  const last = steps[index];
  const { topology, acs, knownBridge } = last?.op === 'dma' ? last : PLAIN;
  return {
    fabric: { topology, acs, knownBridge },
    pfn: pageToUse(machine, device, trace?.pfn),
    done: index === machine.position - 1 && machine.outcome.use?.kind === 'dma',
  };
}

const HEADLINES: Record<Route, (done: boolean) => string> = {
  direct: (done) =>
    `The data ${done ? 'goes' : 'would go'} from device to device through the switch, and never touches RAM.`,
  hostBridge: (done) =>
    `The data ${done ? 'goes' : 'would go'} up through the host bridge, but still never touches RAM.`,
  refused: (done) =>
    `The kernel ${done ? 'refuses' : 'would refuse'}: this host bridge is not known to pass the data on.`,
};

export function p2pdmaAspect(analysis: Analysis, device: Device): Aspect {
  const { machine } = analysis;
  const { config, state } = machine;
  const { fabric, pfn, done } = transferOf(analysis, device);
  const route = routeOf(fabric);
  const shared = fabric.topology === 'switch';
  const count = `count ${formatCount(referencesOf(config, state, pfn)?.count ?? 0)}`;
  const known = fabric.knownBridge ? 'known to work' : 'not known to work';
  const acs = fabric.acs ? 'ACS redirects' : 'no ACS redirect';

  function draw(canvas: Canvas): Marks {
    const { left, right, top } = canvas;
    const [whole, floor] = [right - left, floorOf(canvas)];
    const room = floor - BAND_MARGIN - top - BAND_TITLE;
    const [height, leafHeight] = [within(room * 0.19, 40, 84), within(room * 0.28, 62, 130)];
    const [ramWidth, gap] = whole < NARROW ? [60, 12] : [whole * 0.17, whole * 0.07];
    const tree = { x: left + ramWidth + gap, width: Math.min(whole - ramWidth - gap, whole * 0.8) };
    const leaf = tree.width * (whole < NARROW ? 0.48 : 0.38);
    const [client, centre, provider] = [tree.x + leaf / 2, tree.x + tree.width / 2, tree.x + tree.width - leaf / 2];
    const host = { ...tree, y: top + BAND_TITLE, height };
    const leaves = floor - BAND_MARGIN - leafHeight;
    const middle = { ...host, y: (host.y + leaves) / 2 };
    const bar = { x: provider - leaf / 2, y: leaves, width: leaf, height: leafHeight };

    // A bridge has its words in its upper half, and the route runs through the lower.
    const lane = (at: Rect) => at.y + at.height * 0.74;
    const bridge = (at: Rect, title: string, note?: string): Marks => {
      const half = { ...at, width: at.width / 2, height: at.height * 0.6 };
      const size = whole < NARROW ? 12 : height >= 70 ? 15 : 13;
      return [
        box({ ...at, fill: 'paper', stroke: 'edge', radius: 4, name: title.toLowerCase() }),
        labelIn({ ...half, width: half.width - (note ? 8 : 0) }, [title, 'Port'], { font: 'bold', size }),
        note !== undefined &&
          labelIn({ ...half, x: at.x + half.width + 6, width: half.width - 6 }, [note], { size, fill: 'muted' }),
      ];
    };
    const climb = (x: number, side: number): Point[] => {
      const uplink = shared ? centre + side * 5 : x;
      return [
        { x, y: leaves },
        ...(shared
          ? [
              { x, y: lane(middle) },
              { x: uplink, y: lane(middle) },
            ]
          : []),
        { x: uplink, y: lane(host) },
      ];
    };
    const [up, down] = [climb(client, route === 'refused' ? 0 : -1), climb(provider, 1).toReversed()];
    const stop = { x: shared ? centre : client, y: host.y + height };
    const points = {
      direct: [...up.slice(0, 2), ...down.slice(2)],
      hostBridge: [...up, ...down],
      refused: [...up.slice(0, -1), stop],
    }[route] as [Point, ...Point[]];
    const wire = (x: number, from: number, to: number) => `M${round(x)} ${round(from)}V${round(to)}`;
    const wires = [
      `M${round(left + ramWidth)} ${round(host.y + height / 2)}H${round(tree.x)}`,
      ...(shared ? [centre] : [client, provider]).map((x) => wire(x, host.y + height, middle.y)),
      ...[client, provider].map((x) => wire(x, middle.y + height, leaves)),
    ];
    return [
      band(
        { left, right, top, bottom: floor },
        'The PCI tree',
        done ? ['red is the route of the data'] : ['dashed is the route that a transfer would take', 'not yet tried'],
      ),
      path(wires.join(''), { stroke: 'line', strokeWidth: 8 }),
      card(
        { ...host, x: left, width: ramWidth },
        { name: 'ram', tone: ramTone(machine), lines: [['RAM'], [route === 'refused' ? 'not used' : 'bypassed']] },
      ),
      bridge(host, 'Host bridge', known),
      shared
        ? bridge(middle, 'Switch', acs)
        : [client, provider].map((x) => bridge(around({ x, y: middle.y + height / 2 }, leaf, height), 'Root port')),
      card({ ...bar, x: tree.x }, { name: 'other device', lines: [['Another device'], ['starts the DMA']] }),
      card(bar, {
        tone: 'device',
        name: 'bar page',
        lines: [
          ['A page of the BAR', 'BAR page'],
          [`frame ${formatPfn(config, pfn)}`, formatPfn(config, pfn)],
        ],
        page: [`its struct page: ${count}`, count],
      }),
      elbow(points, { dashed: !done }),
      route === 'refused' && [
        cross(stop),
        text('refused', { x: stop.x + 14, y: stop.y + 11, anchor: 'start', font: 'bold', size: 12, fill: 'selection' }),
      ],
      arrowDown(canvas, bottomOf(bar), middleOf(machine, pfn), { colour: 'edge' }),
    ];
  }

  return {
    headline: HEADLINES[route](done),
    subline:
      'A [[BAR]] is a window of a device’s own memory. With struct pages, it can be the target of DMA: [[p2pdma]].',
    leastHeight: () => 232,
    draw,
    asText: () => [
      `Two devices are under ${shared ? `one switch (${acs})` : 'two root ports'}. The host bridge is ${known}.`,
      `One starts a transfer to frame ${formatPfn(config, pfn)} in the other’s BAR, whose struct page has ${count}.`,
    ],
  };
}
