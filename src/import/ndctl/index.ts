// Reads `ndctl list`, which gives each namespace's usable size but not its address.

import { InputError } from '../../core/base/errors';
import { formatBytes, formatExactBytes, hex } from '../../core/base/format';
import { withoutMarkup } from '../../core/base/prose';
import { alignUp, GiB, max, sum } from '../../core/base/units';
import { validated } from '../../core/file/validate';
import type { ArchName } from '../../core/kernel/arch';
import { type Config, configure } from '../../core/kernel/config';
import { subsectionSize } from '../../core/kernel/sizes';
import { isNamespace, MAX_STRUCT_PAGE_SIZE, supportedAlignments } from '../../core/mm/namespace';
import { changeKernel } from '../../core/scenario/kernel';
import { LIMITS } from '../../core/scenario/limits';
import type { Kernel, Scenario, Step } from '../../core/scenario/types';
import { runTimeline } from '../../core/steps/timeline';
import { wordOutcome } from '../../core/words/steps';
import { assumedArch, assumedMachine, assumedRam, withRamOf } from '../shared/assumed-machine';
import { topOf } from '../shared/maps/later';
import { atLine } from '../shared/refusals';
import type { Assumption, Corrections, Importer, Remarks } from '../shared/types';
import { listNamespaces } from './listing';
import { mappingOf, TYPES, unstated } from './mapping';
import type { Listing } from './objects';
import { type Bounds, type Mapping, offerOf, roundest, sizeIn, within } from './sizes';

interface Namespace {
  name: string;
  listed: Listing;
  offered: Bounds;
  step: Mapping;
}

/** Returns the namespaces that have struct pages. The others are only mentioned in the evidence. */
function withStructPages(
  config: Config,
  all: ReadonlyMap<string, Listing>,
  corrections: Corrections,
  { evidence }: Remarks,
): Namespace[] {
  return [...all].flatMap(([name, listed]) => {
    const mode = listed.fields.get('mode') ?? '';
    if (!/^\w{1,20}$/.test(mode)) throw atLine(listed.lines[0], `${name} has no "mode"`);
    const offered = sizeIn(listed, 'size');
    const idle = offered.least <= 0n || listed.fields.get('state') === 'disabled';
    const type = TYPES.get(mode);
    if (type && !idle) return [{ name, listed, offered, step: mappingOf(config, listed, type, corrections) }];
    const what = idle ? 'disabled' : `${formatBytes(roundest(offered))} in ${mode} mode`;
    evidence.push({ field: 'steps', text: `${name}: ${what}, which has no struct pages`, lines: listed.lines });
    return [];
  });
}

/** A boot log or iomem may have placed this namespace already, and knows its address. */
const isSame = (config: Config, old: Step, { step, offered }: Namespace) =>
  old.op === 'mapDevice' &&
  isNamespace(old) &&
  (within(old.size, offered) || within(offerOf(config, { ...step, start: old.start, size: old.size }), offered));

function describe(config: Config, namespace: Namespace, field: string, known: boolean, remarks: Remarks): void {
  const { name, listed, offered, step } = namespace;
  const offer = offerOf(config, step);
  const sizes = `offers ${formatExactBytes(offer)} of ${formatExactBytes(step.size)}`;
  const how = `${step.type}, map=${step.map}, aligned to ${formatBytes(step.align)}`;
  const where = known ? `, which the machine already has at ${hex(step.start)}` : '';
  remarks.evidence.push({ field, text: `${name}: ${how}; ${sizes}${where}`, lines: listed.lines });
  const doubt = (text: string) => remarks.assumptions.push({ field: `${field}.size`, text });
  if (!within(offer, offered)) {
    const why = `ndctl printed ${formatExactBytes(roundest(offered))}, which Linux 6.12 would not make of it`;
    doubt(`${name} ${sizes} (${why})`);
  } else if (!known && offered.least < offered.most) {
    const why = 'the roundest that fits a rounded figure; "ndctl list" without -u is exact';
    doubt(`Size of ${name}: ${formatExactBytes(step.size)} (${why})`);
  }
}

