// The path that the kernel takes for one PFN, move by move. The Lookup picture draws one arrow for each move.
import { runAt } from '../base/runs';
import { type Bytes, type Pfn, type PhysAddr, pow2, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { dataAddress } from '../mm/lookup';
import type { Nature } from '../mm/nature';
import { physicalAddressOf } from '../mm/stored-at';
import { ownAddress } from '../mm/vmemmap';
import type { Analysis } from '.';
import { locate } from './trace/fields';
import type { Invalid, Location, Trace } from './trace/types';

/** A move that is one of the `Invalid` causes is the test at which `pfn_valid` stops. */
export type Move =
  | Invalid
  /** From `page->flags` to a section number. */
  | 'flags'
  /** Through `mem_section` to a row, to its entry, and along the entry's `section_mem_map`. */
  | 'root'
  | 'entry'
  | 'pointer'
  /** FLATMEM's `ARCH_PFN_OFFSET`. */
  | 'offset'
  /** Pointer arithmetic, from the base to the struct page or back. */
  | 'add'
  | 'subtract'
  /** The address is translated, by the page table or by a hash MMU's one table. */
  | 'translate'
  /** To the bytes of the struct page. */
  | 'read'
  /** To the frame that the struct page describes. */
  | 'frame'
  /** From an address in the direct map to the PFN, and from the PFN to that address. */
  | 'pa'
  | 'va'
  /** All of `pfn_to_page` or `page_to_pfn`, as one move. */
  | 'toPage'
  | 'toPfn'
  /** To the frame's own bytes, unless the direct map leaves it out. */
  | 'touch'
  | 'notMapped';

export interface TableLevel {
  name: 'PGD' | 'P4D' | 'PUD' | 'PMD' | 'PTE';
  index: bigint;
}

export interface Walk extends Location {
  pfn: Pfn;
  follows: 'pfn_to_page' | 'page_to_pfn' | 'pfn_valid' | 'virt_to_page' | 'page_address';
  moves: readonly Move[];
  /** The last move leads nowhere. */
  stops: boolean;
  /** These are absent where the PFN is not valid. */
  page?: VirtAddr;
  nature?: Nature;
  /** The frame's first byte in the direct map, where the walk goes through that. */
  data?: VirtAddr;
  /** Where the struct page's bytes are. It is also absent where they fit nowhere. */
  stored?: { address: PhysAddr; place: 'ram' | 'altmap' | 'ownBlock' };
  /** Under vmemmap, the entries that lead to them and the size of the page that the last one maps. */
  mapping?: { levels: readonly TableLevel[]; size: Bytes; shared: boolean };
}

const LOWER_LEVELS = ['PTE', 'PMD', 'PUD', 'P4D'] as const;

/** `pgd_index` and its kin, from the top level down to the one that maps a page of `size`. A hash MMU has no levels. */
export function tableLevels(config: Config, address: VirtAddr, size: Bytes): TableLevel[] {
  if (config.mmu === 'hash') return [];
  const spans = [config.pageSize, ...config.tableSpans];
  return spans
    .flatMap((span, level): TableLevel[] => {
      const above = spans[level + 1];
      const name = (above && LOWER_LEVELS[level]) || 'PGD';
      return span < size ? [] : [{ name, index: (address % (above ?? pow2(config.vaBits))) / span }];
    })
    .reverse();
}

const throughTable = ({ extreme }: Config): Move[] => (extreme ? ['root', 'entry'] : ['entry']);

function towardsStop(config: Config, cause: Invalid): Move[] {
  if (cause === 'nullRoot') return ['root', cause];
  return cause === 'noMap' || cause === 'subsectionClear' ? [...throughTable(config), cause] : [cause];
}

function movesOf(config: Config, back: boolean): Move[] {
  const offset: Move[] = config.archPfnOffset > 0n ? ['offset'] : [];
  switch (config.model) {
    case 'flatmem':
      return back ? ['subtract', ...offset, 'frame'] : [...offset, 'add', 'read'];
    case 'vmemmap':
      return back ? ['subtract', 'frame'] : ['add', 'translate', 'read'];
    case 'classic':
      return back
        ? ['flags', ...throughTable(config), 'pointer', 'subtract', 'frame']
        : [...throughTable(config), 'pointer', 'add', 'read'];
  }
}

const stepOf = <Id extends Trace['steps'][number]['id']>({ steps }: Trace, id: Id) =>
  steps.find((step): step is Extract<typeof step, { id: Id }> => step.id === id);

/** Undefined with nothing selected. A PFN that is not valid has only `pfn_valid`'s path, whichever way is asked for. */
export function walkOf({ machine, trace }: Analysis, back = false, viaData = false): Walk | undefined {
  if (!trace) return undefined;
  const { config, state, storage } = machine;
  const { pfn, page } = trace;
  const at = { pfn, ...locate(config, pfn) };
  if (page === undefined) {
    const cause = stepOf(trace, 'valid')?.cause as Invalid;
    return { ...at, follows: 'pfn_valid', moves: towardsStop(config, cause), stops: true };
  }
  const kind = stepOf(trace, 'backing')?.backing.kind;
  const address = physicalAddressOf(config, state, storage, page);
  const run = runAt(state.vmemmap, page);
  const untrusted = back && stepOf(trace, 'toPfn')?.base === undefined;
  const walk: Walk = {
    ...at,
    follows: back ? 'page_to_pfn' : 'pfn_to_page',
    moves: untrusted ? ['flags'] : movesOf(config, back),
    stops: back ? untrusted : address === undefined,
    page,
    nature: stepOf(trace, 'owner')?.nature,
    stored:
      address === undefined ? undefined : { address, place: kind === 'altmap' || kind === 'ownBlock' ? kind : 'ram' },
    mapping: run && {
      levels: tableLevels(config, page, run.pageSize),
      size: run.pageSize,
      shared: ownAddress(run, page) !== page,
    },
  };
  if (!viaData || untrusted) return walk;
  const data = dataAddress(config, state, pfn);
  // A frame that the direct map leaves out has no address to start from.
  if (data === undefined) return { ...walk, follows: 'page_address', moves: ['toPfn', 'notMapped'], stops: true };
  return back
    ? { ...walk, data, follows: 'page_address', moves: ['toPfn', 'va', 'touch'] }
    : { ...walk, data, follows: 'virt_to_page', moves: ['pa', 'toPage', 'read'] };
}

export const goesThroughData = (walk: Walk | undefined): boolean =>
  walk?.follows === 'virt_to_page' || walk?.follows === 'page_address';
