import { type PointerEvent, type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import { contains, overlaps } from '../../../core/base/runs';
import { same } from '../../../core/base/same';
import type { Config } from '../../../core/kernel/config';
import type { Scenario } from '../../../core/scenario/types';
import type { View } from '../../../screen/view';
import { changeView, edit, orNotify, preview, useExplorer } from '../../../store';
import { freezeAxis, hold, useDragging } from '../../../store/dragging';
import { useHandler } from '../../kit/useHandler';
import type { Scale } from '../axis/scale';
import type { Strip } from '../shared/picture';
import { type Gesture, type Grip, type Outcome, outcomeOf } from './gesture';
import { openedFor, rulerOf } from './ruler';
import type { Edit } from './things';

/** A press that moves less than this is a click. */
const DRAG_THRESHOLD = 4;

/** Makes an edit, and keeps its thing in view. A new thing is selected, so that the picture is about it. */
export function commit({ scenario, thing }: Edit, isNew = false): void {
  const { viewport, selection } = useExplorer.getState().view;
  const pageSize = BigInt(scenario.kernel.pageSize);
  const selected = thing && selection !== undefined && contains(thing, selection * pageSize);
  const change: Partial<View> = {
    ...(thing && viewport && !overlaps(thing, viewport) && { viewport: undefined, unfolded: undefined }),
    ...(thing && isNew && !selected && { selection: (thing.start + thing.end) / 2n / pageSize }),
    ...(thing?.plug && isNew && { step: undefined }),
  };
  const error = edit(scenario, change);
  orNotify(error);
  if (!error && (isNew || useDragging.getState().held)) hold(thing);
}

interface Press extends Gesture {
  scale: Scale;
  /** Where the press was, in the screen's pixels. */
  from: { x: number; y: number };
  /** The bar is measured once, because measuring it at every move would cost each frame a second layout. */
  bar?: DOMRect;
  dragging: boolean;
}

/** Follows a press on the bar or in the palette, shows its edit as a draft, and makes it. Escape abandons it. */
export function useDrag(bar: RefObject<HTMLElement | null>, { scale }: Strip, config: Config) {
  const press = useRef<Press>(undefined);
  /** The click that ends a drag is not a click. */
  const dragged = useRef(false);
  const [shown, setShown] = useState<{ outcome?: Outcome }>();

  /** In the scale's pixels, which differ from the screen's when the page is magnified. */
  function handAt({ clientX, clientY, altKey }: Pick<PointerEvent, 'clientX' | 'clientY' | 'altKey'>) {
    const {
      left = 0,
      top = 0,
      width = 1,
      height = 0,
    } = press.current?.bar ?? bar.current?.getBoundingClientRect() ?? {};
    const magnified = width / scale.width;
    return { x: (clientX - left) / magnified, dy: (clientY - top - height / 2) / magnified, fine: altKey };
  }

  const stop = useHandler(() => {
    const wasDragging = press.current?.dragging;
    press.current = undefined;
    if (!wasDragging) return;
    setShown(undefined);
    preview(undefined);
    freezeAxis(undefined);
  });

  const onEscape = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Escape' || !press.current?.dragging) return;
    event.preventDefault();
    stop();
    hold(undefined);
  });
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => onEscape(event);
    window.addEventListener('keydown', onKeyDown);
    return () => {
      window.removeEventListener('keydown', onKeyDown);
      stop();
    };
  }, [stop]);

  const start = useHandler((event: PointerEvent, scenario: Scenario, grip: Grip) => {
    dragged.current = false;
    // A second finger means a pinch.
    if (!event.isPrimary || event.button !== 0) return stop();
    event.currentTarget.setPointerCapture(event.pointerId);
    const reach = handAt({ clientX: window.innerWidth, clientY: 0, altKey: false }).x;
    const from = { x: event.clientX, y: event.clientY };
    const ruler = rulerOf(scale, reach);
    press.current = {
      scenario,
      config,
      scale,
      ruler,
      grip,
      fromX: handAt(event).x,
      from,
      bar: bar.current?.getBoundingClientRect(),
      dragging: false,
    };
  });

  const onPointerMove = useHandler((event: PointerEvent) => {
    const gesture = press.current;
    if (!gesture) return;
    const { from, grip } = gesture;
    if (!gesture.dragging) {
      if (Math.hypot(event.clientX - from.x, event.clientY - from.y) <= DRAG_THRESHOLD) return;
      gesture.dragging = dragged.current = true;
      if (grip.kind === 'new' && grip.thing.plug) changeView({ step: undefined });
    }
    const hand = handAt(event);
    const outcome = outcomeOf(gesture, hand);
    const before = shown?.outcome;
    if (shown && same(outcome?.range, before?.range) && !outcome?.thing === !before?.thing) return;
    setShown({ outcome });
    preview(outcome?.scenario);
    freezeAxis(outcome ? openedFor(gesture.scale, outcome.range, hand.x) : gesture.scale.axis);
    if (grip.thing?.plug || useDragging.getState().held) hold(outcome?.thing);
  });

  const onPointerUp = useHandler((event: PointerEvent) => {
    const gesture = press.current;
    const outcome = gesture?.dragging ? outcomeOf(gesture, handAt(event)) : undefined;
    const { kind, thing } = gesture?.grip ?? {};
    const unchanged = kind !== 'new' && thing?.start === outcome?.thing?.start && thing?.end === outcome?.thing?.end;
    if (outcome && !unchanged) commit(outcome, kind === 'new');
    stop();
  });

  return {
    dragging: shown !== undefined,
    outcome: shown?.outcome,
    dragged,
    handAt,
    start,
    handlers: { onPointerMove, onPointerUp, onPointerCancel: stop },
  };
}

export type Drag = ReturnType<typeof useDrag>;
