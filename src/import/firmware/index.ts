// Reads /sys/firmware/memmap, which is the e820 map as the firmware gave it.

import { extentOf } from '../../core/advice/room';
import { InputError } from '../../core/base/errors';
import { formatBytes, hex } from '../../core/base/format';
import { byStart, intersect, roundIn, subtract, totalLength, union } from '../../core/base/runs';
import { GiB, MiB } from '../../core/base/units';
import { E820_PAGE, TRIMMED_ON_A_PC } from '../shared/layout';
import { ellipsesIn } from '../shared/lines';
import { joined } from '../shared/maps/found';
import { type Later, sized } from '../shared/maps/later';
import { readWhole } from '../shared/maps/whole';
import { atLine } from '../shared/refusals';
import type { Importer } from '../shared/types';
import { excerptWarning, notes } from '../shared/wording';
import { type Entry, readEntries } from './entries';

const COMMAND = 'grep "" /sys/firmware/memmap/*/*';

const persistent = (entry: Entry): Later => ({
  steps: [
    {
      op: 'mapDevice',
      type: 'fsdax',
      ...extentOf(entry),
      node: 0,
      map: entry.type.endsWith('(legacy)') ? 'mem' : 'dev',
    },
  ],
  text: `Persistent memory: ${sized(entry)}`,
  lines: [entry.line],
});

export const firmwareMap: Importer = {
  format: 'firmware',
  name: "Firmware's map",
  command: COMMAND,
  description: '/sys/firmware/memmap',
  recognises: ({ text, lines }) => /system\s{1,4}ram|\/memmap\/\d/i.test(text) && readEntries(lines).entries.length > 0,
  read({ text, lines }, corrections) {
    const listed = readEntries(lines);
    const once = new Map(listed.entries.map((entry) => [`${entry.start} ${entry.end} ${entry.type}`, entry]));
    const entries = [...once.values()].sort(byStart);
    const backwards = entries.find(({ start, end }) => end <= start);
    if (backwards) throw atLine(backwards.line, 'this entry ends before it starts');
    const ofType = (type: RegExp) => entries.filter((entry) => type.test(entry.type));
    const usable = joined(ofType(/^system ram/).map(({ start, end, line }) => ({ start, end, line, node: 0 })));
    const ram = subtract(usable, union([...TRIMMED_ON_A_PC, ...ofType(/^(?!system ram)/)]))
      .map((bank) => ({ ...bank, ...roundIn(bank, E820_PAGE) }))
      .filter(({ start, end }) => start < end);
    if (ram.length === 0)
      throw new InputError(`This part of /sys/firmware/memmap has no "System RAM". Run: ${COMMAND}`);

    const start = entries[0]?.start ?? 0n;
    const [ellipsis] = ellipsesIn(text);
    const later = ofType(/^persistent/).map(persistent);
    const soft = totalLength(union(ofType(/^soft/)));
    // Every PC reserves its BIOS just below 4 GiB, though not every firmware lists that.
    const stopsLow = intersect(union(entries), [{ start: 3n * GiB, end: 2n ** 64n }]).length === 0;
    const signs = [
      listed.missing !== undefined && `entry ${listed.missing} is not there, or not whole`,
      start >= MiB && `the map begins at ${hex(start)}`,
      ellipsis !== undefined && `line ${ellipsis} stands for lines that were left out`,
      stopsLow && 'no entry lies above 3 GiB, so the listing may stop early',
    ];
    const assumptions = [
      ...excerptWarning(signs, `For all of it, run: ${COMMAND}`),
      ...notes(
        'memory',
        "RAM: the map's whole usable pages, less page 0 and the BIOS area (it does not show what mem= or memmap= changed, and lists a hot-added DIMM like boot RAM)",
        'Nodes: everything is on node 0 (the map names no nodes)',
      ),
      ...notes(
        'steps',
        later.length > 0 && 'Persistent memory: one fsdax namespace a region (the map does not say)',
        soft > 0n && `Soft-reserved memory: ${formatBytes(soft)} is left out (/proc/iomem shows what became of it)`,
      ),
    ];
    const found = {
      title: '/sys/firmware/memmap',
      ram,
      later,
      clues: { arch: { value: 'x86_64', why: 'only a PC has this map, which does not tell 64 bits from 32' } } as const,
      assumptions,
      unstated: { map: 'the map does not say; "ndctl list" does' },
    };
    return readWhole(found, corrections);
  },
};
