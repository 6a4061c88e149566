// Why Linux would not build or boot a machine. Such a machine is still shown, as a what-if.

import { lengthOf, type Range, spanOf, totalLength } from '../base/runs';
import { same } from '../base/same';
import { type Bytes, type Pfn, pow2 } from '../base/units';
import { type ArchName, architectures } from '../kernel/arch';
import type { MissingOption, ModelBar } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
import { pageFlagCount } from '../kernel/page-flags';
import type { Model, Scenario } from '../scenario/types';
import { type Bill, billOf } from './bill';
import { bootCapacity } from './homes';
import { lowRam } from './placement';
import { sectionMapSize } from './sections';

type Lack = { lacks: MissingOption | 'ownPfnValid' } | { lacks: 'hugeVmemmap'; pageSize: Bytes };

type BuildProblem =
  | { kind: 'modelNotOffered'; arch: ArchName; model: Model; bar: ModelBar }
  | { kind: 'flatmemWithNuma' }
  | ({ kind: 'notOnArch'; arch: ArchName } & Lack)
  | { kind: 'sectionTooSmall'; sectionSize: Bytes; largestBuddyBlock: Bytes }
  | { kind: 'tooManySectionBits'; sectionBits: number; zoneBits: number; flagBits: number; wordBits: number }
  | { kind: 'tooManyNodeBits'; spareBits: number };

type BootProblem =
  | { kind: 'mapTooLarge'; needed: Bytes; room: Bytes; lowMemoryOnly: boolean }
  /** There is enough RAM in all, but its banks hold only `fitting` of the `needed` allocations of size `piece`. */
  | { kind: 'mapDoesNotFit'; piece: Bytes; needed: bigint; fitting: bigint; lowMemoryOnly: boolean }
  | { kind: 'beyondVmemmapArea'; reach: Bytes; areaSize: Bytes };

/** With `atBoot`, the kernel would compile, and fail only when it is started. */
export type Problem = (BuildProblem & { atBoot?: undefined }) | (BootProblem & { atBoot: true });

/** Checks what Kconfig and the architecture's code offer. An option that the model turns off does not count. */
function optionProblems({ kernel }: Scenario, config: Config): BuildProblem[] {
  const { arch, model, bootRam, pageSize } = config;
  const rules = architectures[arch];
  const problems: BuildProblem[] = [];
  const bar = rules.whyNotModel(model, kernel);
  if (bar) problems.push({ kind: 'modelNotOffered', arch, model, bar });
  if (model === 'flatmem' && bootRam.some(({ node }) => node > 0)) problems.push({ kind: 'flatmemWithNuma' });
  for (const lacks of rules.lacks?.({
    ...kernel,
    hotplug: config.hotplug,
    zoneDevice: config.zoneDevice,
    nodesShift: config.nodesShift,
  }) ?? []) {
    if (lacks) problems.push({ kind: 'notOnArch', arch, lacks });
  }
  if (model === 'vmemmap' && !bar && config.hugeVmemmap && !rules.hugeVmemmap(kernel)) {
    problems.push({ kind: 'notOnArch', arch, lacks: 'hugeVmemmap', pageSize });
  }
  if (config.freesHoles && !rules.freesHoles) problems.push({ kind: 'notOnArch', arch, lacks: 'ownPfnValid' });
  return problems;
}

/** Mirrors the `#error`s of mmzone.h and page-flags-layout.h. */
export function compileProblems(config: Config): BuildProblem[] {
  const { model, flags, sectionSizeBits, wordBits } = config;
  const problems: BuildProblem[] = [];
  const blockBits = config.maxPageOrder + config.pageShift;
  if (model !== 'flatmem' && sectionSizeBits < blockBits) {
    problems.push({ kind: 'sectionTooSmall', sectionSize: pow2(sectionSizeBits), largestBuddyBlock: pow2(blockBits) });
  }
  if (flags.spareBits < 0) {
    problems.push({
      kind: 'tooManySectionBits',
      sectionBits: flags.section.width,
      zoneBits: flags.zone.width,
      flagBits: pageFlagCount(config),
      wordBits,
    });
  }
  if (model === 'vmemmap' && flags.nodeLeftOut) problems.push({ kind: 'tooManyNodeBits', spareBits: flags.spareBits });
  return problems;
}

/** memblock never splits an allocation, so each must lie within one bank. FLATMEM makes only one. */
function piecesOfMap(config: Config, low: readonly Range<Pfn>[], structPages: Bytes) {
  if (config.model === 'flatmem') {
    const fits = low.some((bank) => lengthOf(bank) * config.pageSize >= structPages);
    return { piece: structPages, needed: 1n, fitting: fits ? 1n : 0n };
  }
  const { bytes, unit } = bootCapacity(config, low);
  const needed = structPages / (config.model === 'classic' ? sectionMapSize(config) : unit);
  return { piece: unit, needed, fitting: bytes / unit };
}

function bootProblems(config: Config, { structPages }: Bill): BootProblem[] {
  const { bootRam, pageSize, vmemmapArea } = config;
  const problems: BootProblem[] = [];
  const { end } = spanOf(bootRam);
  const low = lowRam(config);
  const room = totalLength(low) * pageSize;
  const lowMemoryOnly = spanOf(low).end < end;
  if (structPages >= room) {
    problems.push({ kind: 'mapTooLarge', needed: structPages, room, lowMemoryOnly });
  } else {
    const pieces = piecesOfMap(config, low, structPages);
    if (pieces.fitting < pieces.needed) problems.push({ kind: 'mapDoesNotFit', ...pieces, lowMemoryOnly });
  }
  const reach = (end - vmemmapArea.origin / pageSize) * config.structPageSize;
  if (config.model === 'vmemmap' && reach > vmemmapArea.size) {
    problems.push({ kind: 'beyondVmemmapArea', reach, areaSize: vmemmapArea.size });
  }
  return problems;
}

/** Judges the model in `config`, which need not be the scenario's own. */
export const problemsOf = (scenario: Scenario, config: Config, bill = billOf(config)): Problem[] => [
  ...optionProblems(scenario, config),
  ...compileProblems(config),
  ...bootProblems(config, bill).map((problem): Problem => ({ ...problem, atBoot: true })),
];

/** One Kconfig rule can keep out two models, so the model is left out of the comparison. */
export const sameCause = (a: Problem, b: Problem): boolean =>
  same({ ...a, model: undefined }, { ...b, model: undefined });
