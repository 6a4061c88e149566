// The machines on which a PFN is turned into its struct page, or back.
import { analyse } from '../../../core/analysis';
import { hex } from '../../../core/base/format';
import { pfnToPage, sectionOf } from '../../../core/mm/lookup';
import type { Scenario } from '../../../core/scenario/types';
import { type TraceText, traceText } from '../../../core/words/trace';
import { ARM, I386, machine, pfnAtMiB, sizesOf, X86_64 } from '../machines';
import type { Dice } from '../random';

export interface Conversion {
  name: string;
  scenario: Scenario;
  given: string[];
  example: boolean;
  pfn: bigint;
  page: bigint;
  /** The pointer that is indexed, and the PFN whose struct page it points at. */
  base: bigint;
  offset: bigint;
  size: bigint;
  /** Only the classic sparse model has these. */
  section?: { number: bigint; firstPfn: bigint; otherBase: bigint };
  trace: TraceText;
}

function convert(scenario: Scenario, pfn: bigint) {
  const { machine, trace } = analyse(scenario, { selection: pfn });
  if (trace?.page === undefined) throw new Error(`PFN ${hex(pfn)} of an exercise has no struct page`);
  const { config, state } = machine;
  const offset = config.model === 'flatmem' ? config.archPfnOffset : 0n;
  const baseAt = (at: bigint) => sectionOf(config, state, at)?.memMap ?? pfnToPage(config, state, offset) ?? 0n;
  const example = config.model !== 'vmemmap';
  const size = config.structPageSize;
  const facts = { scenario, example, pfn, page: trace.page, base: baseAt(pfn), offset, size };
  return { baseAt, facts: { ...facts, trace: traceText(config, trace) } };
}

function flat(name: string, arch: string, scenario: Scenario, pfn: bigint): Conversion {
  const { facts } = convert(scenario, pfn);
  const constants = `\`mem_map\` is ${hex(facts.base)} and \`ARCH_PFN_OFFSET\` is ${facts.offset ? hex(facts.offset) : 0}.`;
  return { ...facts, name, given: [`${arch} with [[FLATMEM]]. ${sizesOf(scenario)}`, constants] };
}

export const flatFromZero = (dice: Dice): Conversion =>
  flat('FLATMEM', 'i386', machine(I386, [[0n, dice.pick([128n, 256n, 512n])]]), dice.between(0x11, 0x7f) * 0x100n);

export function flatWithOffset(dice: Dice): Conversion {
  const start = dice.pick([1024n, 1536n, 2048n]);
  const scenario = machine(ARM, [[start, dice.pick([256n, 512n])]]);
  return flat('FLATMEM with an offset', '32-bit ARM', scenario, pfnAtMiB(start) + dice.between(0x11, 0xff) * 0x10n);
}

export function classic(dice: Dice): Conversion {
  const low = dice.between(4, 8);
  const high = low + 2n;
  const [number, other] = dice.pick<[bigint, bigint]>([
    [low, high],
    [high, low],
  ]);
  const scenario = machine({ ...ARM, model: 'classic' }, [
    [low * 256n, 256n],
    [high * 256n, 256n],
  ]);
  const firstPfn = number << 16n;
  const { facts, baseAt } = convert(scenario, firstPfn + dice.between(0x11, 0xff) * 0x100n);
  const entry = (section: bigint) => `${hex(baseAt(section << 16n))} in section ${section}`;
  return {
    ...facts,
    name: 'classic sparse',
    section: { number, firstPfn, otherBase: baseAt(other << 16n) },
    given: [
      `32-bit ARM with classic sparse. ${sizesOf(scenario)} A [[section]] is 256 MiB, or 0x10000 pages.`,
      `Without its flag bits, \`section_mem_map\` is ${entry(low)} and ${entry(high)}. Each is biased: it points to where the entry of PFN 0 would be.`,
    ],
  };
}

export function vmemmap(dice: Dice): Conversion {
  const scenario = machine(X86_64, [
    [0n, 2048n],
    [4096n, 4096n],
  ]);
  const { facts } = convert(scenario, pfnAtMiB(4096n) + dice.between(0x11, 0xff) * 0x1000n);
  const given = [`x86-64 with vmemmap. ${sizesOf(scenario)}`, `\`vmemmap\` is ${hex(facts.base)}.`];
  return { ...facts, name: 'vmemmap', given };
}

/** Returns the parts of a problem that are the same in both directions of the conversion. */
export const conversionParts = ({ scenario, pfn, example, trace }: Conversion, direction: 'toPage' | 'toPfn') => ({
  example,
  working: [],
  trace: { steps: trace.steps.filter(({ id }) => id === 'toPage' || id === direction) },
  screen: { scenario, view: { selection: pfn, back: direction === 'toPfn' || undefined } },
});
