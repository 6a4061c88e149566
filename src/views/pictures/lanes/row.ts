// What the lanes show, in physical addresses. layout.ts turns it into pixels.
import type { Analysis } from '../../../core/analysis';
import { byStart, type Range } from '../../../core/base/runs';
import type { Bytes, Pfn, PhysAddr } from '../../../core/base/units';
import type { LANE_PARTS } from '../../../screen/parts';
import type { Colour } from '../../drawing/palette';

/** The part of an analysis that the rows are made from. */
export type Drawn = Pick<Analysis, 'scenario' | 'machine'>;

/** `hole` is hatched; `wasted` is struct pages that describe a hole; `blank` is ones not initialised; `absent` is only a label. */
export type Look = 'solid' | 'tint' | 'blank' | 'plain' | 'outline' | 'hole' | 'wasted' | 'freed' | 'absent';

export interface Band extends Range<PhysAddr> {
  look: Look;
  tone?: Colour;
  /** However small it is, it is drawn this many pixels wide, over its neighbours. */
  least?: number;
  /** The PFNs whose struct pages it shows. */
  carries?: Range<Pfn>;
  /** Called only for the bands that are drawn. */
  words(): {
    /** Longest first; the first that fits is shown. */
    labels: readonly string[];
    /** The tooltip, and the band's line in the text version. */
    detail: string;
    /** Small print under the band's start. */
    caption?: string;
  };
}

export const inOrder = (...lists: readonly Band[][]): Band[] => lists.flat().sort(byStart);

/** Equal cells that divide a row's bands, drawn once they are a few pixels wide. */
export interface Cells {
  size: Bytes;
  within: readonly Range<PhysAddr>[];
  /** Cell 0 starts at address 0 unless these say otherwise. */
  indexAt?(address: PhysAddr): bigint;
  startOf?(index: bigint): PhysAddr;
  labels?(index: bigint): readonly string[];
  /** Drawn as separate things, not as divisions of one. */
  apart?: boolean;
}

export type RowId = (typeof LANE_PARTS)[number];

export interface Row {
  id: RowId;
  /** A row without a title belongs to the lane above it. */
  title?: string;
  /** The glossary's name for the title, where it differs. */
  term?: string;
  /** Wordings of a note beside the title, longest first. */
  notes?: readonly string[];
  height: number;
  /** Sorted and disjoint. */
  bands: readonly Band[];
  /** Coarsest first. */
  cells?: readonly Cells[];
  /** One line around several bands that are a single thing. */
  frame?: Range<PhysAddr> & { dashed?: boolean };
  /** What the step in view changed. */
  changed?: readonly Range<PhysAddr>[];
  /** Room is kept under the row for its bands' captions. */
  captions?: boolean;
}
