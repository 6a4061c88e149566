// The entries that stand for something done after boot.

import { extentOf } from '../../core/advice/room';
import { lengthOf, type Range } from '../../core/base/runs';
import { GiB, isAligned, isPow2, MiB, TiB } from '../../core/base/units';
import type { StepOf } from '../../core/scenario/types';
import { linesIn } from '../shared/lines';
import { hotAdded, type Later, sized } from '../shared/maps/later';
import type { Assumption } from '../shared/types';
import { notes } from '../shared/wording';
import { ancestor, DAX, type Entry, NAMESPACE, PMEM, RAM } from './entries';

/**
 * `add_memory_driver_managed` puts its driver in the entry's name. Before Linux 5.8, only the enclosing entry named it.
 */
export function driverOf(entry: Entry): string | undefined {
  if (!RAM.test(entry.name)) return undefined;
  const named = /^System RAM \(([a-z]\w*)\)/i.exec(entry.name)?.[1]?.toLowerCase();
  return (
    named ?? (ancestor(entry, /^(?:dax\d|Persistent Memory)/i) ? 'kmem' : ancestor(entry, /^virtio\d/i) && 'virtio_mem')
  );
}

type Device = Omit<StepOf<'mapDevice'>, 'op' | 'node' | 'start' | 'size'>;

const mapped = (range: Range, device: Device, label: string, from: Entry[]): Later => ({
  steps: [{ op: 'mapDevice', ...extentOf(range), node: 0, ...device }],
  text: `${label}: ${sized(range)}`,
  lines: linesIn(from),
});

/** A device-DAX namespace's entry covers only what lies before the data: the info block, and perhaps the altmap. */
function leadsTo(namespace: Entry, next: Entry): boolean {
  if (!DAX.test(next.name) && !RAM.test(next.name)) return false;
  const region = ancestor(namespace, PMEM);
  return region ? ancestor(next, PMEM) === region : next.start - namespace.end < 2n * GiB;
}

function deviceDax(namespace: Entry, dax: Entry): Later {
  const range = { start: namespace.start, end: dax.end };
  const front = dax.start - namespace.start;
  // A struct page takes a 64th of its page, so a smaller area before the data cannot hold the altmap.
  const map = front > 0n && front * 64n <= lengthOf(range) ? 'mem' : 'dev';
  return mapped(range, { type: 'devdax', map }, `Device-DAX namespace (map=${map})`, [namespace, dax]);
}

function persistent(entries: readonly Entry[]): Later[] {
  const parts = entries.filter(
    (entry) => [PMEM, NAMESPACE, DAX].some((kind) => kind.test(entry.name)) || driverOf(entry),
  );
  const holdsRam = (at: number) => {
    const [part, next] = [parts[at] as Entry, parts[at + 1]];
    return RAM.test(part.name) || (next !== undefined && RAM.test(next.name) && next.start < part.end);
  };
  const later: Later[] = [];
  for (let at = 0; at < parts.length; at++) {
    const [part, next] = [parts[at] as Entry, parts[at + 1]];
    if (holdsRam(at) || ancestor(part, NAMESPACE)) continue;
    if (DAX.test(part.name)) later.push(mapped(part, { type: 'devdax', map: 'mem' }, 'Device DAX', [part]));
    else if (PMEM.test(part.name)) {
      if (!next || next.start >= part.end)
        later.push(mapped(part, { type: 'fsdax', map: 'dev' }, 'Persistent memory', [part]));
    } else if (next && leadsTo(part, next)) {
      if (!holdsRam(++at)) later.push(deviceDax(part, next));
    } else later.push(mapped(part, { type: 'fsdax', map: 'dev' }, 'Persistent memory namespace', [part]));
  }
  return later;
}

const PRIVATE_DRIVER = /^(?:nouveau_dmem|hmm_dmirror|nvidia-uvm-hmm)/i;
const PRIVATE_OWNER = /^(?:[\da-f]{4,5}:[\da-f]{2}:[\da-f]{2}\.\d|amdgpu|nouveau|hmm|nvidia-uvm)/i;

/** `request_free_mem_region` takes whole sections, outside every bus window, downwards from the last address. */
function privateRegions(entries: readonly Entry[]): Entry[] {
  const regions: Entry[] = [];
  for (const entry of entries.toReversed()) {
    const { start, end, name, parent } = entry;
    if (RAM.test(name) && !driverOf(entry)) break;
    if (parent || !PRIVATE_OWNER.test(name) || start < 32n * GiB || !isAligned(start | end, 128n * MiB)) continue;
    const atTop = isPow2(end) || isAligned(end, TiB) || end === regions.at(-1)?.start;
    if (atTop || PRIVATE_DRIVER.test(name)) regions.push(entry);
  }
  return regions;
}

export function readLater(entries: readonly Entry[]): { later: Later[]; assumptions: Assumption[] } {
  const added = entries.flatMap((entry) => {
    const driver = driverOf(entry);
    const { start, end, line } = entry;
    return driver ? [hotAdded({ start, end, line, node: 0 }, `Hot-added by ${driver}`, 'auto')] : [];
  });
  const devices = persistent(entries);
  const regions = privateRegions(entries);
  const types = new Set(devices.flatMap(({ steps }) => steps.map((step) => 'type' in step && step.type)));
  const assumptions = notes(
    'steps',
    added.length > 0 && 'Hot-added memory: online (iomem does not say; lsmem does)',
    types.has('fsdax') && 'Persistent memory: in fsdax mode (iomem does not say; "ndctl list" does)',
    types.has('devdax') && 'Device DAX: aligned to 2 MiB, behind an info block (iomem states neither)',
    ...regions.map(
      (region) =>
        `Private device memory: ${sized(region)} (inferred: a driver's region at the top of the address space, outside every bus)`,
    ),
  );
  const gpus = regions.map((region) =>
    mapped(region, { type: 'private' }, 'Private device memory, inferred', [region]),
  );
  return { later: [...added, ...devices, ...gpus], assumptions };
}
