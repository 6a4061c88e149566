// Lays out the track in pixels. However many steps there are, it draws only the marks and labels that fit.

import { FIRST_POSITION } from '../../../core/mm/stages';
import type { Step } from '../../../core/scenario/types';
import type { Outcome, Result } from '../../../core/steps/outcome';
import { stepVerb, titleAt } from '../../../core/words/titles';
import { textWidth } from '../../drawing/text';

/** The shapes are listed from the least important to the most, which decides what is hidden when marks collide. */
const SHAPES = ['ok', 'waits', 'refused', 'crash'] as const;
export type Shape = (typeof SHAPES)[number];

export const shapeOf = (result: Result = 'ok'): Shape => SHAPES.find((shape) => shape === result) ?? 'refused';

export interface Stop {
  position: number;
  x: number;
  shape: Shape;
  text: string;
}

const MARK_PITCH = 15;
const LABEL_GAP = 8;
const INSET = 12;
/** Boot keeps this share of the track, so that its stages can still be clicked beside a thousand steps. */
const LEAST_BOOT_SHARE = 0.2;

/** Any label can be the current one, which is bold. */
const roomFor = ({ text }: Pick<Stop, 'text'>): number => textWidth(text, { size: 12, font: 'bold' }) + LABEL_GAP;

function named(
  steps: readonly Step[],
  outcomes: readonly Outcome[],
  brief: boolean,
  version?: string,
): Omit<Stop, 'x'>[] {
  return Array.from({ length: steps.length - FIRST_POSITION + 1 }, (_, index) => {
    const position = index + FIRST_POSITION;
    const { result = 'ok' } = outcomes[position - 1] ?? {};
    const title = titleAt(steps, position, { version });
    const step = steps[position - 1];
    const verb = step ? stepVerb(step) : title;
    const shape = shapeOf(result);
    const plain = brief ? verb : title;
    return {
      position,
      shape,
      text: result === 'ok' ? plain : `${verb}: ${result}`,
    };
  });
}

/**
 * Each stop is as wide as its title if all the titles fit, in full or as one word. Otherwise the stops are evenly
 * spaced.
 */
export function placeStops(
  width: number,
  steps: readonly Step[],
  outcomes: readonly Outcome[],
  version?: string,
): Stop[] {
  for (const brief of [false, true]) {
    const stops = named(steps, outcomes, brief, version);
    const spare = (width - stops.reduce((total, stop) => total + roomFor(stop), 0)) / (stops.length - 1);
    if (spare <= 0) continue;
    const slot = Math.max(...stops.map(roomFor));
    const pitch = (width - slot) / (stops.length - 1);
    if (pitch >= slot) return stops.map((stop, index) => ({ ...stop, x: slot / 2 + index * pitch }));
    let left = 0;
    return stops.map((stop) => {
      const x = left + roomFor(stop) / 2;
      left += roomFor(stop) + spare;
      return { ...stop, x };
    });
  }
  const stages = -FIRST_POSITION;
  const length = width - 2 * INSET;
  const boot = length * Math.max(stages / (stages + steps.length), LEAST_BOOT_SHARE);
  return named(steps, outcomes, false, version).map((stop) => ({
    ...stop,
    x: INSET + boot + stop.position * (stop.position > 0 ? (length - boot) / steps.length : boot / stages),
  }));
}

export const positionAt = (stops: readonly Stop[], x: number): number =>
  stops.reduce((best, stop) => (Math.abs(stop.x - x) < Math.abs(best.x - x) ? stop : best)).position;

/** When not all stops fit, the position in view is kept first, and then the steps that did not succeed. */
export function visibleStops(width: number, stops: readonly Stop[], current: number) {
  const rank = ({ position, shape }: Stop) => (position === current ? SHAPES.length : SHAPES.indexOf(shape));
  const marks: Stop[] = [];
  for (const stop of stops.toSorted((a, b) => rank(b) - rank(a))) {
    if (marks.every(({ x }) => Math.abs(x - stop.x) >= MARK_PITCH)) marks.push(stop);
  }
  const labels: Stop[] = [];
  for (const mark of marks) {
    const half = roomFor(mark) / 2;
    const x = Math.min(Math.max(mark.x, half), width - half);
    if (labels.every((other) => Math.abs(other.x - x) >= roomFor(other) / 2 + half)) labels.push({ ...mark, x });
  }
  // The order is stable, so that dragging along the track does not reorder the elements.
  const byPosition = (a: Stop, b: Stop) => a.position - b.position;
  return { marks: marks.sort(byPosition), labels: labels.sort(byPosition) };
}
