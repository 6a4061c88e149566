// What the address box says about a text.

import type { Kind, Obstacle, Premise, Reading, Verdict } from '../analysis/address';
import type { Area } from '../analysis/address/areas';
import type { Misfit } from '../analysis/address/bases';
import { formatBytes, hex, plural } from '../base/format';
import type { BaseName } from '../kernel/bases';
import type { Config } from '../kernel/config';
import type { Kernel } from '../scenario/types';
import { formatPfn } from './numbers';

const KINDS: Record<Kind, string> = {
  pfn: 'a PFN',
  physical: 'a physical address',
  page: 'a struct page pointer',
  directMap: 'a direct-map address',
  pagemap: 'a pagemap entry',
  pte: 'a page table entry',
};

function kindText({ as, radix, tagged }: Reading): string {
  return `${KINDS[as]}${radix ? ` in ${radix}` : ''}${tagged ? ' with a tag' : ''}`;
}

export function kernelChangeText(change: Partial<Kernel>): string {
  const { vaBits, pageSize, version, structPageSize, mmu, lowmemEnd } = change;
  const parts = [
    vaBits && `${vaBits}-bit addresses`,
    pageSize && `${formatBytes(BigInt(pageSize))} pages`,
    structPageSize && `${structPageSize}-byte struct pages`,
    lowmemEnd && `low memory up to ${hex(lowmemEnd)} at least`,
    mmu && `the ${mmu} MMU`,
    version && `the layout of Linux ${version}`,
  ];
  return parts.filter(Boolean).join(' and ');
}

export function premiseText(premise: Premise): string {
  if (premise.kind === 'kernel') return `with ${kernelChangeText(premise.change)}`;
  if (premise.kind === 'split') return `with PAGE_OFFSET at ${hex(premise.pageOffset)}`;
  if (premise.kind === 'kaslr') return 'in a vmemmap that KASLR moved';
  return `with ${[kernelChangeText(premise.change ?? {}), `the layout before Linux ${premise.before}`].filter(Boolean).join(' and ')}`;
}

/** A reading as a choice. `quoted` names its number, for a text that holds several. */
export function readingText(config: Config, reading: Reading, quoted: boolean): string {
  const { premise, as, pfn, value } = reading;
  const kind = `${kindText(reading)}${premise ? ` ${premiseText(premise)}` : ''}`;
  return `${quoted && as !== 'pfn' ? `${hex(value)} as` : 'As'} ${kind}: PFN ${formatPfn(config, pfn)}`;
}

export function chosenText(config: Config, reading: Reading, quoted: boolean): string {
  const { as, pfn, offset, value, radix } = reading;
  const start = `Read ${quoted ? `${hex(value)} ` : ''}as ${kindText(reading)}`;
  if (as === 'pfn' && radix !== 'decimal') return `${start}.`;
  const into = offset > 0n ? `, ${plural(offset, 'byte')} into its ${as === 'page' ? 'struct page' : 'frame'}` : '';
  return `${start}: PFN ${formatPfn(config, pfn)}${into}.`;
}

const GIVE_A_PAGE = 'Paste a message that gives a page with its PFN';
const ASK_CRASH = 'Only its page tables know the frame: ask `vtop` in crash.';

const AREAS: Record<Area, string> = {
  null: 'is NULL, or a field of something at NULL. No frame is mapped there.',
  user: 'looks like a user-space address. Its entry in `/proc/PID/pagemap` gives the frame.',
  poison: 'is a poison value, which marks something as freed or not yet set. It points nowhere.',
  errorPointer: 'is an error number in a pointer’s place (`ERR_PTR`). It points nowhere.',
  nonCanonical: 'is in neither half of this machine’s address space, so it points nowhere.',
  vmalloc: `is in the vmalloc area, which is mapped page by page. ${ASK_CRASH}`,
  vmallocOrImage: `is in the vmalloc area, which also holds the kernel’s image and modules. ${ASK_CRASH}`,
  vmallocOrFixed: `is above low memory, among vmalloc, \`kmap\` and the fixed mappings. ${ASK_CRASH}`,
  image: 'is in the kernel’s image, whose frames depend on where it was loaded. Ask `vtop` in crash.',
  modules: `is in the area for modules, which is mapped page by page. ${ASK_CRASH}`,
  cpuEntry: `is in the CPU entry area, which holds each processor’s entry stacks. ${ASK_CRASH}`,
  kasan: 'is KASAN’s shadow of a bad pointer, and no frame is mapped there.',
  fixed: `is among the fixed mappings at the top of the address space. ${ASK_CRASH}`,
  randomised: `is in the direct map, vmalloc or the vmemmap, wherever KASLR put them. ${GIVE_A_PAGE}, or vmcoreinfo, or set the bases under Edit.`,
  kernel: 'is a kernel address in neither the direct map nor the memory map.',
};

