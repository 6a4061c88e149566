// How a lesson names what is drawn, and what it says about a click on it.
import type { Analysis } from '../../core/analysis';
import { overlaps, runAt } from '../../core/base/runs';
import { formatPfn } from '../../core/words/numbers';
import type { Thing } from '../../screen/guide';
import type { Pointer } from '../../screen/view';
import type { Click } from './types';

/** Reads a mark's name, alone or followed by a PFN or by the first and last of some: `map`, `map 38`, `map 8-31`. */
export function thingOf(written: string): Thing {
  const [, name = written, first, last = first] = /^(.*?)(?: (\d+)(?:-(\d+))?)?$/.exec(written) ?? [];
  return first && last ? { name, pfns: { start: BigInt(first), end: BigInt(last) + 1n } } : { name };
}

export const at = (thing: string, text = ''): Pointer => ({ thing: thingOf(thing), text });

/** One thing for every `size` frames below `end`. */
export const each = (name: string, start: number, end: number, size = 1): string[] =>
  Array.from({ length: (end - start) / size }, (_, index) => `${name} ${start + index * size}`);

/** Cuts a lesson's text into plain pieces and words that name something drawn. */
export const piecesOf = (text: string): { words: string; thing?: string }[] =>
  text.split(/\{(.*?)\}/).map((piece, index) => {
    const [words = '', thing] = index % 2 ? piece.split('|') : [piece];
    return { words, thing };
  });

const NOUNS: Record<string, string> = {
  flags: 'flags, the bits that say what state the frame is in',
  lru: 'lru, the links that put the frame in a list',
  mapping: 'mapping, which says whose data the frame holds',
  _refcount: '_refcount, the number of the frame’s users',
  bits: 'a part of the PFN itself',
  unmapped: 'a stretch of the array that is not mapped',
  'user space': 'the addresses that programs use',
  'direct map of RAM': 'the direct map, where the kernel sees all of RAM',
  'vmemmap area': 'the area for the vmemmap',
  'in ram': 'the struct pages, in RAM',
  info: 'the device’s header',
  padding: 'unused padding',
  data: 'the device',
  pagemap: 'the pagemap itself',
  'ram page': 'the page in RAM',
  'gpu page': 'the page on the GPU',
  'page table entry': 'the program’s page table entry',
};

/** What a thing is called, if it is of a kind that a lesson asks about. */
export function nounOf({ name, pfns }: Thing, { machine: { config, state } }: Analysis): string | undefined {
  const [, owner, field] = /^(ram|device) (?!page$)(.*)/.exec(name) ?? [];
  if (field) return `${field}, in ${owner === 'ram' ? 'RAM’s' : 'the device’s'} struct page`;
  if (!pfns) return NOUNS[name];
  const pfn = pfns.start;
  const frame = `frame ${formatPfn(config, pfn)}`;
  const section = pfn / config.pagesPerSection;
  const perEntry = config.pageSize / config.structPageSize;
  const mapped = `struct pages ${pfn - (pfn % perEntry)} to ${pfn - (pfn % perEntry) + perEntry - 1n}`;
  const zone = runAt(state.zones, pfn);
  const nouns: Record<string, string | undefined> = {
    physical: frame,
    map: `the struct page of ${frame}`,
    root: `root ${section / config.sectionsPerRoot}`,
    section: `the entry of section ${section}`,
    row: `the entry of section ${section}`,
    sections: `section ${section}`,
    frames: `subsection ${(pfn % config.pagesPerSection) / config.pagesPerSubsection}`,
    blocks: `memory block ${pfn / config.pagesPerBlock}`,
    zones: zone && `the zone ${zone.name}`,
    pte: `the entry that maps ${mapped}`,
    'no pte': `the empty entry for ${mapped}`,
  };
  return nouns[name];
}

const isPartOf = (thing: Thing, { name, pfns }: Thing) =>
  thing.name === name && (!pfns || (thing.pfns !== undefined && overlaps(thing.pfns, pfns)));

/** Judges a click on some things that lie over one another. It returns nothing if it was right. */
export function objectionTo(
  clicked: readonly Thing[],
  { targets, hint }: Click,
  analysis: Analysis,
): string | undefined {
  const right = targets(analysis).map(thingOf);
  if (clicked.some((thing) => right.some((target) => isPartOf(thing, target)))) return undefined;
  const thing = clicked.find((candidate) => nounOf(candidate, analysis));
  const advice = typeof hint === 'string' ? hint : hint(thing ?? { name: '' }, analysis);
  return `${thing ? `That is ${nounOf(thing, analysis)}.` : 'Not there.'} ${advice}`;
}
