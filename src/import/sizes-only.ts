// Some tools say how much RAM there is, but not where it lies. Each is named, with a command that does give a map.
import { InputError } from '../core/base/errors';
import { find } from './shared/lines';
import type { Line } from './shared/types';

const TOOLS: readonly [name: string, sign: RegExp, gives: string][] = [
  ['/proc/zoneinfo', /^Node \d{1,4}, zone [a-z\d]{3,8}$|^spanned \d{1,15}$/i, 'the size of each zone'],
  ['/proc/buddyinfo or /proc/pagetypeinfo', /^Node \d{1,4}, zone [a-z\d]{3,8}(?: \d|, type )/i, 'counts of free pages'],
  ["a node's meminfo", /^Node \d{1,4} Mem(?:Total|Free|Used): ?\d/i, 'sizes'],
  ['/proc/meminfo', /\b(?:Mem(?:Total|Free|Available)|DirectMap\d[kMG]|Hugepagesize): ?\d{1,15} kB/i, 'sizes'],
  [
    'the output of numactl',
    /^available: \d{1,4} nodes|^node \d{1,4} (?:size|free): \d{1,12} MB/i,
    'the size of each node',
  ],
  ['the output of free', /^total used free\b/i, 'sizes'],
];

export function refuseSizes(lines: readonly Line[]): void {
  const [name, , gives] = TOOLS.find(([, sign]) => find(lines, sign)) ?? [];
  if (!name) return;
  throw new InputError(
    `This is ${name}, which gives ${gives} and no addresses of RAM. For a map, run: sudo journalctl -k -b > boot.txt (or: sudo cat /proc/iomem, or lsmem)`,
  );
}
