// Puts marks on the page. They are patched into the DOM here, because React would spend most of a frame comparing them.
import { useLayoutEffect, useRef } from 'react';
import { elementOf, FAMILIES, PAGE_INK, patternsOf, type SvgElement } from './elements';
import type { Mark } from './marks';
import { akinIn, unchangedIn } from './pairs';
import { type DrawnMark, joinFade, type Motion, prefersStillness, slide } from './slide';

/** The browser lays out about this many new texts in 2 ms. */
const NEW_TEXTS_IN_FRAME = 20;

const NO_ELEMENT = { tag: '', attributes: {} };

function created(element: SvgElement): Element {
  const node = document.createElementNS('http://www.w3.org/2000/svg', element.tag);
  patch(node, NO_ELEMENT, element);
  return node;
}

/** Changes a node that shows `old` to show `now`. Two elements with one tag name the same attributes. */
function patch(node: Element, old: SvgElement, now: SvgElement): void {
  for (const name in now.attributes) {
    const value = now.attributes[name];
    if (value === old.attributes[name]) continue;
    if (value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, `${value}`);
  }
  const [had, has] = [old.content ?? [], now.content ?? []];
  if (typeof has !== 'string') patchChildren(node, typeof had === 'string' ? [] : had, has);
  else if (!node.firstChild) node.textContent = has;
  else if (has !== had) node.firstChild.nodeValue = has;
}

function patchChildren(node: Element, had: readonly SvgElement[], has: readonly SvgElement[]): void {
  if (had.length !== has.length) node.replaceChildren(...has.map(created));
  else for (const [at, child] of has.entries()) patch(node.children[at] as Element, had[at] as SvgElement, child);
}

interface Shown extends DrawnMark {
  element: SvgElement;
}

/** Makes the group's children show `marks`, but leaves out the new texts beyond `allowance`. */
function redraw(group: Element, before: readonly Shown[], marks: readonly Mark[], id: string, allowance: number) {
  const old = before.map(({ mark }) => mark);
  const unchanged = unchangedIn(old, marks);
  const paired = akinIn(old, marks, unchanged);
  const shown: Shown[] = [];
  let [next, left] = [0, allowance];
  const dropUpTo = (end: number) => {
    while (next < end) before[next++]?.node.remove();
  };
  marks.forEach((mark, at) => {
    const index = paired[at] as number;
    const kept = before[index];
    if (!kept && mark.kind === 'text' && !mark.carries && left-- <= 0) return;
    const isNew = unchanged[at] === -1;
    const element = kept && !isNew ? kept.element : elementOf(mark, id, PAGE_INK);
    if (kept?.element.tag === element.tag) {
      dropUpTo(index);
      next++;
      if (element !== kept.element) patch(kept.node, kept.element, element);
      shown.push({ mark, element, isNew, node: kept.node });
    } else {
      const node = group.insertBefore(created(element), before[next]?.node ?? null);
      shown.push({ mark, element, isNew, node });
    }
  });
  dropUpTo(before.length);
  return shown;
}

interface Props {
  marks: readonly Mark[];
  /** It keeps the patterns of two drawings apart. */
  id: string;
  /** Where many texts are new, some follow a few frames later, so that no frame is late. None is ever out of date. */
  paced?: boolean;
  /** When its `scene` changes, the marks slide and fade from the last scene's. */
  motion?: Motion & { scene: object | undefined };
}

/** A group with one child for each mark, in order. */
export function Drawing({ marks, id, paced = false, motion }: Props) {
  const defs = useRef<SVGDefsElement>(null);
  const group = useRef<SVGGElement>(null);
  const last = useRef({ patterns: [] as SvgElement[], shown: [] as Shown[], scene: motion?.scene });
  const { scene, still = 0, stepMs = 0 } = motion ?? {};
  useLayoutEffect(() => {
    let frame = 0;
    function draw(isRest = false) {
      if (!defs.current || !group.current) return;
      const before = last.current.shown;
      const moves = Boolean(scene && last.current.scene) && scene !== last.current.scene && !prefersStillness();
      const patterns = patternsOf(marks, id, PAGE_INK);
      patchChildren(defs.current, last.current.patterns, patterns);
      // What fades in cannot be seen at first, so none of it is needed in this frame.
      const allowance = !paced || before.length === 0 ? Infinity : moves ? 0 : NEW_TEXTS_IN_FRAME;
      const shown = redraw(group.current, before, marks, id, allowance);
      last.current = { patterns, shown, scene };
      if (moves) slide(group.current, before, shown, { still, stepMs });
      else if (isRest) joinFade(group.current, shown, still);
      // The first callback belongs to the frame that has just been given its share.
      if (group.current.toggleAttribute('data-loading', shown.length < marks.length)) {
        frame = requestAnimationFrame(() => {
          frame = requestAnimationFrame(() => draw(true));
        });
      }
    }
    draw();
    return () => cancelAnimationFrame(frame);
  }, [marks, id, paced, scene, still, stepMs]);
  return (
    <>
      <defs ref={defs} />
      <g ref={group} fontFamily={FAMILIES.text} data-marks="" />
    </>
  );
}
