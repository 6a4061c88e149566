import { formatBytes, formatCount, formatExactBytes, formatPercent } from '../../../base/format';
import { clip, fromUnits, lengthOf, roundOut, toUnits, touching } from '../../../base/runs';
import { GiB, max } from '../../../base/units';
import { subsectionSize } from '../../../kernel/sizes';
import { vmemmapBytes } from '../../../mm/memmap-bytes';
import { isNamespace, layOutNamespace } from '../../../mm/namespace';
import { vmemmapRange } from '../../../mm/vmemmap';
import { onlineBytes } from '../../../mm/zones';
import { DEVICE_LABELS } from '../../../scenario/types';
import { rangeOf } from '../../../steps/outcome';
import type { AtStep, Draft } from './types';

/** To two decimals of a GiB, as ndctl prints it, unless that would round the loss away. */
function asOffered(bytes: bigint): string {
  const rounded = Number((Number(bytes) / Number(GiB)).toFixed(2));
  return bytes < GiB || Number.isInteger(rounded) ? formatExactBytes(bytes) : `${formatCount(rounded)} GiB`;
}

function namespaceOverhead({ config, step, outcome }: AtStep): Draft | undefined {
  if (step.op !== 'mapDevice' || !isNamespace(step)) return undefined;
  const { data, align, map } = layOutNamespace(config, step);
  const offered = max(lengthOf(data), 0n);
  if (outcome.result !== 'ok' && !(offered === 0n && outcome.result === 'ENXIO')) return undefined;
  const finest = subsectionSize(config);
  const finer = lengthOf(layOutNamespace(config, { ...step, align: finest }).data);
  const eaten = (finer - offered) * 2n > step.size - offered;
  const aside = map === 'dev' ? 'its info block and struct pages' : 'its info block';
  const exactly = offered
    ? ` That leaves ${formatCount(offered)} B.`
    : ` Nothing is left, so it fails with \`${outcome.result}\`.`;
  return {
    kind: eaten ? 'namespaceAlignment' : 'namespaceOverhead',
    title: offered
      ? `The ${formatExactBytes(step.size)} namespace offers ${asOffered(offered)}`
      : `The ${formatExactBytes(step.size)} namespace has no room for data`,
    detail: `The data starts after ${aside}, on the next multiple of the ${formatBytes(align)} alignment, and ends on one.${exactly}`,
    bytes: step.size - offered,
    evidence: {
      start: step.start,
      end: offered ? data.start : step.start + step.size,
      lane: 'physical',
      text: `${formatBytes(step.size - offered)} not offered`,
    },
    whatIfs: () => [
      ...(finer > offered
        ? [{ label: `Try ${formatBytes(finest)} alignment`, steps: [{ ...step, align: finest }] }]
        : []),
      {
        label: map === 'dev' ? 'Try map=mem' : 'Try map=dev',
        steps: [{ ...step, map: map === 'dev' ? 'mem' : 'dev' }],
      },
    ],
  };
}

function deviceMapInRam({ config, step, outcome, before, state }: AtStep): Draft | undefined {
  if (step.op !== 'mapDevice' || outcome.result !== 'ok' || (isNamespace(step) && step.map === 'dev')) return undefined;
  const range = rangeOf(step);
  const pages = roundOut(vmemmapRange(config, toUnits(range, config.pageSize)), config.pmdSize);
  const bytes = vmemmapBytes(clip(state.vmemmap, pages)).ramBytes - vmemmapBytes(clip(before.vmemmap, pages)).ramBytes;
  if (bytes === 0n) return undefined;
  const online = onlineBytes(config, before);
  return {
    kind: 'deviceMapInRam',
    title: `${formatBytes(step.size)} of ${DEVICE_LABELS[step.type]} takes ${formatBytes(bytes)} of RAM`,
    detail: `Every page of the device has a struct page in RAM: ${formatPercent(bytes, online)} of what is online.${isNamespace(step) ? '' : ' Only pmem can hold its own.'}`,
    bytes,
    evidence: { ...range, lane: 'backing', text: `${formatBytes(bytes)} of RAM` },
    whatIfs: () => [
      isNamespace(step)
        ? { label: 'Try map=dev', steps: [{ ...step, map: 'dev' }] }
        : { label: 'Try without it', steps: [] },
    ],
  };
}

function sharedSection({ config, step, outcome, before }: AtStep): Draft | undefined {
  if (step.op !== 'mapDevice' || outcome.result !== 'ok') return undefined;
  const sections = roundOut(toUnits(rangeOf(step), config.pageSize), config.pagesPerSection);
  const [neighbour] = touching(before.devices, sections);
  if (!neighbour) return undefined;
  const [shared = sections] = clip([roundOut(neighbour, config.pagesPerSection)], sections);
  return {
    kind: 'sharedSection',
    title: 'Two devices share a section, and both work',
    detail: `Before Linux 5.3 devices were mapped in whole sections, and these two collided. Now each takes only its own ${formatBytes(subsectionSize(config))} [[subsections]].`,
    bytes: step.size,
    evidence: { ...fromUnits(shared, config.pageSize), lane: 'sections', text: 'one section, two devices' },
    whatIfs: () => [{ label: 'Try it without subsections', kernel: { model: 'classic' } }],
  };
}

export const DEVICE_RULES = [namespaceOverhead, deviceMapInRam, sharedSection];
