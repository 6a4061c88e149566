import type { Range } from '../core/base/runs';
import type { Pfn, PhysAddr } from '../core/base/units';
import type { Scenario } from '../core/scenario/types';
import type { Compared } from '../core/scenario/variant';
import type { Thing } from './guide';
import type { Part } from './parts';

export const PICTURE_IDS = ['lookup', 'layout', 'table', 'cost', 'devices'] as const;
export type PictureId = (typeof PICTURE_IDS)[number];

export const TABS = ['sections', 'page', 'namespace', 'use'] as const;
export type Tab = (typeof TABS)[number];

export const SIDE_TABS = ['trace', 'explain', 'verify'] as const;
export type SideTab = (typeof SIDE_TABS)[number];

export const MODES = ['present', 'embed'] as const;

/** The dialogs that a link can open. */
export const LINKED_DIALOGS = ['lessons', 'glossary', 'exercises'] as const;
export type LinkedDialog = (typeof LINKED_DIALOGS)[number];

/** How a scenario is being looked at. It travels beside the scenario in a link. */
export interface View {
  /** Absent, it follows from the other fields. Read it with `pictureOf`. */
  readonly picture?: PictureId;
  /** Lookup follows `page_to_pfn`, from the struct page back to its frame. */
  readonly back?: boolean;
  /** Lookup starts from the frame's data, with `virt_to_page`, or with `back` ends there, with `page_address`. */
  readonly data?: boolean;
  /** The place on the timeline: 0 is the end of boot, with boot's stages below it. Absent at the timeline's end. */
  readonly step?: number;
  readonly selection?: Pfn;
  /** Without a viewport, all addresses are in view. */
  readonly viewport?: Range<PhysAddr>;
  /** Gaps are drawn to scale instead of folded. */
  readonly unfolded?: boolean;
  /** The tab of the lower left panel. The default is the section table. */
  readonly tab?: Tab;
  /** How the second side's kernel differs, or `all` for the three models. Absent when nothing is being compared. */
  readonly compare?: Compared;
  /** When the second side has smaller pages, this says which of them it shows within the selected page. */
  readonly comparedPfn?: Pfn;
  /** The tab of the side panel. The default is the trace. */
  readonly sideTab?: SideTab;
  /** The parts of the screen to show. The default is all of them. */
  readonly show?: readonly Part[];
  readonly mode?: (typeof MODES)[number];
  /** The dialog that the link opens. Views read and change it through `store/dialog`. */
  readonly linkedDialog?: LinkedDialog;
  /** The id of the lesson step that is open. */
  readonly lesson?: string;
  /** The lesson step's prediction or task has been answered. */
  readonly revealed?: boolean;
  /** The seed that the set of exercises is generated from. */
  readonly seed?: string;
  /** The id of that set's problem whose machine is shown. */
  readonly problem?: string;
  /** The id of the goal that the machine is measured against. */
  readonly goal?: string;
  /** The tour that is being played, and the stop it is at, counted from 1. */
  readonly tour?: Tour;
  readonly stop?: number;
}

/** What a lesson or a finding points at: something drawn, with a few words, or a part of the screen around the picture. */
export interface Pointer {
  readonly thing?: Thing;
  readonly text?: string;
  readonly part?: Part;
}

export interface Stop extends Screen {
  /** The author wrote this, so it is shown as plain text and never as markup. */
  readonly caption: string;
}

export interface Tour {
  readonly title: string;
  readonly stops: readonly Stop[];
}

/** All that a link holds. */
export interface Screen {
  readonly scenario: Scenario;
  readonly view: View;
}
