// Guesses the architecture from where the RAM lies, when nothing else shows it.

import type { Range } from '../../core/base/runs';
import { MiB } from '../../core/base/units';
import type { ArchName } from '../../core/kernel/arch';
import type { Clue } from './fields';

export const E820_PAGE = 4096n;

/** x86's `trim_bios_range` removes these ranges from the firmware's map. */
export const TRIMMED_ON_A_PC: readonly Range[] = [
  { start: 0n, end: E820_PAGE },
  { start: 0xa0000n, end: MiB },
];

/** A PC has RAM below 640 KiB, and again from 1 MiB. */
export const likePc = (ram: readonly Range[]) => ram.some(({ start }) => start === MiB);

/** `narrow` describes the evidence for a 32-bit kernel, if there is any. */
export function archByLayout(pc: boolean, narrow?: string | false): Clue<ArchName> {
  const why = `not stated; RAM is laid out ${pc ? 'like' : 'unlike'} a PC's`;
  return narrow ? { value: pc ? 'i386' : 'arm', why: `${why}, ${narrow}` } : { value: pc ? 'x86_64' : 'arm64', why };
}
