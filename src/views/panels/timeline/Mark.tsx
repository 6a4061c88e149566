import type { Shape } from './layout';

const PATHS: Record<Shape, string> = {
  ok: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0',
  waits: 'M-5-6H5L-5 6H5Z',
  refused: 'M-6-4-4-6 0-2 4-6 6-4 2 0 6 4 4 6 0 2-4 6-6 4-2 0Z',
  crash: 'M0-7 7 6H-7Z',
};

/** A dot, an hourglass, a cross or a warning triangle. */
export function Mark({ shape, x, y }: { shape: Shape; x: number; y: number }) {
  return <path className={`track-mark is-${shape}`} d={PATHS[shape]} transform={`translate(${x} ${y})`} />;
}
