// All that lies over the strip to edit it: the bar that takes presses, the palette, and the held thing's controls.
import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
} from 'react';
import { byStart, contains, overlaps, runAt } from '../../../core/base/runs';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { formatPlace } from '../../../core/words/numbers';
import { useExplorer } from '../../../store';
import { hold, useDragging } from '../../../store/dragging';
import { Drawing } from '../../drawing/Drawing';
import { flatten } from '../../drawing/marks';
import { Boundary } from '../../kit/Boundary';
import { lazily } from '../../kit/lazily';
import type { Strip } from '../shared/picture';
import { onBar, STRIP_HEIGHT, UNDER_BAR } from '../strip';
import { physicalRow } from '../strip/physical';
import { refusedPlaces } from './additions';
import { type Grip, gripAt, grownThing, nudgedThing } from './gesture';
import { ghost, refusedOutlines, refusedRow } from './marks';
import { Palette } from './Palette';
import { deleted, nameOf, type Thing, thingIn, thingsOf } from './things';
import { commit, useDrag } from './useDrag';
import './editing.css';

const ThingControls = lazily(async () => (await import('./ThingControls')).ThingControls);

const CURSORS: Record<Grip['kind'], string> = {
  move: 'grab',
  new: 'grab',
  start: 'ew-resize',
  end: 'ew-resize',
  create: 'cell',
};

const SHIFTED_KEYS = {
  ArrowLeft: [nudgedThing, -1],
  ArrowRight: [nudgedThing, 1],
  ArrowDown: [grownThing, -1],
  ArrowUp: [grownThing, 1],
} as const;

const KEY_HELP =
  'Enter or an arrow key takes another. With Shift, left and right move it, and up and down resize it. Delete deletes it.';

/** The controls go away when the user turns to something else. */
function useLettingGo(holding: boolean) {
  useEffect(() => {
    if (!holding) return undefined;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const outside = (selector: string) => (event: Event) =>
      (event.target as Element).closest?.(selector) || hold(undefined);
    window.addEventListener('pointerdown', outside('.edit-surface, .thing-controls, .strip-controls'), options);
    window.addEventListener('focusin', outside('.stage-sized'), options);
    const onKeyDown = (event: globalThis.KeyboardEvent) => {
      if (event.key !== 'Escape' || event.defaultPrevented || document.querySelector(':popover-open')) return;
      // In presenter mode, this Escape does not also end the presentation.
      event.preventDefault();
      hold(undefined);
    };
    window.addEventListener('keydown', onKeyDown, options);
    return () => listening.abort();
  }, [holding]);
}

interface Props {
  analysis: WordedAnalysis;
  strip: Strip;
  held: Thing | undefined;
  /** Only dragging is offered, because the view has left the tools out. */
  bare: boolean;
  /** The buttons that stand before the palette's. */
  children: ReactNode;
}

export function Editing({ analysis, strip, held, bare, children }: Props) {
  const { scenario, machine, trace } = analysis;
  const { config } = machine;
  const { scale, left, top, barTop, barBottom } = strip;
  const bar = useRef<HTMLDivElement>(null);
  const handle = useRef<HTMLButtonElement>(null);
  const drag = useDrag(bar, strip, config);
  const things = useMemo(() => thingsOf(analysis), [analysis]);
  useLettingGo(held !== undefined);

  const gripOf = (event: MouseEvent) => gripAt(things, scale, drag.handAt(event).x);

  const hints = useRef<{ of: unknown; bands: ReturnType<typeof physicalRow>['bands'] }>(undefined);
  function onPointerMove(event: PointerEvent<HTMLElement>) {
    drag.handlers.onPointerMove(event);
    if (event.buttons) return;
    // The bar lies over the drawing, so it shows the drawing's tooltips.
    if (hints.current?.of !== machine) hints.current = { of: machine, bands: physicalRow(analysis).bands };
    event.currentTarget.title = runAt(hints.current.bands, scale.address(drag.handAt(event).x))?.words().detail ?? '';
    event.currentTarget.style.cursor = CURSORS[gripOf(event).kind];
  }

  function onClick(event: MouseEvent) {
    if (drag.dragged.current) event.stopPropagation();
    else if (!bare) hold(gripOf(event).thing);
  }

  const target = held ?? things.findLast((thing) => trace && contains(thing, trace.address)) ?? things[0];

  function holdNext(direction: 1 | -1) {
    const sorted = things.toSorted(byStart);
    const at = sorted.findIndex((thing) => thing.in === target?.in && thing.index === target.index);
    hold(held ? sorted.at((at + direction) % sorted.length) : target);
  }

  function onDelete() {
    if (target) commit(deleted(scenario, target));
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, shiftKey } = event;
    const [change, direction] = SHIFTED_KEYS[key as keyof typeof SHIFTED_KEYS] ?? [];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === 'Delete' || key === 'Backspace') onDelete();
    else if (!change || !direction) return;
    else if (!shiftKey) holdNext(direction);
    else {
      // Keys can come faster than the worker answers, so they start from the store's scenario.
      const now = useExplorer.getState().scenario;
      const thing = thingIn(now, useDragging.getState().held ?? target);
      const edit = thing && change(now, config, thing, direction);
      if (edit) {
        hold(thing);
        commit(edit);
      }
    }
    event.preventDefault();
  }

  const { outcome, dragging } = drag;
  const marks = flatten([
    refusedOutlines(analysis, strip),
    outcome?.thing && refusedRow(refusedPlaces(analysis, outcome.thing), strip),
    outcome && ghost(outcome, analysis, strip),
  ]);
  const at = target && onBar(strip, target);
  const middle = at ? at.x + at.width / 2 - left : 0;
  return (
    <div className="strip-editing" data-dragging={dragging}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: the handle takes the keys */}
      <div
        ref={bar}
        className="edit-surface"
        tabIndex={-1}
        style={{ left, top: barTop, width: scale.width, height: barBottom - barTop }}
        {...drag.handlers}
        onPointerDown={(event) => drag.start(event, scenario, gripOf(event))}
        onPointerMove={onPointerMove}
        onClick={onClick}
      />
      {marks.length > 0 && (
        <svg
          className="strip-ghost"
          width={scale.width + 2 * left}
          height={top + STRIP_HEIGHT + strip.extra}
          aria-hidden="true"
        >
          <Drawing id="ghost" marks={marks} />
        </svg>
      )}
      {!bare && (
        <div className="strip-controls" style={{ top: top + 2 }}>
          {children}
          <Palette config={config} drag={drag} />
        </div>
      )}
      {!bare && target && at && (
        <button
          ref={handle}
          type="button"
          className="thing-handle"
          data-held={held !== undefined && overlaps(held, scale.visible)}
          style={{ left: at.x, top: at.y, width: Math.max(at.width, 4), height: at.height }}
          aria-label={`Edit ${nameOf(config, target)}, ${formatPlace(config, target)}`}
          aria-description={KEY_HELP}
          onFocus={() => hold(target)}
          onClick={() => holdNext(1)}
          onKeyDown={onKeyDown}
        />
      )}
      {!bare && held && !dragging && (
        <div className="thing-place" style={{ left, top: barBottom + strip.extra + UNDER_BAR - 1, width: scale.width }}>
          <span style={{ flexBasis: `max(0px, ${middle}px - 8rem)` }} />
          <Boundary name="These controls">
            <ThingControls
              analysis={analysis}
              thing={held}
              onDelete={() => {
                // The focus must not go with the button.
                handle.current?.focus({ preventScroll: true });
                onDelete();
              }}
            />
          </Boundary>
        </div>
      )}
    </div>
  );
}
