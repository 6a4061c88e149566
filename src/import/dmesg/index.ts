import { spanOf, totalLength } from '../../core/base/runs';
import { type Bytes, MiB, orderBase2, pow2 } from '../../core/base/units';
import { validated } from '../../core/file/validate';
import { architectures } from '../../core/kernel/arch';
import { bootRam, usableBanks } from '../../core/kernel/memblock';
import { nodesOf } from '../../core/scenario/nodes';
import { type Clues, settleKernel } from '../shared/fields';
import { ellipsesIn } from '../shared/lines';
import type { Corrections, Importer, Reading, Source } from '../shared/types';
import { ramText, versionNotes } from '../shared/wording';
import { readArch, requireModelled } from './arch';
import { oneBoot } from './boots';
import { blockClue, readClues, zoneClues } from './clues';
import { readBootOptions } from './command-line';
import { readFirmwareRam } from './e820';
import { assumedBlocks } from './firmware';
import { betterFit } from './fit';
import { type Log, logOf } from './log';
import { readLogged } from './logged';
import { hasMap, withoutMap } from './no-map';
import { type RangeList, readRanges } from './ranges';
import { pageSizeByCount, statedPageSize } from './sizes';
import { readSteps } from './steps';
import { checkTotals } from './totals';

/** The kernel's own list is preferred, unless it is cut short and the firmware's map has more of the RAM. */
function readList(boot: Log, pageSize: Bytes, ellipses: readonly number[]): RangeList | undefined {
  const own = readRanges(boot, pageSize, ellipses);
  if (own && !checkTotals(boot, own, pageSize).doubts.some(({ warning }) => warning)) return own;
  const firmware = readFirmwareRam(boot, ellipses, own?.banks);
  return !own || (firmware && totalLength(firmware.banks) > totalLength(own.banks) + MiB) ? firmware : own;
}

function read({ text: whole, lines }: Source, corrections: Corrections): Reading {
  const log = logOf(lines);
  requireModelled(log);
  const boot = oneBoot(log);
  const stated = statedPageSize(log);
  const list = readList(boot, BigInt(stated?.value ?? 4096), ellipsesIn(whole));
  if (!list) throw withoutMap(log);
  const { banks } = list;

  const archClue = readArch(log, banks);
  const arch = corrections.arch ?? archClue.value;
  const sized = stated ?? pageSizeByCount(boot, list);
  const logPage = BigInt(sized?.value ?? 4096);
  const { doubts, counted } = checkTotals(
    boot,
    list,
    sized || architectures[arch].pageSizes.length === 1 ? logPage : undefined,
  );
  const later = readSteps(boot, banks, corrections);
  const nodes = new Set(nodesOf([...banks, ...later.steps]));
  const clues: Clues = { ...readClues(boot, arch, list, logPage, [...nodes]), arch: archClue };
  if (sized && architectures[arch].pageSizes.includes(sized.value)) clues.pageSize = sized;

  const first = settleKernel(arch, clues, corrections).kernel;
  const ramEnd = spanOf(banks).end;
  if (ramEnd > pow2(architectures[arch].sparsemem(first).maxPhysmemBits)) {
    clues.maxPhysmemBits = { value: orderBase2(ramEnd), why: 'more than usual, to reach the last RAM' };
  }
  const options = readBootOptions(boot, first, banks, list.exact);
  Object.assign(clues, options.clues, zoneClues(boot, first, banks, logPage));
  const pageSize = BigInt(first.pageSize);
  const used = usableBanks(settleKernel(arch, clues, corrections).kernel, banks);
  const ramBytes = totalLength(bootRam(used, pageSize)) * pageSize;
  const figures = readLogged(boot, ramBytes, logPage, arch === 'x86_64' || arch === 'i386');
  const logged = {
    ...figures.logged,
    ...(doubts.some(({ warning }) => warning) && { excerpt: true }),
    ...(counted !== undefined && { countedBytes: counted }),
  };
  const title = logged.version ? `Boot log of Linux ${logged.version}` : 'Boot log';
  const machine = (kernel: typeof first) =>
    validated({ title, kernel, memory: options.banks, steps: later.steps, watch: [], logged });
  const open = {
    model: !corrections.model && !clues.model,
    size: !corrections.structPageSize && !clues.structPageSize,
  };
  Object.assign(clues, betterFit(machine(settleKernel(arch, clues, corrections).kernel), open));
  if (clues.model?.value === 'flatmem') clues.hotplug ??= { value: false, why: 'FLATMEM has none' };
  Object.assign(clues, blockClue(boot, settleKernel(arch, clues, corrections).kernel, banks));
  const { kernel, evidence, assumptions } = settleKernel(arch, clues, corrections);
  assumptions.push(...options.assumptions, ...versionNotes(kernel));
  assumptions.push(...assumedBlocks(machine(kernel)));

  const text = `${ramText(banks)}, from ${list.source}`;
  return {
    scenario: machine(kernel),
    evidence: [{ field: 'memory', text, lines: list.lines }, ...later.evidence, ...evidence, ...figures.evidence],
    assumptions: [...doubts, ...list.assumptions, ...later.assumptions, ...assumptions],
  };
}

export const bootLog: Importer = {
  format: 'dmesg',
  name: 'Boot log',
  command: 'sudo journalctl -k -b',
  description: 'a boot log',
  recognises: ({ lines }) => hasMap(logOf(lines)),
  read,
};
