import type { Remedy } from '../../../advice/remedy';
import type { Range } from '../../../base/runs';
import type { Bytes, Pfn, PhysAddr } from '../../../base/units';
import type { Config } from '../../../kernel/config';
import type { State } from '../../../mm/state';
import type { Kernel, Model, Scenario, Step, StepOf } from '../../../scenario/types';
import type { Applied, Outcome, Result } from '../../../steps/outcome';

/** One change to try: to the kernel, or to the step that the finding is about. */
export type WhatIf = { kernel?: Partial<Kernel>; steps?: readonly Step[] } & (
  | { kind: 'model'; model: Model; sectionSize?: Bytes }
  | { kind: 'sections'; sectionSize: Bytes }
  | { kind: 'moreLowMemory' | 'freeHoles' | 'genericPfnValid' }
  | { kind: 'move'; start: PhysAddr }
  | { kind: 'trim' | 'memmapOnMemory' | 'inSteps' | 'online' }
  | { kind: 'alignment'; align: Bytes }
  | { kind: 'map'; map: 'dev' | 'mem' }
  | { kind: 'withoutDevice' | 'withoutSubsections' }
  | { kind: 'remedy'; remedy: Remedy }
);

type Facts = {
  /** The bytes at stake, by which findings are ranked. */
  bytes: Bytes;
  /** What to mark on the picture. */
  evidence: Range<PhysAddr> & { lane: 'physical' | 'sections' | 'map' | 'backing' };
} & (
  | { kind: 'mapTooLarge'; model: Model; structPageSize: Bytes; room: Bytes; lowMemoryOnly: boolean }
  | { kind: 'holes'; model: Model; mapBytes: Bytes }
  | { kind: 'validNotRam'; pfns: Range<Pfn>; pageblockSize: Bytes }
  /** `kept` is the size of the whole blocks in the range, and `front` and `behind` are what lies around them. */
  | { kind: 'blockAlignment'; step: StepOf<'add'>; blockSize: Bytes; front: Bytes; kept: Bytes; behind: Bytes }
  | { kind: 'addTooLarge'; step: StepOf<'add'>; online: Bytes }
  | { kind: 'offlineCost'; step: StepOf<'add'> }
  | {
      /** It is `namespaceAlignment` where a finer alignment would win back more than half of the loss. */
      kind: 'namespaceOverhead' | 'namespaceAlignment';
      step: StepOf<'mapDevice'>;
      offered: Bytes;
      align: Bytes;
      map: 'dev' | 'mem';
      result: Result;
    }
  | { kind: 'deviceMapInRam'; step: StepOf<'mapDevice'>; online: Bytes; canHoldOwnMap: boolean }
  | { kind: 'sharedSection'; subsectionSize: Bytes }
  | { kind: 'refused' | 'daxOff'; step: StepOf<'add' | 'mapDevice'>; outcome: Outcome }
);

/** `position` is the finding's place on the timeline. */
export type Finding = Facts & { position: number; whatIfs: readonly WhatIf[] };

/** The findings that can have this kind. */
export type FindingOf<Kind, Each = Finding> = Each extends Finding ? (Kind extends Each['kind'] ? Each : never) : never;

/** What a rule returns. Its what-ifs are worked out only if the finding is listed. */
export type Draft = Facts & { whatIfs?(): WhatIf[] };

export interface AtBoot {
  scenario: Scenario;
  config: Config;
  state: State;
}

export interface AtStep extends Applied {
  config: Config;
  step: Step;
  before: State;
  /** The state when the timeline ends. */
  final: State;
}
