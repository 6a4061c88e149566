// What covers the selected frame, lane by lane, in words.
import type { Machine } from '../../../core/analysis';
import type { Trace } from '../../../core/analysis/trace';
import { hex } from '../../../core/base/format';
import { contains, runAt } from '../../../core/base/runs';
import { DEVICE_LABELS } from '../../../core/scenario/types';
import { contentsOf } from '../lanes/contents';

export interface Cover {
  title: string;
  /** The glossary's name for the title. */
  term: string;
  /** It is in Prose markup, and absent where nothing covers the frame. */
  text?: string;
  /** The kernel could choose another address. */
  example?: boolean;
}

const HOLDERS = {
  unmapped: undefined,
  outsideArray: undefined,
  freed: 'nothing: it was freed',
  flatArray: 'RAM, in `mem_map`',
  sectionArray: 'RAM, in its section’s array',
  ram: 'RAM',
  altmap: 'the device, in its altmap',
  ownBlock: 'the added memory itself',
};

function memoryAt(machine: Machine, { pfn }: Trace): string {
  const content = runAt(contentsOf(machine), pfn);
  if (!content) return 'a hole';
  if (content.device) return `${DEVICE_LABELS[content.device.type]} on node ${content.node}`;
  return `${content.kind === 'offline' ? 'offline ' : ''}RAM on node ${content.node}`;
}

function sectionCovers({ config, state }: Machine, { pfn }: Trace): Cover[] {
  if (config.model === 'flatmem') return [];
  const section = pfn / config.pagesPerSection;
  const root = section / config.sectionsPerRoot;
  const subsection = (pfn % config.pagesPerSection) / config.pagesPerSubsection;
  const covers: (Cover | false)[] = [
    config.extreme && {
      title: 'Root',
      term: 'root',
      text: `${root}, ${runAt(state.roots, root) ? 'allocated' : 'NULL'}`,
    },
    {
      title: 'Section',
      term: 'section',
      text: `${section}, ${runAt(state.sections, section) ? 'present' : 'not present'}`,
    },
    config.model === 'vmemmap' && {
      title: 'Subsection',
      term: 'subsection',
      text: `${subsection}, ${runAt(state.subsections, pfn) ? 'set' : 'clear'}`,
    },
  ];
  return covers.filter((cover) => cover !== false);
}

export function coversOf(machine: Machine, trace: Trace): Cover[] {
  const { config, state } = machine;
  const { pfn, page, steps } = trace;
  const number = pfn / config.pagesPerBlock;
  const block = runAt(state.devices, pfn) ? undefined : runAt(state.blocks, number);
  const zones = state.zones.filter((zone) => contains(zone, pfn));
  const backing = steps.find((step) => step.id === 'backing')?.backing;
  const blockText = block && `\`memory${number}\`, ${block.online ? 'online' : 'offline'}`;
  return [
    { title: 'Memory', term: 'page frame', text: memoryAt(machine, trace) },
    ...(config.hotplug ? [{ title: 'Block', term: 'memory block', text: blockText }] : []),
    {
      title: 'Zone',
      term: 'zone',
      text: zones.map(({ name, node }) => `${name} of node ${node}`).join(', ') || undefined,
    },
    ...sectionCovers(machine, trace),
    {
      title: 'struct page',
      term: 'struct page',
      text: page === undefined ? undefined : hex(page),
      example: page !== undefined && steps.find(({ id }) => id === 'toPage')?.example,
    },
    { title: 'Stored in', term: 'memory map', text: backing && HOLDERS[backing.kind] },
  ];
}
