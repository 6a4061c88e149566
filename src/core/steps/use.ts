// What a step did with a page, for the diagrams to draw.

import type { Pfn } from '../base/units';
import type { StepOf } from '../scenario/types';

/** One kernel function in a migration, and the GPU page's count once it has done its part. */
export interface Call {
  name: string;
  count: number;
  /** One of the driver's `dev_pagemap_ops`. */
  callback?: true;
}

export interface MoveUse {
  kind: 'move';
  from: Pfn;
  to: Pfn;
  calls: readonly Call[];
}

export interface ReadUse extends Pick<StepOf<'read'>, 'pfn' | 'via'> {
  kind: 'read';
  /** How many times the CPU copies the data. */
  copies: number;
  /** The allocator's choice is left to chance, so this page is an example. */
  cachePage?: Pfn;
  /** The pmem page's count while the data moves. */
  countDuring: number;
}

/** `enum pci_p2pdma_map_type` */
export type Route = 'direct' | 'hostBridge' | 'refused';

export interface DmaUse extends Omit<StepOf<'dma'>, 'op'> {
  kind: 'dma';
  route: Route;
}

export type Use = MoveUse | ReadUse | DmaUse;
