// The pictures other than the lanes: what each file is called, what it leaves out, and what its marks mean.
import type { Analysis } from '../../core/analysis';
import { hex } from '../../core/base/format';
import { gapsIn, union } from '../../core/base/runs';
import type { Shown } from '../kit/Exportable';
import { nodeTone } from '../kit/tone';
import { deviceInView } from '../pictures/devices/shown';
import { nodesWithTone } from './tone-name';

/** An entry joins the legend only if its selector finds something in the picture. */
type Mark = [selector: string, label: string, line?: true];

export interface Panel {
  kind: Shown['kind'];
  name(analysis: Analysis): string;
  title(analysis: Analysis): string;
  /** Without a match for this, the panel holds no picture at the moment. */
  needs: string;
  omit: string[];
  /** For a panel of text alone, which can be laid out wider than it is on screen. */
  width?: number;
  legend(analysis: Analysis): Mark[];
}

function tones({ machine: { state } }: Analysis, selector: (tone: string) => string): Mark[] {
  const ofNodes = [...new Set(state.ram.map(({ node }) => nodeTone(node)))];
  return [
    ...ofNodes.map((tone): Mark => [selector(tone), `RAM on ${nodesWithTone(tone, state.ram)}`]),
    [selector('tone-offline'), 'offline'],
    [selector('tone-device'), 'device memory'],
  ];
}

const isFlat = ({ machine }: Analysis) => machine.config.model === 'flatmem';

/** The whole array is hatched, and RAM and the freed parts are drawn over that. */
const hasEntriesForHoles = ({ machine: { state } }: Analysis) =>
  state.flatArray && gapsIn(union([...state.ram, ...state.freed]), state.flatArray).length > 0;

const isGpu = (analysis: Analysis) => ['private', 'coherent'].includes(deviceInView(analysis)?.type ?? '');

export const PANELS: Panel[] = [
  {
    kind: 'table',
    name: (analysis) => (isFlat(analysis) ? 'mem_map index' : 'Section table'),
    title: (analysis) => (isFlat(analysis) ? 'The index into mem_map' : 'The section table'),
    needs: '.grid-picker',
    omit: ['.grid-legend'],
    legend: (analysis) => [
      ...tones(analysis, (tone) => `.grid-toned.${tone}`),
      ['[data-block] .grid-absent', 'absent'],
      ['.grid-root.shown:not(.lit, .changed) rect', 'allocated root'],
      ['.grid-root.lit rect', 'root of the selected section'],
      ['.grid-root.folded:not(.lit, .changed) rect', 'allocated roots not drawn'],
      ['.grid-root.null rect', 'NULL root'],
      ...(hasEntriesForHoles(analysis) ? [['rect[fill^="url"]', 'hole'] satisfies Mark] : []),
      ['path[fill="var(--paper)"]', 'freed again'],
      ...(isFlat(analysis) ? [['.grid-absent', 'the entries magnified'] satisfies Mark] : []),
      ['.grid-changed', 'changed by this step'],
      ['.grid-selected', 'selected'],
    ],
  },
  {
    kind: 'cost',
    name: () => 'Cost bars',
    title: () => 'What the memory map costs',
    needs: '.cost-bar',
    // The bars' column heads are their legend.
    omit: ['.cost-curve'],
    legend: () => [],
  },
  {
    kind: 'cost',
    name: () => 'Cost plot',
    title: () => 'Cost by section size',
    needs: '.cost-curve',
    omit: [':scope > :not(.cost-curve, :has(.cost-curve))'],
    legend: () => [
      ['circle.current', 'this kernel'],
      ['circle:not(.current)', 'another section size'],
      ['.shade', 'would not compile'],
    ],
  },
  {
    kind: 'trace',
    name: () => 'Trace',
    title: ({ trace }) => `From PFN ${hex(trace?.pfn ?? 0n)} to its struct page`,
    needs: '.trace-steps',
    omit: ['.trace-input', '.title-row > h2'],
    width: 640,
    legend: () => [
      ['li:not([data-status="caution"], [data-status="fails"]) > .trace-dot', 'passes'],
      ['[data-status="caution"] > .trace-dot', 'take care'],
      ['[data-status="fails"] > .trace-dot', 'fails'],
      ['.trace-reads [aria-current="true"]', 'this kernel’s model'],
    ],
  },
  {
    kind: 'page',
    name: () => 'struct page',
    title: () => 'Inside a struct page',
    needs: '.inspector',
    omit: ['.consumers-pins > .row', ':scope > .muted', ':scope > .row'],
    width: 640,
    legend: (analysis) => [
      ...tones(analysis, (tone) => `th.${tone}`).map(([selector, label]): Mark => [selector, label, true]),
      ['.overlaid', 'a word with another meaning in a device’s page'],
    ],
  },
  {
    kind: 'namespace',
    name: () => 'Namespace',
    title: () => 'Where a device’s struct pages live',
    needs: '.device-picture',
    omit: [],
    legend: () => [
      ['.device-virtual', 'vmemmap addresses'],
      ['.device-ram', 'RAM'],
      ['.device-unused', 'not used'],
      ['.device-part.info rect', 'info block'],
      ['.device-part.structPages rect', 'struct pages on the device'],
      ['.device-part.data rect', 'data'],
      ['.device-part:is(.padding, .trimmed) rect', 'lost to alignment'],
      ['.device-arrow', 'is backed by', true],
    ],
  },
  {
    kind: 'use',
    name: () => 'Device in use',
    title: () => 'A device’s pages in use',
    needs: '.scene',
    omit: ['.consumers-idle'],
    legend: (analysis) => [
      ...tones(analysis, (tone) => `.scene-box.${tone}:not([data-look="idle"]) rect`),
      ...tones(analysis, (tone) => `.scene-box.${tone}[data-look="idle"] rect`).map(
        ([selector, label]): Mark => [selector, `${label}, not in use`],
      ),
      ['.scene-box.tone-plain[data-look="idle"] rect', 'not in use'],
      ['.scene-line[data-look="lit"] polyline', isGpu(analysis) ? 'maps, or was copied to' : 'path taken', true],
      ['.scene-line[data-look="idle"] polyline', 'path not taken', true],
      [
        '.scene-line[data-look="planned"] polyline',
        isGpu(analysis) ? 'the CPU would fault' : 'path it would take',
        true,
      ],
      ['.scene-line[data-look="blocked"] polyline', 'refused', true],
      ['.scene-line[data-look="wire"] polyline', 'PCIe link', true],
      ['[data-callback]', 'the driver’s callback'],
    ],
  },
];
