import type { Pfn, PhysAddr, VirtAddr } from '../../base/units';
import type { Model } from '../../scenario/types';

/** Why `pfn_valid` says no. */
export type Invalid =
  | 'notYet'
  | 'beyondSections'
  | 'nullRoot'
  | 'noMap'
  | 'subsectionClear'
  | 'belowPfnOffset'
  | 'pastMaxMapnr'
  | 'emptyPageblock';

/** Why no struct page lies at the address that `pfn_to_page` gives. */
export type Unbacked = 'unmapped' | 'freed' | 'outsideArray';

/** `lines` and `note` are in Prose markup. */
export interface TraceStep {
  id: 'valid' | 'toPage' | 'backing' | 'owner' | 'toPfn';
  question: string;
  lines: readonly string[];
  note: string;
  /** With `caution` there is an answer, but not one to take at face value. */
  status: 'ok' | 'caution' | 'fails';
  cause?: Invalid | Unbacked;
  /** Its addresses depend on an allocation that a real kernel would place elsewhere. */
  example?: boolean;
}

export interface BitField {
  name: string;
  shift: number;
  width: number;
  /** Absent where the model does not know it. */
  value?: bigint;
}

/** What a model loads from memory to convert in each direction, in order. */
export interface Reads {
  model: Model;
  toPage: readonly string[];
  toPfn: readonly string[];
  note: string;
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
