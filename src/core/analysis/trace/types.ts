import type { Bytes, Pfn, PhysAddr, SectionNr, VirtAddr } from '../../base/units';
import type { Nature } from '../../mm/nature';
import type { Model } from '../../scenario/types';

/** Why `__nr_to_section` and `valid_section` find no map. */
export type MissingSection = 'beyondSections' | 'nullRoot' | 'noMap';

/** Why `pfn_valid` says no. */
export type Invalid =
  MissingSection | 'notYet' | 'subsectionClear' | 'belowPfnOffset' | 'pastMaxMapnr' | 'emptyPageblock';

/** Why no struct page lies at the address that `pfn_to_page` gives. */
export type Unbacked = 'unmapped' | 'freed' | 'outsideArray';

/** Where a PFN's entry is in the section table. */
export interface Location {
  section: SectionNr;
  root: bigint;
  index: bigint;
  subsection: bigint;
}

/** The last thing that `pfn_valid` looked at. */
export type ValidTest =
  | { by: 'noMapYet' }
  | { by: 'memblock' }
  | { by: 'pageblock'; sectionIsEmpty: boolean }
  | { by: 'bounds'; index: bigint; maxMapnr: bigint }
  | { by: 'section'; missing?: MissingSection }
  | { by: 'subsection'; early: boolean; isSet: boolean };

/** The pointer to which `pfn_to_page` adds `index` struct pages, and from which `page_to_pfn` counts. */
export type Base = { address: VirtAddr; index: bigint } & (
  | { name: 'mem_map' | 'vmemmap' }
  /** `encoded` still has the section's flags in its low bits. `array` is the struct page of `firstPfn`. */
  | { name: 'section_mem_map'; encoded: bigint; array: VirtAddr; firstPfn: Pfn }
);

/** The page of the vmemmap that holds a struct page, and how far into it the struct page lies. */
export interface Mapping {
  start: VirtAddr;
  size: Bytes;
  offset: Bytes;
}

/** What holds the bytes of a struct page. */
export type Backing =
  | { kind: 'unmapped'; inArea: boolean }
  | { kind: 'freed'; bytes: Bytes }
  | { kind: 'outsideArray' }
  | { kind: 'flatArray' | 'sectionArray'; index: bigint; size: Bytes }
  /** The tails of a compound page use the memory of the earlier page `sharedWith`. */
  | { kind: 'ram'; mapping: Mapping; sharedWith?: VirtAddr; zoneTails?: true }
  | { kind: 'altmap' | 'ownBlock'; mapping: Mapping; physical: PhysAddr };

interface StepFacts {
  valid: { test: ValidTest; frame: 'ram' | 'device' | 'hole' };
  toPage: { base: Base; page: VirtAddr } | { base?: undefined };
  /** With `toBeFreed`, a later stage of boot gives these bytes back. */
  backing: { backing: Backing; toBeFreed: boolean };
  owner: { nature: Nature; online: boolean };
  /** There is no `base` where classic sparse would need flags that cannot be trusted. */
  toPfn: { base?: Base; page: VirtAddr };
}

export type StepOf<Id extends keyof StepFacts> = StepFacts[Id] & {
  id: Id;
  /** With `caution` there is an answer, but not one to take at face value. */
  status: 'ok' | 'caution' | 'fails';
  cause?: Invalid | Unbacked;
  /** Its addresses depend on an allocation that a real kernel would place elsewhere. */
  example?: boolean;
};

export type TraceStep = { [Id in keyof StepFacts]: StepOf<Id> }[keyof StepFacts];

export interface BitField {
  /** `mapIndex` is FLATMEM's index in `mem_map`, and `rest` is the remaining bits of `page->flags`. */
  name: 'mapIndex' | 'root' | 'section' | 'index' | 'subsection' | 'page' | 'node' | 'zone' | 'rest';
  shift: number;
  width: number;
  /** It is absent where the model does not know it. */
  value?: bigint;
}

/** What a model loads from memory to convert in each direction, in order and by the kernel's names. */
export interface Reads {
  model: Model;
  toPage: readonly string[];
  toPfn: readonly string[];
}

export interface Trace {
  pfn: Pfn;
  address: PhysAddr;
  model: Model;
  valid: boolean;
  /** Its struct page, where the PFN is valid. */
  page?: VirtAddr;
  /** The PFN's parts, from the top bit. */
  fields: readonly BitField[];
  steps: readonly TraceStep[];
  /** `page->flags`, from the top bit. */
  flags: readonly BitField[];
  reads: readonly Reads[];
}