function refusals(scenario: Scenario, names: ReadonlyMap<Step, string>): Assumption[] {
  return runTimeline(scenario)
    .outcomes.map(wordOutcome)
    .flatMap(({ result, sentence }, index) => {
      const name = names.get(scenario.steps[index] as Step);
      const text = `This machine refuses ${name}: ${withoutMarkup(sentence)}`;
      return name && result !== 'ok' ? [{ field: `steps[${index}]`, warning: true as const, text }] : [];
    });
}

/** In order of likelihood. Each offers an alignment that those before it do not. */
const LIKELY_BUILDS: readonly [ArchName, Partial<Kernel>][] = [
  ['x86_64', {}],
  ['ppc64', {}],
  ['ppc64', { mmu: 'hash' }],
  ['arm64', {}],
  ['arm64', { pageSize: 16384 }],
  ['arm64', { pageSize: 65536 }],
];

/** With no machine open, the first kernel that could have made these namespaces. */
function machineFor(listings: readonly Listing[], chosen: ArchName | undefined): Scenario {
  const aligns = listings.filter(({ fields }) => fields.has('align')).map((each) => roundest(sizeIn(each, 'align')));
  const fitting = LIKELY_BUILDS.filter(([arch]) => arch === (chosen ?? arch))
    .map(([arch, build]) => changeKernel(assumedMachine(arch), build))
    .find((machine) => {
      const offered = supportedAlignments(configure(machine));
      return aligns.every((align) => offered.includes(align));
    });
  return fitting ?? assumedMachine(chosen ?? 'x86_64');
}

export const ndctlList: Importer = {
  format: 'ndctl',
  name: 'ndctl listing',
  command: 'ndctl list -v',
  description: 'the output of "ndctl list"',
  recognises: ({ text }) => /["“]dev["”]\s{0,8}:\s{0,8}["“](?:namespace|region|ndbus|nmem)\d/i.test(text),
  read(source, corrections) {
    const open = source.machine;
    const namespaces = listNamespaces(source);
    if (namespaces.size === 0) throw new InputError('This listing leaves no namespace. "ndctl list -N" prints them');
    if (namespaces.size > LIMITS.steps) throw new InputError(`This lists more than ${LIMITS.steps} namespaces`);
    const base = open ?? machineFor([...namespaces.values()], corrections.arch);
    const config = configure(base);
    const remarks: Remarks = { evidence: [], assumptions: [] };
    const wanted = withStructPages(config, namespaces, corrections, remarks);

    const inRam = sum(wanted, ({ step }) => (step.map === 'mem' ? step.size / config.pageSize : 0n));
    const machine = withRamOf(base, 4n * inRam * MAX_STRUCT_PAGE_SIZE);
    const steps = [...machine.steps];
    const first = corrections.pmemStart ?? alignUp(max(topOf(machine.memory, steps), 4n * GiB), GiB);
    const names = new Map<Step, string>();
    let next = first;
    for (const namespace of wanted) {
      const known = steps.findIndex((old) => !names.has(old) && isSame(config, old, namespace));
      const old = steps[known] as Mapping | undefined;
      const step = old
        ? { ...namespace.step, start: old.start, size: old.size, node: old.node }
        : { ...namespace.step, start: alignUp(next, namespace.step.align) };
      if (!old) next = alignUp(step.start + step.size, subsectionSize(config));
      const index = old ? known : steps.length;
      steps[index] = step;
      names.set(step, namespace.name);
      describe(config, { ...namespace, step }, `steps[${index}]`, old !== undefined, remarks);
    }
    const { evidence, assumptions } = remarks;
    if (next !== first) {
      const why =
        corrections.pmemStart === undefined ? 'ndctl lists no addresses; /proc/iomem has them' : 'your choice';
      const label = 'Start of persistent memory';
      assumptions.unshift({ field: 'pmemStart', label, value: hex(first), text: `${label}: ${hex(first)} (${why})` });
    }
    const scenario = validated({ ...machine, steps });
    return {
      scenario,
      piece: true,
      evidence,
      assumptions: [
        ...assumedRam(scenario, open),
        ...assumedArch(scenario, open),
        ...assumptions,
        ...unstated(
          config,
          wanted.map(({ listed }) => listed),
          scenario,
          corrections,
        ),
        ...refusals(scenario, names),
      ],
    };
  },
};
