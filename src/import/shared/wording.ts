// These sentences are shared by several importers.
import { formatBytes, plural } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import type { Bank } from '../../core/scenario/types';
import type { Assumption } from './types';

/** Makes assumptions that offer nothing to choose. Entries that are false or undefined are skipped. */
export const notes = (field: string, ...texts: (string | false | undefined)[]): Assumption[] =>
  texts.flatMap((text) => (text ? [{ field, text }] : []));

export const otherVersion = (what: string, version: string | undefined) =>
  version && version !== '6.12' && `Rules: those of Linux 6.12 (this ${what} is from ${version})`;

export function ramText(banks: readonly Bank[]): string {
  const nodes = new Set(banks.map(({ node }) => node)).size;
  return `RAM: ${formatBytes(totalLength(banks))} in ${plural(banks.length, 'range')} on ${plural(nodes, 'node')}`;
}
