// The legend is read off the layout and drawn by the lanes' own component and classes, so the two cannot disagree.
import type { ReactNode } from 'react';
import type { Box, RowLayout } from '../pictures/lanes/layout';
import type { RowId } from '../pictures/lanes/row';
import { RowBoxes } from '../pictures/layout/RowView';
import { SWATCH } from './sheet';
import { classesOf } from './stylesheet';
import type { SvgNode } from './svg';
import { nodesWithTone } from './tone-name';

export const LEGEND_HATCH = 'legend-hatch';

const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

type Nodes = readonly { node: number }[];

function meaning(row: RowId, { look, tone }: Box, nodes: Nodes): string {
  const [device, offline] = [tone === 'tone-device', tone === 'tone-offline'];
  if (look === 'hole') return 'hole';
  if (look === 'wasted') return 'struct pages for a hole';
  if (look === 'freed') return 'struct pages freed again';
  if (look === 'deep') return 'info block and altmap';
  if (look === 'blank') return `struct pages${offline ? ' of offline RAM' : ''}, not initialised`;
  if (look === 'plain') return { roots: 'allocated root', subsections: 'present subsections' }[row as string] ?? 'zone';
  if (look === 'outline') return device ? 'altmap that holds struct pages' : 'RAM that holds struct pages';
  if (offline) return 'offline';
  const owner = device ? 'device memory' : `RAM on ${nodesWithTone(tone, nodes)}`;
  if (row === 'map') return `struct pages of ${owner}`;
  return row === 'blocks' ? 'online block' : owner;
}

function boxEntries(layouts: readonly RowLayout[], nodes: Nodes) {
  const kinds = new Map<string, { box: Box; layout: RowLayout; meanings: Set<string> }>();
  for (const layout of layouts) {
    for (const box of layout.boxes.filter(({ look }) => look !== 'absent')) {
      // Most looks change when a box is too thin to show its inside.
      const thin = box.thin && box.look !== 'solid' && box.look !== 'deep';
      const key = `${box.look} ${box.tone} ${thin}`;
      const kind = kinds.get(key) ?? { box: { ...box, thin, detail: '' }, layout, meanings: new Set() };
      kinds.set(key, kind);
      kind.meanings.add(meaning(layout.row.id, box, nodes));
    }
  }
  const sliversLast = [...kinds.values()].sort((a, b) => Number(a.box.thin) - Number(b.box.thin));
  return sliversLast.map(({ box, layout: { row }, meanings }) => {
    const boxes = [{ ...box, ...(box.thin ? { x0: 10, x1: 12 } : { x0: 0, x1: SWATCH.width }) }];
    const parts = { changed: [], dividers: [], labels: [], captions: [] };
    const layout = { ...parts, row: { ...row, height: SWATCH.height }, y: 0, boxes };
    return {
      label: (box.thin ? 'sliver: ' : '') + EITHER.format(meanings),
      swatch: <RowBoxes layout={layout} hatch={LEGEND_HATCH} />,
    };
  });
}

const outline = (className: string) => <rect className={className} {...SWATCH} rx={3} />;
const dot = (className: string) => (
  <g className="selection">
    <circle className={className} cx={11} cy={7} r={3.5} />
  </g>
);

/** A class in the picture, what it means, and a sample of it. */
const marks = (selected: string): [string, string, ReactNode][] => [
  ['fold', 'gap folded, not to scale', <path key="" className="fold" d="M9-1l4 4-4 4 4 4-4 4" />],
  ['frame', 'one array', <rect key="" className="frame" {...SWATCH} />],
  ['frame dashed', 'virtual range of the array', <rect key="" className="frame dashed" {...SWATCH} />],
  ['selection', selected, <path key="" className="selection" d="M11-1v16" />],
  ['filled', 'the lane covers that PFN', dot('filled')],
  ['hollow', 'the lane has nothing there', dot('hollow')],
  ['changed', 'changed by this step', outline('changed')],
  ['altmap-arrow', 'where the altmap lies', <path key="" className="altmap-arrow" d="M0 7h21m-6-4 6 4-6 4" />],
  [
    'lane-callout refusal',
    'in the way of this step',
    <g key="" className="lane-callout refusal">
      {outline('outline')}
    </g>,
  ],
  [
    'overview',
    'the part in view',
    <g key="" className="overview">
      <rect y={5} width={22} height={5} rx={2.5} />
      <rect x={7} y={5} width={9} height={5} rx={2.5} />
    </g>,
  ],
];

const classesIn = (node: SvgNode): string[] =>
  typeof node === 'string' || node.attributes.d === ''
    ? []
    : [classesOf(node).join(' '), ...node.children.flatMap(classesIn)];

export function lanesLegend(layouts: readonly RowLayout[], picture: SvgNode, nodes: Nodes, selected: string) {
  const drawn = new Set(classesIn(picture));
  return [
    ...boxEntries(layouts, nodes),
    ...marks(selected).flatMap(([name, label, swatch]) => (drawn.has(name) ? [{ label, swatch }] : [])),
  ];
}
