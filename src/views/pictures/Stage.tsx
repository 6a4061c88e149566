// The pictures and their strip on the page: one SVG that takes clicks, keys, zooming and edits.
import { type ComponentType, type KeyboardEvent, type MouseEvent, Suspense, useId, useMemo, useRef } from 'react';
import { spanOf } from '../../core/base/runs';
import { isEditable, shows } from '../../screen/parts';
import { changeView, select } from '../../store';
import { useDragging } from '../../store/dragging';
import { hoverStep, usePlayback } from '../../store/playback';
import { Drawing } from '../drawing/Drawing';
import { holds, type Mark } from '../drawing/marks';
import { pointIn } from '../kit/point';
import { useHandler } from '../kit/useHandler';
import { useSize } from '../kit/useSize';
import { occupiedBy } from './axis/machine-axis';
import { KEY_MOVES, type Move, navigation, nudged } from './axis/navigation';
import { isZoomed } from './axis/scale';
import { compose, type Pane } from './compose';
import { Editing } from './editing/Editing';
import { heldThing } from './editing/things';
import type { Drawn } from './shared/things';
import { Navigation } from './strip/Navigation';
import { isOnPicture, useZoom } from './strip/useZoom';
import './stage.css';

/** In a lesson, the numbered arrows come one after another. */
const ARROW_MS = 450;

/** Steps that have not been reached are faint, and so are the others while one is under the pointer. */
function played(marks: readonly Mark[], reached: number | undefined, hovered: number | undefined): readonly Mark[] {
  if (reached === undefined && hovered === undefined) return marks;
  return marks.map((mark) => {
    if (mark.step === undefined) return mark;
    if (mark.step === hovered) return mark.kind === 'path' && mark.stroke ? { ...mark, strokeWidth: 3.5 } : mark;
    if (mark.step > (reached ?? Infinity)) return { ...mark, opacity: 0 };
    return hovered === undefined ? mark : { ...mark, opacity: 0.3 };
  });
}

interface Props {
  panes: readonly [...Pane[], Pane];
  /** What a screen reader calls the picture. */
  label: string;
  /** It is drawn over the marks, inside the SVG. */
  Overlay?: ComponentType<Drawn>;
}

function SizedStage({ panes, label, Overlay, width, height }: Props & { width: number; height: number }) {
  const { picture, scene } = panes.at(-1) as Pane;
  const { machine, trace } = scene.analysis;
  const { pageSize, model } = machine.config;
  const { guide } = scene;
  const heldId = useDragging((dragging) => dragging.held);
  const axis = useDragging((dragging) => dragging.frozenAxis);
  const editable = isEditable(scene.view) && !guide?.asking;
  const held = editable ? heldThing(scene.analysis, heldId) : undefined;
  const holding = held !== undefined;
  const { reached, hovered } = usePlayback();
  const whole = useMemo(() => compose(panes, { width, height, axis, holding }), [panes, width, height, axis, holding]);
  const marks = useMemo(() => played(whole.marks, reached, hovered), [whole, reached, hovered]);
  const { strip } = whole;
  const { scale } = strip;
  const axisTop = picture.onAxis && panes.length === 1 ? 0 : strip.top;

  const surface = useRef<HTMLDivElement>(null);
  const sized = useRef<HTMLDivElement>(null);
  useZoom(sized, { strip, top: axisTop, onViewport: (viewport) => changeView({ viewport }) });

  // Nothing slides in a comparison, which has the same struct pages several times.
  const subject = useMemo(() => ({ guide, model }), [guide, model]);
  const motion = { scene: scene.sides ? undefined : subject, still: strip.top, stepMs: guide ? ARROW_MS : 0 };

  function onClick(event: MouseEvent) {
    if (!isOnPicture(event.target)) return;
    const { x, y } = pointIn(event.currentTarget, event);
    const picked = marks.findLast((mark) => mark.kind === 'box' && mark.pick && holds(mark, { x, y }));
    const change = picked?.kind === 'box' ? picked.pick?.({ x, y }) : undefined;
    if (change) changeView(change);
    else if (y >= axisTop && x >= strip.left && x < strip.right) {
      changeView({ selection: scale.address(x - strip.left) / pageSize, back: undefined });
    }
  }

  const move = useHandler((name: Move) => {
    const viewport = navigation(scale, trace?.pfn, pageSize)[name]();
    changeView({ viewport });
    // The button that was pressed goes away with the zoom.
    if (!viewport) surface.current?.focus({ preventScroll: true });
  });

  const toggleGaps = useHandler(() => {
    const { unfolded, viewport } = scene.view;
    const { end } = spanOf(occupiedBy(scene.analysis));
    // The whole address space is too large for any memory to be seen in it.
    const memory = { start: 0n, end: end + end / 8n };
    const chosen = viewport && (viewport.start !== memory.start || viewport.end !== memory.end) ? viewport : undefined;
    changeView(unfolded ? { unfolded: undefined, viewport: chosen } : { unfolded: true, viewport: chosen ?? memory });
  });
  const gaps = scene.view.unfolded ? 'Fold' : scale.axis.folds.length > 0 ? 'Unfold' : undefined;

  function onKeyDown(event: KeyboardEvent) {
    const name = KEY_MOVES[event.key];
    if (!name || !isOnPicture(event.target) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const sideways = name === 'left' || name === 'right';
    if (sideways && event.shiftKey) select(nudged(scale, trace?.pfn, name === 'left' ? -1 : 1, pageSize));
    else move(name);
  }

  function onHover({ target }: MouseEvent) {
    const step = (target as Element).closest('[data-step]')?.getAttribute('data-step');
    const next = step && Number(step) <= (reached ?? Infinity) ? Number(step) : undefined;
    if (next !== hovered) hoverStep(next);
  }

  const tools = shows(scene.view, 'tools') && !guide;
  const buttons = <Navigation zoomed={isZoomed(scale)} gaps={gaps} onMove={move} onGaps={toggleGaps} />;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the surface, and the bar that lies over it
    <div ref={sized} className="stage-sized" onClick={onClick} onKeyDown={onKeyDown}>
      <div
        ref={surface}
        className="stage-surface"
        style={{ width, height: whole.height }}
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the picture takes keys, as a map does
        tabIndex={0}
        aria-label={`${label}. Plus and minus zoom the physical memory, arrow keys pan, and Shift with an arrow key moves the selection.`}
        onPointerOver={onHover}
        onPointerLeave={() => hoverStep(undefined)}
      >
        <svg width={width} height={whole.height} viewBox={`0 0 ${width} ${whole.height}`} aria-hidden="true">
          <Drawing marks={marks} id={useId()} paced={!guide} motion={motion} />
          <Suspense fallback={<g data-loading="" />}>
            {Overlay && <Overlay marks={whole.marks} strip={strip} pageSize={pageSize} />}
          </Suspense>
        </svg>
      </div>
      {editable ? (
        <Editing analysis={scene.analysis} strip={strip} held={held} bare={!tools}>
          {buttons}
        </Editing>
      ) : (
        tools && (
          <div className="strip-controls" style={{ top: strip.top + 2 }}>
            {buttons}
          </div>
        )
      )}
    </div>
  );
}

/** It fills the room that the page gives it, and scrolls only if the pictures need more. */
export function Stage(props: Props) {
  const [{ width, height }, ref] = useSize();
  return (
    <div ref={ref} className="stage">
      {width > 0 && <SizedStage {...props} width={width} height={height} />}
    </div>
  );
}
