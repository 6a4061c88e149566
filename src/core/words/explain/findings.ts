// What stands out about a machine, and what to try about it.

import { type Dispute, doubtsMap } from '../../analysis/explain/disputes';
import type { Finding, FindingOf, WhatIf } from '../../analysis/explain/findings/types';
import { formatBytes, formatCount, formatExactBytes, formatPercent, hex } from '../../base/format';
import { type Bytes, GiB } from '../../base/units';
import { DEVICE_LABELS, MODEL_LABELS } from '../../scenario/types';
import { remedyLabel } from '../advice/remedy';
import { wordOutcome } from '../steps';

export interface WordedFinding extends Pick<Finding, 'kind' | 'bytes' | 'position'> {
  title: string;
  /** This is in Prose markup. */
  detail: string;
  evidence: Finding['evidence'] & { text: string };
  whatIfs: (WhatIf & { label: string })[];
}

/** `mark` is written on the picture, beside the evidence. */
type Text = { title: string; detail: string; mark: string };

function mapTooLarge({ model, bytes, room, lowMemoryOnly, structPageSize }: FindingOf<'mapTooLarge'>): Text {
  const holder = lowMemoryOnly ? 'low memory' : 'RAM';
  return {
    title:
      bytes > room
        ? `The memory map is larger than the ${holder}`
        : `The memory map takes ${formatPercent(bytes, room)} of the ${holder}`,
    detail: `${MODEL_LABELS[model]} needs ${formatCount(bytes)} B at ${structPageSize} B a page, out of ${formatBytes(room)} of ${holder}.${bytes > room ? ' It will not boot.' : ''}`,
    mark: formatBytes(bytes),
  };
}

function holes({ model, bytes, mapBytes }: FindingOf<'holes'>): Text {
  const why =
    model === 'flatmem' ? '`mem_map` runs from the first frame to the last' : 'A section with any RAM gets a whole map';
  return {
    title: `${MODEL_LABELS[model]} spends ${formatBytes(bytes)} on holes`,
    detail: `${why}, so ${formatPercent(bytes, mapBytes)} of the struct pages describe no RAM.`,
    mark: 'struct pages for a hole',
  };
}

const validNotRam = ({ pfns, pageblockSize }: FindingOf<'validNotRam'>): Text => ({
  title: `PFN ${hex(pfns.start)} is valid, but is not RAM`,
  detail: `Valid means "has a struct page". This \`pfn_valid\` answers by [[pageblock]] of ${formatBytes(pageblockSize)}, so it holds from ${hex(pfns.start)} to ${hex(pfns.end - 1n)}, where there is no RAM.`,
  mark: 'valid, but not RAM',
});

function blockAlignment({ step, bytes, blockSize, front, kept, behind }: FindingOf<'blockAlignment'>): Text {
  const cuts = [
    front > 0n && `${formatExactBytes(front)} in front`,
    behind > 0n && `${formatExactBytes(behind)} behind`,
  ];
  const misplaced = front
    ? ` The start must be block-aligned too; the next good start is ${hex(step.start + front)}.`
    : '';
  const trimming = kept
    ? `Trimming ${cuts.filter(Boolean).join(' and ')} leaves ${formatExactBytes(kept)}.`
    : 'Not one whole block lies inside it.';
  return {
    title: `Block alignment loses ${formatBytes(bytes)} of ${formatBytes(step.size)}`,
    detail: `\`add_memory\` takes only whole blocks of ${formatBytes(blockSize)}, and refuses this range.${misplaced} ${trimming}`,
    mark: `not on ${formatBytes(blockSize)} boundaries`,
  };
}

const addTooLarge = ({ step, bytes, online }: FindingOf<'addTooLarge'>): Text => ({
  title: `${formatBytes(online)} of RAM can hardly take ${formatBytes(step.size)} more`,
  detail: `Its ${formatBytes(bytes)} of struct pages come out of the old RAM before any of the new can be used: ${formatPercent(bytes, online)} of what is online. Add it in steps, or use \`memmap_on_memory\`.`,
  mark: `${formatBytes(bytes)} of the old RAM`,
});

const offlineCost = ({ step, bytes }: FindingOf<'offlineCost'>): Text => ({
  title: `Offline memory already costs ${formatBytes(bytes)} of RAM`,
  detail: `The ${formatBytes(step.size)} at ${hex(step.start)} got its struct pages when it was added, but gives nothing until it is online.`,
  mark: `${formatBytes(bytes)} of the old RAM`,
});

/** Rounds to two decimals of a GiB, as ndctl does, unless that would hide the loss. */
function asOffered(bytes: Bytes): string {
  const rounded = Number((Number(bytes) / Number(GiB)).toFixed(2));
  return bytes < GiB || Number.isInteger(rounded) ? formatExactBytes(bytes) : `${formatCount(rounded)} GiB`;
}

