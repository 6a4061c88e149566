// Explains why a kernel's log has no map of its RAM.
import { InputError } from '../../core/base/errors';
import type { Line } from '../shared/types';
import { requireModelled } from './arch';
import { FIRMWARE_ENTRY, USER_ENTRY } from './e820';
import { GOOD_LOG, type Log, logOf, refusal } from './log';
import { BANNER, MEMORY_LINE } from './messages';
import { HEADING, RANGE } from './ranges';

export const hasMap = (log: Log): boolean =>
  [HEADING, RANGE, FIRMWARE_ENTRY, USER_ENTRY].some((sign) => log.first(sign));

export function withoutMap(log: Log): InputError {
  const [banner, memory] = [log.first(BANNER), log.first(MEMORY_LINE)];
  if (banner && (memory || log.first(/built \d{1,4} zonelists|on node \d{1,4} totalpages/))) {
    const cause =
      'This boot log does not say where its RAM is: ARM kernels before 5.8 often print only how much there is';
    return new InputError(`${cause}. For the addresses, run: sudo cat /proc/iomem > iomem.txt`);
  }
  const begun = log.first(HEADING) ?? log.first(/bios-e820: |zone ranges:/);
  if (begun) return refusal('the log is cut short: its memory map has no whole range of RAM', begun.line);
  const cause = banner
    ? 'This boot log is cut short: it stops before "Early memory node ranges"'
    : "This kernel log is missing its start, where RAM is listed; the kernel's ring buffer may have wrapped";
  return new InputError(`${cause}. ${GOOD_LOG}`);
}

const KERNEL_STAMP = /^(?:<\d>)?\[ {0,5}\d{1,9}\.\d{6}\]|^.{0,80} kernel: |^\d{1,3},\d{1,12},\d{1,20},-[;,]/m;

/** Throws an error that names the cause, if input that no importer recognises is a kernel's log. */
export function refuseKernelLog(text: string, lines: readonly Line[]): void {
  const log = logOf(lines);
  if (!log.first(BANNER) && !log.first(MEMORY_LINE) && !KERNEL_STAMP.test(text)) return;
  requireModelled(log);
  throw withoutMap(log);
}