const OBSTACLES: Record<Exclude<Obstacle['kind'], 'area'>, string> = {
  hashed:
    'looks like a hashed pointer, which cannot be decoded. Use the `pfn:` beside it, or boot with `no_hash_pointers`.',
  otherLayout: 'leads to no memory on this machine, but it fits another layout of this architecture.',
  remote: `would lie terabytes beyond this machine’s memory, so KASLR has probably moved the maps. ${GIVE_A_PAGE}, or vmcoreinfo.`,
  mapUnplaced: `is not in the memory map, whose place here is only an example. ${GIVE_A_PAGE}.`,
  noMapYet: 'cannot be a struct page yet, because there is no memory map at this stage of boot.',
  swapped: 'looks like the pagemap entry of a page that is swapped out, which has no frame.',
  hidden: 'looks like a pagemap entry whose PFN is hidden. Read it as root.',
  notPresent: 'is an entry that is not present, so it names no frame.',
  tooLarge: 'is too large for a PFN or an address on this machine.',
};

export const obstacleText = (obstacle: Obstacle, value: bigint): string =>
  `${hex(value)} ${obstacle.kind === 'area' ? AREAS[obstacle.area] : OBSTACLES[obstacle.kind]}`;

export function doubtText({ arch }: Config, { doubt, chosen }: Verdict): string | undefined {
  if (doubt === 'mayBeHashed') return 'It could also be a hashed pointer, which cannot be decoded.';
  if (doubt === 'mayBeVirtual')
    return 'It could also be a kernel address above low memory, which cannot be translated.';
  if (doubt === 'inferredBase')
    return 'KASLR has moved this vmemmap. Its base is taken to be the 1 GiB boundary below, which holds if the pointer is from this machine.';
  if (doubt === 'mayBePage')
    return `It could also be a struct page, since the memory map is in the direct map too. ${GIVE_A_PAGE} to find out.`;
  if (doubt === 'exampleMap') return `The place of the memory map is only an example here. ${GIVE_A_PAGE}.`;
  if (!doubt) return undefined;
  const moves = (arch === 'x86_64' || arch === 'arm64') && (chosen?.as === 'page' || chosen?.as === 'directMap');
  const far = 'That is far from this machine’s memory, so it is probably wrong.';
  return moves ? `${far} KASLR may have moved the map. ${GIVE_A_PAGE}, or vmcoreinfo.` : far;
}

export const BASE_LABELS: Record<BaseName, string> = {
  vmemmap: 'vmemmap base',
  directMap: 'direct map’s base',
  vmalloc: 'vmalloc base',
  memMap: 'mem_map',
};

/** Why a struct page with a known PFN gives no base. */
export const unsolvedText = ({ model }: Kernel): string =>
  model === 'classic'
    ? 'Under classic sparse one page does not place the other sections’ arrays, so addresses here are examples'
    : 'The page pointer fits no memory map of this machine: it is hashed, or from another kind of machine';

/** Completes a sentence whose subject is the base. It does not repeat the address, which is a secret. */
export function misfitReason(misfit: Misfit): string {
  switch (misfit.cause) {
    case 'fixed':
      return `cannot move on this architecture${misfit.usual === undefined ? '' : `, where it is ${hex(misfit.usual)}`}`;
    case 'unaligned':
      return `moves only in steps of ${formatBytes(misfit.alignment)}`;
    case 'outOfRange':
      return `must be from ${hex(misfit.low)} to ${hex(misfit.high)} on this machine`;
    case 'notInLowMemory':
      return 'must lead to an array that lies in low memory';
  }
}
