// What a picture is. Its functions are pure, so the page, an exported file and the command all get the same marks.

import type { Sides } from '../../../core/analysis/compare';
import type { PhysAddr } from '../../../core/base/units';
import type { WordedAnalysis } from '../../../core/words/analysis';
import type { Line } from '../../../core/words/walk';
import type { Guide } from '../../../screen/guide';
import type { Pointer, View } from '../../../screen/view';
import type { Box, Marks } from '../../drawing/marks';
import type { Span } from '../../drawing/shapes';
import type { TextTable } from '../../kit/as-text/text-table';
import type { Scale } from '../axis/scale';

/** What is drawn. The selected PFN is `analysis.trace?.pfn`, so that all on screen belongs to one answer. */
export interface Scene {
  analysis: WordedAnalysis;
  view: View;
  /** The kernels that are compared, of which `analysis` is one. Only pictures/compared reads them. */
  sides?: Sides<WordedAnalysis>;
  /** What a lesson points at. */
  pointer?: Pointer;
  guide?: Guide;
  /** It is for a file, where nothing can be clicked or dragged. */
  still?: boolean;
}

/** Where the strip of physical memory lies, under the picture. */
export interface Strip extends Span {
  /** Its pixels count from `left`. */
  scale: Scale;
  /** An address's place in the picture. One that is out of view gets the nearer edge. */
  x(address: PhysAddr): number;
  /** The top of the strip's band. */
  top: number;
  barTop: number;
  barBottom: number;
  /** How much higher than usual the band is, to hold rails. */
  extra: number;
}

/** What the sides of a comparison share, so that their struct pages line up. */
export interface Alignment {
  /** The pixels that a byte of struct pages takes. */
  perByte: number;
  /** The least heights above the row of struct pages, and from its top down. Absent unless the sides are in columns. */
  row?: { above: number; below: number };
}

/** The room that a picture has. Its bands may reach `BAND_MARGIN` further to the left and right. */
export interface Canvas extends Span {
  top: number;
  bottom: number;
  strip: Strip;
  /** Nothing lies between the picture and the strip, so arrows may run down to it. */
  joined: boolean;
  alignment?: Alignment;
}

export interface LegendItem {
  label: string;
  swatch: Pick<Box, 'fill' | 'fillOpacity' | 'stroke' | 'strokeWidth' | 'dashed' | 'hatch'>;
}

/** The lines of C that a picture's numbered steps stand for. */
export interface Listing {
  title: string;
  lines: readonly Line[];
}

/** Thin rows under the strip's bar. They show where struct pages are stored, so the bar then does not. */
export interface Rails {
  height: number;
  /** Wordings of a note beside the strip's title, longest first. */
  notes?: readonly string[];
  draw(strip: Strip): Marks;
}

export interface Picture {
  /** One sentence that says what the picture shows, and a quieter one under it. Both are in Prose markup. */
  headline(scene: Scene): string;
  subline?(scene: Scene): string;
  /** The height, above the strip, below which the picture cannot be drawn at this width. */
  leastHeight(scene: Scene, width: number): number;
  draw(scene: Scene, canvas: Canvas): Marks;
  /** The picture labels things where they are, so the legend is for exported files. The strip adds its own items. */
  legend(scene: Scene): LegendItem[];
  listing?(scene: Scene): Listing | undefined;
  rails?(scene: Scene): Rails | undefined;
  /** The text equivalent, as sentences and tables. */
  asText(scene: Scene, scale: Scale): (string | TextTable)[];
  /** It shares the strip's axis, so all of it zooms, and a click anywhere selects a frame. */
  onAxis?: boolean;
  /** The scale and the heights that suit all of some scenes, each of which is drawn at this width. */
  align?(scenes: readonly Scene[], width: number): Alignment | undefined;
  /** The least width of its column in a comparison, if it needs more than most. */
  narrowest?: number;
}
