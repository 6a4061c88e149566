// Memory that the log shows beside boot RAM: persistent memory, and what was added later.

import { extentOf } from '../../core/advice/room';
import { formatBytes, hex } from '../../core/base/format';
import { byStart, intersect, lengthOf, type Range, subtract, totalLength, touching, union } from '../../core/base/runs';
import { isAligned, MiB } from '../../core/base/units';
import type { Bank, Step } from '../../core/scenario/types';
import { rangeOf } from '../../core/steps/outcome';
import { withChoices } from '../shared/choices';
import { addSteps } from '../shared/maps/later';
import { fromHex } from '../shared/numbers';
import type { Corrections, Evidence } from '../shared/types';
import { notes } from '../shared/wording';
import { type Entry, mapInForce, persistentByOption } from './e820';
import type { Log } from './log';
import { MEMORY_LINE, SPAN, spanFrom } from './messages';
import { nodeAt, nodeRuns, onNodes } from './numa';
import { ALL_PLUGGED, pluggedBy } from './virtio-mem';

const SMALLEST_BLOCK = 128n * MiB;
const place = (range: Range) => `${formatBytes(lengthOf(range))} at ${hex(range.start)}`;

/** A map that is printed twice names each region twice. */
function persistent(boot: Log, ram: readonly Range[]): Entry[] {
  const stated = [...mapInForce(boot), ...persistentByOption(boot)];
  const regions: Entry[] = [];
  for (const entry of stated.filter(({ type }) => /^persistent|^type (?:7|12)$/.test(type)).sort(byStart)) {
    const clear = entry.start >= (regions.at(-1)?.end ?? 0n) && touching(ram, entry).length === 0;
    if (clear && entry.start < entry.end) regions.push(entry);
  }
  return regions;
}

/**
 * x86's `arch_add_memory` logs the range that it maps. The firmware's tables are logged the same way, but are not whole
 * blocks.
 */
const mappedLater = (later: Log) =>
  later
    .all(new RegExp(`init_memory_mapping: ${SPAN}`))
    .map(({ line, groups }) => ({ ...spanFrom(groups), line }))
    .filter(({ start, end }) => isAligned(start, SMALLEST_BLOCK) && isAligned(end, SMALLEST_BLOCK));

export function readSteps(boot: Log, banks: readonly Bank[], corrections: Corrections) {
  const steps: Step[] = [];
  const evidence: Evidence[] = [];
  const noted = new Set<string>();
  const stated = nodeRuns(boot);
  const nodes = stated.length > 0 ? stated : banks;
  const found = (text: string, lines: number[]) => evidence.push({ field: `steps[${steps.length}]`, text, lines });

  const regions = persistent(boot, banks);
  for (const region of regions) {
    const legacy = region.type.endsWith('12');
    found(`Persistent memory: ${place(region)}`, [region.line]);
    const node = nodeAt(nodes, region.start);
    steps.push({ op: 'mapDevice', type: 'fsdax', ...extentOf(region), node, map: legacy ? 'mem' : 'dev' });
    noted.add('Persistent memory: one fsdax namespace a region (the log does not say)');
  }

  const later = boot.between(boot.first(MEMORY_LINE)?.at);
  const plugged = pluggedBy(later);
  const sightings = [...(boot.first(MEMORY_LINE) ? mappedLater(later) : []), ...plugged];
  const own = plugged
    .flatMap(({ start, end, node }) => (node === undefined ? [] : [{ start, end, node }]))
    .sort(byStart);
  const fresh = subtract(union(sightings), union([...banks, ...regions]));
  const added = [...onNodes(subtract(fresh, union(own)), nodes), ...intersect(own, fresh)].sort(byStart);
  if (added.length > 0) {
    const lines = sightings.map(({ line }) => line);
    found(`Added after boot: ${formatBytes(totalLength(added))}`, lines);
    noted.add('Added memory: brought online (the log does not say)');
  }
  if (plugged.length > 0) noted.add(ALL_PLUGGED);
  for (const range of added) steps.push(...addSteps(range, 'auto'));

  // `check_hotplug_memory_range` logs each range that it refuses.
  const tried = new Set<string>();
  for (const { line, groups } of later.all(
    /unaligned hotplug range: start 0x([\da-f]{1,16}), size 0x([\da-f]{1,16})/,
  )) {
    const [start, size] = [fromHex(groups[0]), fromHex(groups[1])];
    const range = rangeOf({ start, size });
    if (size === 0n || tried.has(groups.join())) continue;
    tried.add(groups.join());
    found(`Refused after boot: ${place(range)}`, [line]);
    steps.push(...addSteps({ ...range, node: nodeAt(nodes, start) }));
  }

  const soft = totalLength(union(mapInForce(boot).filter(({ type }) => type === 'soft reserved')));
  if (soft > 0n)
    noted.add(`Soft-reserved memory: ${formatBytes(soft)} is left out (/proc/iomem shows what became of it)`);
  const map = 'the log does not say; this is usual for its type of region';
  const chosen = withChoices(steps, banks, { zone: 'the log does not say', map }, corrections);
  return { steps: chosen.steps, evidence, assumptions: [...notes('steps', ...noted), ...chosen.assumptions] };
}
