// Reads /proc/iomem, which kernel/resource.c prints.

import { formatBytes } from '../../core/base/format';
import { runAt, totalLength, touching, union } from '../../core/base/runs';
import { MiB } from '../../core/base/units';
import type { ArchName } from '../../core/kernel/arch';
import { hasRows } from '../lsmem/rows';
import { ellipsesIn, linesIn } from '../shared/lines';
import { readFragment } from '../shared/maps/fragment';
import { readWhole } from '../shared/maps/whole';
import type { Importer } from '../shared/types';
import { readClues } from './arch';
import { DAX, type Entry, NAMESPACE, nameIn, PMEM, RAM, RESERVED, readEntries, refuse } from './entries';
import { driverOf, readLater } from './later';
import { doubts, whyPartial } from './partial';

/**
 * On arm64 (`request_standard_resources`) and RISC-V (`init_resources`), NOMAP memory is listed beside RAM, not inside
 * it.
 */
function nomapRam(entries: readonly Entry[], ram: readonly Entry[], arch: ArchName, sure: boolean): Entry[] {
  if (arch !== 'arm64' && arch !== 'riscv64') return [];
  const reserved = entries.filter(({ name, parent }) => !parent && RESERVED.test(name));
  if (arch === 'arm64' && sure) return reserved;
  const banks = union([...ram, ...reserved]).filter((bank) => touching(ram, bank).length > 0);
  return reserved.filter(({ start }) => runAt(banks, start));
}

const unstated = {
  zone: 'iomem does not say; lsmem does',
  map: 'iomem does not say; "ndctl list" does',
  node: 'iomem names no nodes',
};

export const iomem: Importer = {
  format: 'iomem',
  name: '/proc/iomem',
  command: 'sudo cat /proc/iomem',
  description: '/proc/iomem',
  recognises(source) {
    const { lines } = source;
    // When the input also has lsmem's rows, which describe the whole machine, an excerpt without RAM adds nothing.
    if (hasRows(source) && !lines.some(({ text }) => /: System RAM$/i.test(text))) return false;
    let entries = 0;
    return lines.some((line) => {
      const name = nameIn(line);
      if (name === undefined) return false;
      return (
        ++entries > 2 ||
        /: System RAM/i.test(name) ||
        [RAM, PMEM, NAMESPACE, DAX, /^(?:nouveau_dmem|hmm_dmirror)/i].some((kind) => kind.test(name))
      );
    });
  },
  read({ text: whole, lines, machine }, corrections) {
    const entries = readEntries(lines);
    // ARM lists RAM a second time, at the address that it had at boot.
    const ram = entries.filter((entry) => RAM.test(entry.name) && !driverOf(entry) && !/boot alias/i.test(entry.name));
    const { later, assumptions } = readLater(entries);
    const clues = readClues(entries, ram);
    assumptions.push({ field: 'memory', text: 'Nodes: all boot RAM is on node 0 (iomem names no nodes)' });
    if (ram.length === 0) {
      if (later.length === 0) throw refuse('This part of /proc/iomem has no "System RAM" entry');
      return readFragment(
        { title: 'Part of /proc/iomem', ram: [], later, clues, assumptions, unstated },
        machine,
        corrections,
      );
    }

    const gaps = ellipsesIn(whole);
    const partial = whyPartial(entries, ram, gaps);
    if (later.length === 0 && ram.every(({ end }) => end <= MiB))
      throw refuse(`This /proc/iomem is cut short: ${partial}`);
    const arch = corrections.arch ?? clues.arch.value;
    const sure = corrections.arch !== undefined || clues.arch.line !== undefined || clues.pageSize !== undefined;
    const nomap = nomapRam(entries, ram, arch, sure);
    const found = {
      title: '/proc/iomem',
      ram: [...ram, ...nomap].map(({ start, end, line }) => ({ start, end, line, node: 0 })),
      later,
      clues,
      unstated,
      assumptions: [...doubts(entries, gaps, partial), ...assumptions],
    };
    const reading = readWhole(found, corrections);
    if (nomap.length === 0) return reading;
    const text = `Of the RAM, ${formatBytes(totalLength(nomap))} is listed as reserved: it is NOMAP, and has struct pages`;
    return { ...reading, evidence: reading.evidence.toSpliced(1, 0, { field: 'memory', text, lines: linesIn(nomap) }) };
  },
};
