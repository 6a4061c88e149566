// What a lesson asks of the picture while one of its steps is open.
import type { Range } from '../core/base/runs';
import type { Pfn } from '../core/base/units';

/**
 * Something that is drawn: the marks with this name, or only what they show of some frames. `physical` is the strip, and
 * `map` is struct pages in any picture that has a row of them.
 */
export interface Thing {
  readonly name: string;
  readonly pfns?: Range<Pfn>;
}

/**
 * What a lesson can hold back until it has been explained, or while it is the answer to a question: where the struct
 * pages are stored, either table, the numbers on the struct pages, what a PFN's bits stand for, and a sketch's answer.
 */
export type Layer = 'storage' | 'section-table' | 'page-table' | 'numbers' | 'decoding' | 'answer';

/** A drawing that only lessons have, in place of the picture or over it. */
export type Sketch =
  'close-up' | 'empty-end' | 'section-edges' | 'zones' | 'subsection-bits' | 'huge-pages' | 'processors';

export interface Guide {
  /** It takes the place of the picture's own. */
  readonly headline: string;
  readonly without?: readonly Layer[];
  /** How many of Lookup's numbered arrows are drawn. Absent, all are. */
  readonly arrows?: number;
  readonly sketch?: Sketch;
  /** A click on the picture is the answer to a question, so the machine cannot be edited. */
  readonly asking?: boolean;
}
