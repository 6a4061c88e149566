// Boxes and the lines between them: all that the three diagrams are made of.
import type { Machine } from '../../../../core/analysis';
import { runAt } from '../../../../core/base/runs';
import type { Pfn } from '../../../../core/base/units';
import { nodeTone, type Tone } from '../../../kit/tone';

export type Point = readonly [x: number, y: number];

export interface Box {
  /** Of its centre. */
  x: number;
  y: number;
  width: number;
  height: number;
  title: string;
  address?: string;
  note?: string;
  tone: Tone;
  /** `idle` is drawn dashed: a free page, or a part that the step does not use. */
  look?: 'idle' | 'lit';
  /** Lines are drawn over it, so its words are labels placed clear of them. */
  crossed?: true;
}

export interface Line {
  points: readonly Point[];
  /** A `wire` has no arrowhead, and a `blocked` line ends in a cross. */
  look: 'wire' | 'idle' | 'lit' | 'planned' | 'blocked';
}

export interface Label {
  at: Point;
  text: string;
  anchor?: 'start' | 'end';
  strong?: boolean;
}

export interface Scene {
  height: number;
  /** The whole picture in words. */
  description: string;
  boxes: readonly Box[];
  lines: readonly Line[];
  labels: readonly Label[];
}

/** From the side of one box to the facing side of another in the same row. */
export function across(from: Box, to: Box, lit: boolean): Line {
  const sign = Math.sign(to.x - from.x);
  const points: Point[] = [
    [from.x + (sign * from.width) / 2, from.y],
    [to.x - (sign * to.width) / 2, to.y],
  ];
  return { points, look: lit ? 'lit' : 'idle' };
}

export function ramTone({ state }: Machine, pfn: Pfn | undefined): Tone {
  const ram = pfn === undefined ? state.ram[0] : runAt(state.ram, pfn);
  return ram ? nodeTone(ram.node) : 'tone-plain';
}
