import type { Range } from '../../../base/runs';
import type { Bytes, PhysAddr } from '../../../base/units';
import type { Config } from '../../../kernel/config';
import type { State } from '../../../mm/state';
import type { Scenario, Step } from '../../../scenario/types';
import type { Applied } from '../../../steps/outcome';

/** One change to try: to the kernel, or to the step that the finding is about. */
export interface WhatIf {
  label: string;
  kernel?: Partial<Scenario['kernel']>;
  steps?: readonly Step[];
}

export interface Finding {
  kind: string;
  title: string;
  /** In Prose markup. */
  detail: string;
  /** What is at stake; findings are ranked by it. */
  bytes: Bytes;
  /** The place on the timeline. */
  position: number;
  /** What to mark on the picture. */
  evidence: Range<PhysAddr> & { lane: 'physical' | 'sections' | 'map' | 'backing'; text: string };
  whatIfs: readonly WhatIf[];
}

/** A rule's finding. The what-ifs are worked out only for those that are listed. */
export type Draft = Omit<Finding, 'position' | 'whatIfs'> & { whatIfs?(): WhatIf[] };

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
