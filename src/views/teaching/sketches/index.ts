// What only lessons draw. A sketch takes the place of a step's picture, or adds to it, and is no part of the first load.
import type { Sketch } from '../../../screen/guide';
import type { Picture } from '../../pictures/shared/picture';
import { closeUp } from './close-up';
import { withEmptyEnd, withSectionEdges } from './on-strip';
import { hugePages, processors, subsectionBits } from './subsections';
import { zones } from './zones';

const SKETCHES: Record<Sketch, (picture: Picture) => Partial<Picture>> = {
  'close-up': () => closeUp,
  'empty-end': withEmptyEnd,
  'section-edges': withSectionEdges,
  zones: () => zones,
  'subsection-bits': () => subsectionBits,
  'huge-pages': () => hugePages,
  processors: () => processors,
};

export const sketched = (picture: Picture, sketch: Sketch | undefined): Picture =>
  sketch ? { ...picture, rails: undefined, ...SKETCHES[sketch](picture) } : picture;
