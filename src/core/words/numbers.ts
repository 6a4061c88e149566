// The toy counts in decimal, so that its frames can be counted by eye. Real machines use hex, as the kernel does.
import { formatBytes, formatRange, formatSpan, hex, plural } from '../base/format';
import type { Range } from '../base/runs';
import type { Bytes, Pfn, PhysAddr } from '../base/units';
import type { Config } from '../kernel/config';

type Build = Pick<Config, 'arch' | 'pageSize'>;

export const isToy = ({ arch }: Pick<Config, 'arch'>): boolean => arch === 'toy';

export const formatPfn = (config: Pick<Config, 'arch'>, pfn: Pfn): string => (isToy(config) ? `${pfn}` : hex(pfn));

/** An amount of memory. On the toy, whole frames are counted. */
export const formatAmount = (config: Build, bytes: Bytes): string =>
  isToy(config) && bytes % config.pageSize === 0n ? plural(bytes / config.pageSize, 'frame') : formatBytes(bytes);

/** Where some memory lies: `frames 8–31` on the toy, and addresses elsewhere. */
export function formatPlace(config: Build, { start, end }: Range<PhysAddr>): string {
  if (!isToy(config)) return formatRange({ start, end });
  const frames = { start: start / config.pageSize, end: (end + config.pageSize - 1n) / config.pageSize };
  return `${frames.end - frames.start === 1n ? 'frame' : 'frames'} ${formatSpan(frames)}`;
}
