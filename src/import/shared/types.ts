import type { Pfn, PhysAddr } from '../../core/base/units';
import type { Kernel, Scenario } from '../../core/scenario/types';

export interface Line {
  /** Lines are counted from 1, as in an editor. */
  number: number;
  /** The text has no timestamp or other prefix, and has single spaces. */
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
  /** There is no value when the assumption offers the user nothing to choose. */
  value?: string | number | boolean;
  /** A sentence with the choice and its reason. */
  text: string;
  /** The input is incomplete, or contradicts the model, so this is shown before anything else. */
  warning?: true;
  /** These give the control's label and choices, when the field's own do not fit. */
  label?: string;
  choices?: readonly (readonly [value: string | number, label: string])[];
}

/** What an input can leave unsaid about the memory that was added after boot. */
export interface StepChoices {
  pmemStart?: PhysAddr;
  pmemNode?: number;
  pmemMap?: 'dev' | 'mem';
  pmemAlign?: number;
  addedStart?: PhysAddr;
  addedNode?: number;
  addedZone?: 'auto' | 'kernel' | 'movable';
  daxMode?: 'system-ram' | 'devdax';
}

/** Each key is an assumption's `field` without the `kernel.` prefix. */
export interface Corrections extends Partial<Kernel>, StepChoices {}

/** The parts of an importer each add their evidence and assumptions to these lists. */
export interface Remarks {
  evidence: Evidence[];
  assumptions: Assumption[];
}

export interface Reading {
  scenario: Scenario;
  evidence: readonly Evidence[];
  /** These are the choices that the importer made because the input did not say. */
  assumptions: readonly Assumption[];
  /** The scenario is the open machine with this input added to it. */
  piece?: true;
  /** The page that the input is about, to open in the trace. */
  selection?: Pfn;
}

export interface Imported extends Reading {
  /** The names of several formats are joined by `+`, in the order in which they were applied. */
  format: string;
}

export interface Importer {
  format: string;
  /** The paste box shows the format's name and the command that prints it. */
  name: string;
  command: string;
  /** Completes "Pageframe reads …". */
  description: string;
  recognises(source: Source): boolean;
  read(source: Source, corrections: Corrections): Reading;
}
