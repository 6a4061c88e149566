// These sentences are shared by several importers.
import { formatBytes, plural } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import type { Bank, Kernel } from '../../core/scenario/types';
import { versionCaveat } from '../../core/words/releases';
import type { Assumption } from './types';

const MOST_SIGNS = 3;

/** Makes assumptions that offer nothing to choose. Entries that are false or undefined are skipped. */
export const notes = (field: string, ...texts: (string | false | undefined)[]): Assumption[] =>
  texts.flatMap((text) => (text ? [{ field, text }] : []));

export const versionNotes = (kernel: Kernel): Assumption[] => notes('rules', versionCaveat(kernel));

/** Gives one warning for all the signs that an input is an excerpt, or none if there is no sign. */
export function excerptWarning(signs: readonly (string | false | undefined)[], advice: string): Assumption[] {
  const why = signs.filter(Boolean).slice(0, MOST_SIGNS).join('; ');
  return why ? [{ field: 'memory', warning: true, text: `Some RAM may be missing: ${why}. ${advice}` }] : [];
}

export function ramText(banks: readonly Bank[]): string {
  const nodes = new Set(banks.map(({ node }) => node)).size;
  return `RAM: ${formatBytes(totalLength(banks))} in ${plural(banks.length, 'range')} on ${plural(nodes, 'node')}`;
}

/** Completes "Pageframe models …". */
export const MODELLED = 'x86-64, i386, arm64, 32-bit ARM, RISC-V 64, ppc64 servers, s390x and 64-bit LoongArch';
