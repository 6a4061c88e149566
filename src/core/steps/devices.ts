// memremap_pages in mm/memremap.c, with what the pmem driver does before it.

import { clip, fromUnits, lengthOf, overlaps, paint, type Range, runAt, toUnits } from '../base/runs';
import { type Bytes, isAligned, isPow2, max, type PhysAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { subsectionSize } from '../kernel/sizes';
import { firstInitialisedPfn } from '../mm/device-pages';
import { memmapBytesAdded, vmemmapBytes } from '../mm/memmap-bytes';
import {
  defaultAlignment,
  isNamespace,
  layOutNamespace,
  MAX_STRUCT_PAGE_SIZE,
  type Namespace,
  namespaceUnit,
  supportedAlignments,
} from '../mm/namespace';
import type { Device, State } from '../mm/state';
import { COMPOUND_OWN_PAGES, vmemmapRange } from '../mm/vmemmap';
import type { StepOf } from '../scenario/types';
import { systemRamIn } from './add-remove';
import type { Cause } from './causes';
import { cachingConflict } from './direct-map';
import type { Warning } from './effects';
import { type Applied, type Refusal, rangeOf, refusal, refused, success } from './outcome';
import { addPages } from './pages';
import type { Source } from './populate';
import { withRemap } from './remap';
import { beforeRelease, outOfReach, withoutDevices } from './support';
import { grownZones } from './zone-spans';

function namespaceRefusal(config: Config, namespace: Namespace, align: Bytes): Refusal | undefined {
  const offered = supportedAlignments(config);
  if (!offered.includes(align))
    return refusal('EINVAL', 'align_store', { kind: 'alignmentNotOffered', align, offered }, namespace);
  const unit = namespaceUnit(config);
  if (unit > subsectionSize(config) && !isAligned(namespace.start, unit))
    return refusal('EINVAL', 'nd_pfn_init', { kind: 'namespaceMisaligned', unit }, namespace);
  if (namespace.map === 'dev' && config.structPageSize > MAX_STRUCT_PAGE_SIZE) {
    const cause: Cause = {
      kind: 'structPageTooLarge',
      structPageSize: config.structPageSize,
      limit: MAX_STRUCT_PAGE_SIZE,
    };
    return refusal('EINVAL', 'nd_pfn_init', cause, namespace);
  }
  // A misaligned start is refused further on, with the same errno as the driver's.
  if (lengthOf(namespace.data) > 0n || !isAligned(namespace.start, subsectionSize(config))) return undefined;
  const cause: Cause = { kind: 'noRoomForData', align: namespace.align, size: lengthOf(namespace) };
  return refusal('ENXIO', 'nd_pfn_init', cause, namespace);
}

function overlapRefusal(config: Config, state: State, range: Range<PhysAddr>): Refusal | undefined {
  const device = [range.start, range.end - 1n]
    .map((edge) => runAt(state.devices, edge / config.pageSize))
    .find((found) => found && !found.unlisted && !found.dying);
  if (device) {
    const where = fromUnits(device, config.pageSize);
    return refusal('ENOMEM', 'pagemap_range', { kind: 'edgeInDevice', device: where }, where);
  }
  const taken = systemRamIn(config, state, range);
  return taken && refusal('ENXIO', 'pagemap_range', taken, taken.ram);
}

function notWholeSubsections(config: Config, range: Range<PhysAddr>): Refusal | undefined {
  const unit = subsectionSize(config);
  if (isAligned(range.start | range.end, unit)) return undefined;
  return refusal('EINVAL', 'check_pfn_span', { kind: 'notWholeSubsections', subsectionSize: unit }, range);
}

function sourceFor(config: Config, device: Device): Source {
  const { namespace, compoundPages } = device;
  if (namespace?.map === 'dev') {
    if (hotplugRules(config).altmap === 'ignored') return { kind: 'ram' };
    const free = { start: namespace.infoEnd, end: namespace.data.start };
    return { kind: 'altmap', free, own: vmemmapRange(config, device) };
  }
  // vmemmap_can_optimize
  const stride = compoundPages * config.structPageSize;
  const shares = hotplugRules(config).sharesTailPages && isPow2(config.structPageSize);
  if (!shares || !has(config, 'devdaxSharesTails') || stride <= COMPOUND_OWN_PAGES * config.pageSize)
    return { kind: 'ram' };
  // reuse_compound_section: a compound page larger than a subsection gets vmemmap pages of its own only if it
  // starts where a section does.
  const neverAgain = compoundPages > config.pagesPerSubsection && !isAligned(device.start, config.pagesPerSection);
  const { start: origin, end } = vmemmapRange(config, device);
  return { kind: 'compound', origin, stride: neverAgain ? end - origin : stride };
}

/** `move_pfn_range_to_zone`, `memmap_init_zone_device` */
function withDevice(config: Config, state: State, device: Device): State {
  const { start, end, node } = device;
  const sections = [start, end]
    .filter((edge) => has(config, 'sectionTaint') && !isAligned(edge, config.pagesPerSection))
    .map((edge) => toUnits({ start: edge, end: edge + 1n }, config.pagesPerSection))
    .reduce((runs, section) => paint(runs, section, (old) => old && { ...old, taintZoneDevice: true }), state.sections);
  const initialised = firstInitialisedPfn(config, device);
  return {
    ...state,
    sections,
    devices: paint(state.devices, device, () => device),
    zones: grownZones(config, state, { start, end, node, name: 'Device', present: 0n }),
    owners: paint(state.owners, { start: initialised, end }, () => ({ node, zone: 'Device' })),
  };
}

export function mapDevice(config: Config, before: State, step: StepOf<'mapDevice'>): Applied {
  const namespace = isNamespace(step) ? layOutNamespace(config, step) : undefined;
  const { align = defaultAlignment(config) } = step;
  const trimmed = namespace && lengthOf(namespace.data) > 0n;
  const range = trimmed ? { start: step.start, end: namespace.data.end } : rangeOf(step);
  const early =
    withoutDevices(config, range) ??
    beforeRelease(config, step.type === 'coherent' ? 'coherentDevices' : undefined, range) ??
    (namespace && namespaceRefusal(config, namespace, align)) ??
    overlapRefusal(config, before, range);
  if (early) return refused(before, 'memremap_pages', early);

  const pfns = toUnits(range, config.pageSize);
  const device: Device = {
    ...pfns,
    type: step.type,
    node: step.node,
    firstPfn: namespace?.map === 'dev' ? namespace.data.start / config.pageSize : pfns.start,
    compoundPages: step.type === 'devdax' && has(config, 'compoundDevdax') ? max(align / config.pageSize, 1n) : 1n,
    namespace,
  };
  const directMapped = step.type !== 'private';
  const uncached = step.type === 'p2pdma';
  const unwritten =
    cachingConflict(config, before, range, uncached) ?? outOfReach(config, range, directMapped, 'EINVAL');
  const late = unwritten ?? notWholeSubsections(config, range);
  const { state, refusal: failure } = late
    ? { state: before, refusal: late }
    : addPages(config, before, pfns, sourceFor(config, device));
  if (failure) {
    // pgmap_array_delete erases the whole range, with any device that lay inside it.
    const devices = state.devices.map((inner) => (overlaps(inner, pfns) ? { ...inner, unlisted: true } : inner));
    const applied = refused(failure.result === 'crash' ? before : { ...state, devices }, 'memremap_pages', failure);
    return directMapped && !unwritten ? withRemap(config, before, applied, { ...range, uncached }) : applied;
  }
  const inAltmap = vmemmapBytes(clip(state.vmemmap, vmemmapRange(config, device))).altmapBytes;
  const added = memmapBytesAdded(config, before, state, device);
  const passedOver = namespace?.map === 'dev' ? hotplugRules(config).altmap : undefined;
  const warnings: Warning[] = [];
  if (passedOver === 'ignored') warnings.push({ kind: 'altmapIgnored' });
  else if (passedOver && inAltmap < added) warnings.push({ kind: 'altmapPassedOver', bytes: added - inAltmap });
  return {
    state: withDevice(config, state, device),
    outcome: success(
      {
        kind: 'deviceMapped',
        type: step.type,
        range: fromUnits(pfns, config.pageSize),
        memmapBytes: added,
        inAltmap: passedOver ? inAltmap > 0n : namespace?.map === 'dev',
        dataBytes: namespace && lengthOf(namespace.data),
      },
      [
        'memremap_pages',
        step.type === 'private' ? 'add_pages' : 'arch_add_memory',
        'move_pfn_range_to_zone',
        'memmap_init_zone_device',
      ],
      { warnings },
    ),
  };
}
