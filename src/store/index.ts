import { create } from 'zustand';
import { InputError } from '../core/base/errors';
import { contains } from '../core/base/runs';
import type { Pfn } from '../core/base/units';
import { validated } from '../core/file/validate';
import { positionIn } from '../core/mm/stages';
import type { Scenario } from '../core/scenario/types';
import type { WordedAnalysis } from '../core/words/analysis';
import type { Guide } from '../screen/guide';
import { withPictureOf } from '../screen/pictures';
import { DEFAULT_PRESET } from '../screen/presets';
import type { LinkedDialog, Pointer, Screen, View } from '../screen/view';

const MOST_UNDOS = 200;

export interface Notice {
  kind: 'error' | 'info';
  text: string;
}

/** Every modal dialog. */
export type DialogName =
  | LinkedDialog
  | 'paste'
  | 'share'
  | 'tour'
  | 'keys'
  | 'architectures'
  | 'picture-text'
  | 'timeline-text'
  | 'add-step'
  | 'edit-step';

interface Explorer extends Screen {
  /** What a drag would make of the scenario if it ended now. The views follow it; history and the link do not. */
  draft?: Scenario;
  past: readonly Screen[];
  future: readonly Screen[];
  /** The worker's newest answer, which can lag a frame behind the scenario. */
  analysis?: WordedAnalysis;
  notice?: Notice;
  pointer?: Pointer;
  guide?: Guide;
  /** The open dialog, unless it is one that the link holds. Read it with `useDialog`. */
  dialog?: Exclude<DialogName, LinkedDialog>;
  /** The editor takes the side panel's place. It is not a dialog, so it stays open under one. */
  editing?: boolean;
}

export const useExplorer = create<Explorer>(() => ({
  scenario: DEFAULT_PRESET.scenario,
  view: DEFAULT_PRESET.view,
  past: [],
  future: [],
}));

const { getState, setState } = useExplorer;

/** The analysis, once it has caught up with the scenario and the view. */
export function currentAnalysis({ analysis, scenario, view }: Explorer): WordedAnalysis | undefined {
  if (analysis?.scenario !== scenario || analysis.trace?.pfn !== view.selection) return undefined;
  return analysis.machine.position === positionIn(scenario, view.step) ? analysis : undefined;
}

/**
 * Makes a store that follows one text field of the view, and holds what `derive` makes of it. The work is done once
 * when the field changes, and never while a view renders.
 */
export function derivedFromView<Value>(field: 'lesson' | 'seed', derive: (text: string) => Value) {
  const valueIn = ({ view }: Screen) => (view[field] ? derive(view[field]) : undefined);
  const useDerived = create(() => valueIn(getState()));
  useExplorer.subscribe((now, before) => {
    if (now.view[field] !== before.view[field]) useDerived.setState(valueIn(now), true);
  });
  return useDerived;
}

export const notify = (notice: Notice | undefined): void => setState({ notice });

/** Opening a machine or undoing an edit keeps the current mode, so that a presentation is not interrupted. */
function inMode({ scenario, view }: Screen, mode: View['mode']): Screen {
  if (view.mode === mode) return { scenario, view };
  return { scenario, view: mode === 'embed' ? { ...view, mode } : withPictureOf(view, { ...view, mode }) };
}

/** Shows another machine, which is already validated. Undo brings the old one back. */
export const open = (screen: Screen): void => openExactly(inMode(screen, getState().view.mode));

/** Works like `open`, but takes the mode from the screen, because a link states its own mode. */
export function openExactly({ scenario, view }: Screen): void {
  const { past, ...now } = getState();
  const before = { scenario: now.scenario, view: now.view };
  setState({
    scenario,
    view,
    past: [...past, before].slice(-MOST_UNDOS),
    future: [],
    draft: undefined,
    notice: undefined,
  });
}

const changed = (view: View, change: Partial<View>): View =>
  'picture' in change ? { ...view, ...change } : withPictureOf(view, { ...view, ...change });

function check(scenario: Scenario): Scenario | InputError {
  try {
    return validated(scenario);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Applies an edit, or leaves the machine as it is and returns why, for the caller to show. */
export function edit(next: Scenario, viewChange?: Partial<View>): InputError | undefined {
  const scenario = check(next);
  if (scenario instanceof InputError) return scenario;
  const { view } = getState();
  open({ scenario, view: viewChange ? changed(view, viewChange) : view });
  return undefined;
}

/** Shows a refusal in the notice bar, for a control that has no place of its own to show one. */
export function orNotify(error: InputError | undefined): void {
  if (error) setState({ draft: undefined, notice: { kind: 'error', text: error.message } });
}

export const editOrNotify = (next: Scenario): void => orNotify(edit(next));

/** Shows an edit without making it. An edit that would be refused leaves the last valid draft on screen. */
export function preview(next: Scenario | undefined): InputError | undefined {
  const draft = next && check(next);
  if (draft instanceof InputError) return draft;
  setState({ draft });
  return undefined;
}

export function undo(): void {
  const { scenario, view, past, future } = getState();
  const screen = past.at(-1);
  if (screen)
    setState({ ...inMode(screen, view.mode), past: past.slice(0, -1), future: [{ scenario, view }, ...future] });
}

export function redo(): void {
  const { scenario, view, past, future } = getState();
  const [screen, ...rest] = future;
  if (screen) setState({ ...inMode(screen, view.mode), past: [...past, { scenario, view }], future: rest });
}

/** The open picture stays open unless the change names another, even if a link with those fields would open another. */
export const changeView = (change: Partial<View>): void => setState(({ view }) => ({ view: changed(view, change) }));

/** Selecting a PFN outside the viewport zooms out, so that the selection can be seen. */
export function select(selection: Pfn | undefined): void {
  const { view, scenario } = getState();
  const address = (selection ?? 0n) * BigInt(scenario.kernel.pageSize);
  const hidden = selection !== undefined && view.viewport && !contains(view.viewport, address);
  changeView(hidden ? { selection, viewport: undefined } : { selection });
}