function namespaceLoss({ step, bytes, offered, align, map, result }: FindingOf<'namespaceOverhead'>): Text {
  const aside = map === 'dev' ? 'its info block and struct pages' : 'its info block';
  const left = offered ? `That leaves ${formatCount(offered)} B.` : `Nothing is left, so it fails with \`${result}\`.`;
  return {
    title: `The ${formatExactBytes(step.size)} namespace ${offered ? `offers ${asOffered(offered)}` : 'has no room for data'}`,
    detail: `The data starts after ${aside}, on the next multiple of the ${formatBytes(align)} alignment, and ends on one. ${left}`,
    mark: `${formatBytes(bytes)} not offered`,
  };
}

const deviceMapInRam = ({ step, bytes, online, canHoldOwnMap }: FindingOf<'deviceMapInRam'>): Text => ({
  title: `${formatBytes(step.size)} of ${DEVICE_LABELS[step.type]} takes ${formatBytes(bytes)} of RAM`,
  detail: `Every page of the device has a struct page in RAM: ${formatPercent(bytes, online)} of what is online.${canHoldOwnMap ? '' : ' Only pmem can hold its own.'}`,
  mark: `${formatBytes(bytes)} of RAM`,
});

const sharedSection = ({ subsectionSize }: FindingOf<'sharedSection'>): Text => ({
  title: 'Two devices share a section, and both work',
  detail: `Before Linux 5.3 devices were mapped in whole sections, and these two collided. Now each takes only its own ${formatBytes(subsectionSize)} [[subsections]].`,
  mark: 'one section, two devices',
});

function refused({ kind, step, outcome }: FindingOf<'refused'>): Text {
  const what = `${formatBytes(step.size)} of ${step.op === 'add' ? 'RAM' : DEVICE_LABELS[step.type]}`;
  const { sentence, label = 'refused' } = wordOutcome(outcome);
  const verdict = outcome.result === 'crash' ? 'would crash the kernel' : `is refused with ${outcome.result}`;
  return {
    title: kind === 'daxOff' ? `DAX is off for ${what}` : `${what} ${verdict}`,
    detail: sentence + (kind === 'daxOff' ? ' Without struct pages the namespace is only a disk.' : ''),
    mark: label,
  };
}

function textOf(finding: Finding): Text {
  switch (finding.kind) {
    case 'mapTooLarge':
      return mapTooLarge(finding);
    case 'holes':
      return holes(finding);
    case 'validNotRam':
      return validNotRam(finding);
    case 'blockAlignment':
      return blockAlignment(finding);
    case 'addTooLarge':
      return addTooLarge(finding);
    case 'offlineCost':
      return offlineCost(finding);
    case 'namespaceOverhead':
    case 'namespaceAlignment':
      return namespaceLoss(finding);
    case 'deviceMapInRam':
      return deviceMapInRam(finding);
    case 'sharedSection':
      return sharedSection(finding);
    case 'refused':
    case 'daxOff':
      return refused(finding);
  }
}

const WHAT_IF_LABELS = {
  moreLowMemory: 'Try 1 GiB more of low memory',
  freeHoles: 'Free them, as ARM does',
  genericPfnValid: 'Try the generic pfn_valid',
  trim: 'Trim it, as a driver would',
  memmapOnMemory: 'Try memmap_on_memory',
  inSteps: 'Add it in steps',
  online: 'Bring it online',
  withoutDevice: 'Try without it',
  withoutSubsections: 'Try it without subsections',
};

function whatIfLabel(whatIf: WhatIf): string {
  switch (whatIf.kind) {
    case 'model':
      return `Try ${MODEL_LABELS[whatIf.model]}${whatIf.sectionSize ? ` with ${formatBytes(whatIf.sectionSize)} sections` : ''}`;
    case 'sections':
      return `Try ${formatBytes(whatIf.sectionSize)} sections`;
    case 'move':
      return `Move it to ${hex(whatIf.start)}`;
    case 'alignment':
      return `Try ${formatBytes(whatIf.align)} alignment`;
    case 'map':
      return `Try map=${whatIf.map}`;
    case 'remedy':
      return remedyLabel(whatIf.remedy);
    default:
      return WHAT_IF_LABELS[whatIf.kind];
  }
}

const restsOn = ({ kind }: Finding, disputes: readonly Dispute[]) =>
  kind === 'blockAlignment'
    ? disputes.includes('blocks')
    : doubtsMap(disputes) || (kind === 'refused' && disputes.includes('blocks'));

export function findingInWords(finding: Finding, disputes: readonly Dispute[] = []): WordedFinding {
  const { kind, bytes, position, evidence, whatIfs } = finding;
  const { title, detail, mark } = textOf(finding);
  return {
    kind,
    title: restsOn(finding, disputes) ? `In doubt: ${title}` : title,
    detail,
    bytes,
    position,
    evidence: { ...evidence, text: mark },
    whatIfs: whatIfs.map((whatIf) => ({ ...whatIf, label: whatIfLabel(whatIf) })),
  };
}
