import type { Pfn, PhysAddr } from '../../core/base/units';
import type { Kernel, Scenario } from '../../core/scenario/types';

export interface Line {
  /** Counted from 1, as an editor shows it. */
  number: number;
  /** Without its prefix, and with single spaces. */
  text: string;
}

export interface Source {
  text: string;
  lines: readonly Line[];
  /** The input before it was decoded, for a format that is not text. */
  bytes?: Uint8Array;
  /** The machine that is open, for input that only adds to one. */
  machine?: Scenario;
}

/** Something the input said. `field` is a path in the scenario, such as `kernel.pageSize`. */
export interface Evidence {
  field: string;
  text: string;
  lines: readonly number[];
}

export interface Assumption {
  field: string;
  /** Absent where there is nothing to choose, only something to know. */
  value?: string | number | boolean;
  /** A sentence with the choice and its reason. */
  text: string;
  /** The name of its control, and the values that it offers, where the field's own do not serve. */
  label?: string;
  choices?: readonly (readonly [value: string | number, label: string])[];
}

/** Keyed by an assumption's `field`, less its `kernel.`. The `pmem…` ones are for what ndctl leaves unsaid. */
export interface Corrections extends Partial<Kernel> {
  pmemStart?: PhysAddr;
  pmemNode?: number;
  pmemMap?: 'dev' | 'mem';
  pmemAlign?: number;
}

/** For an importer whose parts each have something to say. */
export interface Remarks {
  evidence: Evidence[];
  assumptions: Assumption[];
}

export interface Reading {
  scenario: Scenario;
  evidence: readonly Evidence[];
  /** What the input did not say, and we chose. */
  assumptions: readonly Assumption[];
  /** The scenario is the open machine with this input added to it. */
  piece?: true;
  /** The page that the input is about, to open in the trace. */
  selection?: Pfn;
}

export interface Imported extends Reading {
  /** Several are joined by `+`, in the order in which they were applied. */
  format: string;
}

export interface Importer {
  format: string;
  /** For the paste box: what it is called, and how to get one. */
  name: string;
  command: string;
  /** Completes "Pageframe reads …". */
  description: string;
  recognises(source: Source): boolean;
  read(source: Source, corrections: Corrections): Reading;
}
