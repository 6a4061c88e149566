import { formatBytes, plural } from '../base/format';
import { spanOf, totalLength } from '../base/runs';
import { pow2 } from '../base/units';
import { architectures } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { NR_PAGEFLAGS } from '../kernel/page-flags';
import { MODEL_LABELS, type Scenario } from '../scenario/types';
import { type Bill, billOf } from './bill';
import { lowRam } from './placement';

/** Why Linux would not build or boot this machine. It is still shown, as a what-if. */
export interface Problem {
  title: string;
  reason: string;
  /** It would compile, and fail only when started. */
  atBoot?: true;
}

const when = (holds: boolean, title: string, reason: () => string): Problem[] =>
  holds ? [{ title, reason: reason() }] : [];

/** The `#error`s of mmzone.h and page-flags-layout.h. */
export function compileProblems(config: Config): Problem[] {
  const { model, flags, sectionSizeBits, wordBits } = config;
  const blockBits = config.maxPageOrder + config.pageShift;
  return [
    ...when(
      model !== 'flatmem' && sectionSizeBits < blockBits,
      'Section too small',
      () =>
        `A section of ${formatBytes(pow2(sectionSizeBits))} cannot hold the largest [[buddy]] block, ${formatBytes(pow2(blockBits))}.`,
    ),
    ...when(
      flags.spareBits < 0,
      'Too many section bits',
      () =>
        `${flags.section.width} section bits, ${plural(flags.zone.width, 'zone bit')} and ${NR_PAGEFLAGS} flags do not fit the ${wordBits} bits of \`page->flags\`.`,
    ),
    ...when(
      model === 'vmemmap' && flags.nodeLeftOut,
      'Too many node bits',
      () =>
        `With vmemmap the node number must be in \`page->flags\`, which has ${plural(flags.spareBits, 'bit')} left for it.`,
    ),
  ];
}

/** What Kconfig or the architecture's code does not offer. Options that a model turns off are not held against it. */
function optionProblems({ kernel }: Scenario, config: Config): Problem[] {
  const arch = architectures[kernel.arch];
  const { model, bootRam } = config;
  const whyNot = arch.whyNotModel(model, kernel);
  const hasNuma = bootRam.some(({ node }) => node > 0);
  const lacks = (holds: boolean, what: string) =>
    when(holds, 'Not on this architecture', () => `${arch.label} has no ${what}.`);
  return [
    ...(whyNot ? [{ title: `No ${MODEL_LABELS[model]} here`, reason: whyNot }] : []),
    ...when(
      model === 'flatmem' && hasNuma,
      'FLATMEM with NUMA',
      () => 'FLATMEM knows only node 0, and this machine has RAM on another [[node]].',
    ),
    ...(arch.lacks?.({ ...kernel, hotplug: config.hotplug }) ?? []).flatMap((what) => (what ? lacks(true, what) : [])),
    ...lacks(
      model === 'vmemmap' && !whyNot && config.hugeVmemmap && !arch.hugeVmemmap(kernel),
      `code to map the vmemmap with huge pages when pages are ${formatBytes(config.pageSize)}`,
    ),
    ...lacks(
      config.freesHoles && !arch.freesHoles,
      '`pfn_valid` of its own, so it cannot free the struct pages of holes',
    ),
  ];
}

function bootProblems(config: Config, { structPages }: Bill): Problem[] {
  const { bootRam, pageSize, vmemmapArea } = config;
  const { end } = spanOf(bootRam);
  const low = lowRam(config);
  const room = totalLength(low) * pageSize;
  const reach = (end - vmemmapArea.origin / pageSize) * config.structPageSize;
  return [
    ...when(
      structPages >= room,
      'Memory map too large',
      () =>
        `Boot must find ${formatBytes(structPages)} for struct pages in ${formatBytes(room)} of ${spanOf(low).end < end ? 'low memory' : 'RAM'}.`,
    ),
    ...when(
      config.model === 'vmemmap' && reach > vmemmapArea.size,
      'RAM beyond the vmemmap area',
      () =>
        `The last struct page lies ${formatBytes(reach)} into a [[vmemmap]] area of ${formatBytes(vmemmapArea.size)}.`,
    ),
  ];
}

/** The model judged is the config's. */
export const problemsOf = (scenario: Scenario, config: Config, bill = billOf(config)): Problem[] => [
  ...optionProblems(scenario, config),
  ...compileProblems(config),
  ...bootProblems(config, bill).map((problem): Problem => ({ ...problem, atBoot: true })),
];
