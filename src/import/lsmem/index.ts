import { formatBytes } from '../../core/base/format';
import { spanOf } from '../../core/base/runs';
import { type Bytes, GiB, MiB } from '../../core/base/units';
import { ellipsesIn } from '../shared/lines';
import { blockOf } from '../shared/maps/clues';
import { type Found, joined } from '../shared/maps/found';
import { hotAdded } from '../shared/maps/later';
import { readWhole } from '../shared/maps/whole';
import type { Importer } from '../shared/types';
import { excerptWarning, notes } from '../shared/wording';
import { type Blocks, checkTotals, readBlockSize, readBlocks } from './blocks';
import { hasRows, readRows, refuse } from './rows';

function readClues(ram: readonly Blocks[], block?: { bytes: Bytes; line: number }): Found['clues'] {
  const { start, end } = spanOf(ram);
  const large = end >= 64n * GiB;
  const bytes = block?.bytes ?? 0n;
  const size = `blocks of ${formatBytes(bytes)}`;
  if (start === 0n && ram.findLast(({ dma }) => dma)?.end === 2n * GiB) {
    return { arch: { value: 's390x', why: 'lsmem names none; zone DMA is the first 2 GiB' } };
  }
  if (start === 0n && !large && bytes >= 16n * MiB && bytes <= 256n * MiB && bytes !== 128n * MiB)
    return { arch: { value: 'ppc64', why: `lsmem names none; a PC this small has no ${size}` } };
  // In `probe_memory_block_size`, a PC's blocks grow only once its RAM ends past 64 GiB.
  if (start > 0n || (!large && (bytes === 512n * MiB || bytes === GiB))) {
    const why = `lsmem names none; ${start > 0n ? "RAM does not start at 0, as a PC's does" : `a PC this small has no ${size}`}`;
    const pageSize = { value: 65536, why: `${size} are the sections of 64 KiB pages` };
    return { arch: { value: 'arm64', why }, ...(bytes === 512n * MiB && { pageSize }) };
  }
  const arch = { value: 'x86_64', why: "lsmem names none; RAM starts at 0, as a PC's does" } as const;
  if (!block || !large || bytes >= 2n * GiB) return { arch };
  return { arch, hypervisor: { value: true, line: block.line, why: `past 64 GiB, only a guest has ${size}` } };
}

export const lsmem: Importer = {
  format: 'lsmem',
  name: 'lsmem listing',
  command: 'lsmem -b -o RANGE,SIZE,STATE,BLOCK,NODE,ZONES',
  description: 'the output of lsmem',
  recognises: (source) => hasRows(source) || source.lines.some(({ text }) => /^Total online memory ?: ?\d/i.test(text)),
  read(source, corrections) {
    const rows = readRows(source);
    if (rows.length === 0) throw refuse('This output of lsmem has no ranges');
    const block = readBlockSize(rows, source.lines);
    const blocks = readBlocks(rows, block?.bytes);
    const shortfalls = checkTotals(blocks, source.lines);
    const complete = shortfalls !== undefined;
    const ram = blocks.filter(({ online, movable }) => online && !movable);
    if (ram.length === 0)
      throw refuse('This output of lsmem has no online memory that the kernel could have booted in');
    // These blocks are modelled as hot-added, because some architectures cannot take boot memory offline.
    const movable = joined(blocks.filter((each) => each.movable));
    const offline = joined(blocks.filter(({ online }) => !online));
    const later = [
      ...movable.map((run) => hotAdded(run, 'Online in zone Movable', 'movable')),
      ...offline.map((run) => hotAdded(run, 'Offline')),
    ];

    const has = (column: string) => rows.some(({ cells }) => cells[column] !== undefined);
    const assumptions = notes(
      'memory',
      'RAM: whole blocks (lsmem does not show the holes inside a block, nor which online blocks were added after boot)',
      !complete &&
        !source.text.includes('"') &&
        'RAM: only what is listed (there are no totals to check the rows against)',
      !has('state') && !complete && 'State: every block is online (there is no STATE column)',
      !has('node') && 'Nodes: everything is on node 0 (there is no NODE column; "lsmem -o +NODE" has one)',
    );
    const [ellipsis] = complete ? [] : ellipsesIn(source.text);
    const signs = shortfalls ?? [
      rows.at(-1)?.unclosed && `the JSON stops after line ${rows.at(-1)?.line}`,
      ellipsis !== undefined && `line ${ellipsis} stands for lines that were left out`,
    ];
    assumptions.unshift(...excerptWarning(signs, 'Paste all that lsmem prints'));
    const when = 'Offline and Movable blocks: added after boot (lsmem does not say when)';
    assumptions.push(...notes('steps', later.length > 0 && when));
    const clues = readClues(ram, block);
    const logged = block && { blockSize: block.bytes };
    const reading = readWhole({ title: 'lsmem', ram, later, clues, assumptions, logged }, corrections);
    if (!block) return reading;

    const text = `Memory block size: ${formatBytes(block.bytes)}`;
    const modelled = blockOf(reading.scenario.kernel, reading.scenario.memory);
    const differs = `Blocks: ${formatBytes(modelled)}, the nearest that this kernel can have (lsmem shows ${formatBytes(block.bytes)}, so the machine has another architecture or kernel version)`;
    return {
      ...reading,
      evidence: [...reading.evidence, { field: 'logged.blockSize', text, lines: [block.line] }],
      assumptions: [...notes('kernel', modelled !== block.bytes && differs), ...reading.assumptions],
    };
  },
};
