import { pointer } from 'd3-selection';
import { type PointerEvent, useEffect, useEffectEvent, useRef, useState } from 'react';
import { same } from '../../../core/base/same';
import type { Scenario } from '../../../core/scenario/types';
import { freezeAxis, type Tool } from '../../../store/dragging';
import { Drawing } from '../../drawing/Drawing';
import { flatten } from '../../drawing/marks';
import { callout } from '../../drawing/shapes';
import type { Strip } from '../shared/picture';
import { onBar } from '.';
import { type Gesture, type Grip, gripAt, type Outcome, outcomeOf } from './gesture';

/** A press that moves less than this is a click. */
const DRAG_THRESHOLD = 4;

const CURSORS: Record<Grip['kind'], string> = {
  move: 'grab',
  start: 'ew-resize',
  end: 'ew-resize',
  create: 'cell',
  split: 'col-resize',
  hole: 'crosshair',
  delete: 'pointer',
};

export interface Editing {
  onPreview(scenario: Scenario | undefined): void;
  onEdit(scenario: Scenario): void;
}

interface Props extends Editing {
  scenario: Scenario;
  strip: Strip;
  tool: Tool;
}

/** Lies over the physical lane and turns presses into edits. Escape abandons one. */
export function EditSurface({ scenario, strip, tool, onPreview, onEdit }: Props) {
  const { scale, left, barTop, barBottom } = strip;
  const press = useRef<Gesture & { fromY: number; dragging: boolean }>(undefined);
  const edited = useRef(false);
  const [outcome, setOutcome] = useState<Outcome>();

  const stop = () => {
    press.current = undefined;
    setOutcome(undefined);
    onPreview(undefined);
    freezeAxis(undefined);
  };
  const abandon = useEffectEvent(() => press.current && stop());
  useEffect(() => {
    const onKeyDown = ({ key }: KeyboardEvent) => key === 'Escape' && abandon();
    window.addEventListener('keydown', onKeyDown);
    return () => {
      window.removeEventListener('keydown', onKeyDown);
      abandon();
    };
  }, []);

  function outcomeAt(event: PointerEvent) {
    const [x, atY] = pointer(event.nativeEvent, event.currentTarget);
    const gesture = press.current;
    if (!gesture) return undefined;
    gesture.dragging ||= Math.hypot(x - gesture.fromX, atY - gesture.fromY) > DRAG_THRESHOLD;
    const actsOnClick = tool === 'split' || tool === 'delete';
    return gesture.dragging || actsOnClick
      ? outcomeOf(gesture, { x, dy: atY - gesture.fromY, fine: event.altKey })
      : undefined;
  }

  function onPointerDown(event: PointerEvent) {
    edited.current = false;
    // A second finger means a pinch.
    if (!event.isPrimary) return stop();
    const [fromX, fromY] = pointer(event.nativeEvent, event.currentTarget);
    const grip = gripAt(scenario, scale, fromX, tool);
    if (!grip || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { scenario, scale, grip, fromX, fromY, dragging: false };
    freezeAxis(scale.axis);
  }

  function onPointerMove(event: PointerEvent<SVGElement>) {
    if (!press.current) {
      const grip = gripAt(scenario, scale, pointer(event.nativeEvent, event.currentTarget)[0], tool);
      event.currentTarget.style.cursor = grip ? CURSORS[grip.kind] : '';
      return;
    }
    const next = outcomeAt(event);
    edited.current ||= press.current.dragging;
    if (same(next?.range, outcome?.range) && same(next?.scenario.memory, outcome?.scenario.memory)) return;
    setOutcome(next);
    onPreview(next?.scenario);
  }

  function onPointerUp(event: PointerEvent) {
    const result = outcomeAt(event);
    if (result) onEdit(result.scenario);
    edited.current ||= result !== undefined;
    stop();
  }

  return (
    <>
      {outcome && (
        <Drawing id="ghost" marks={flatten(callout(onBar(strip, outcome.range), [outcome.text], strip, 'ink'))} />
      )}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the editor's table makes the same edits by keyboard */}
      <rect
        className="edit-surface"
        transform={`translate(${left} ${barTop})`}
        width={scale.width}
        height={barBottom - barTop}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={stop}
        onClick={(event) => edited.current && event.stopPropagation()}
      />
    </>
  );
}
