// A lesson's part in the picture: it lights up what the text names, and takes a click or a drag as an answer.
import { pointer } from 'd3-selection';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { say } from '../../../lessons/course';
import { piecesOf, thingOf } from '../../../lessons/course/things';
import { useExplorer } from '../../../store';
import { answerWith, light, useAttention, useLessonStep } from '../../../store/lessons';
import { Drawing } from '../../drawing/Drawing';
import { box, flatten, grown, holds, type Point, type Rect } from '../../drawing/marks';
import { type Drawn, placesOf } from '../../pictures/shared/things';
import { isOnPicture } from '../../pictures/strip/useZoom';
import { thingsAt } from './drawn';

const EVENTS = ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'pointerleave', 'click'];

export function LessonOverlay(drawn: Drawn) {
  const shown = useLessonStep();
  const revealed = useExplorer(({ view }) => view.revealed === true);
  const lit = useAttention((attention) => attention.lit);
  const [carry, setCarry] = useState<{ box: Rect; from: Point; to: Point }>();
  const group = useRef<SVGGElement>(null);
  const ask = shown?.place.step.ask;
  const click = ask?.kind === 'click' && !revealed ? ask : undefined;
  const places = (thing: string) => placesOf(thingOf(thing), drawn);

  /** The smallest of the things that the text names, of those under a point. */
  function namedAt(at: Point): string | undefined {
    if (!shown) return undefined;
    const text = revealed && ask ? say(ask.reveal, shown.after) : say(shown.place.step.text, shown.before);
    const under = piecesOf(text).flatMap(({ thing }) => {
      const place = thing && places(thing).find((each) => holds(each, at));
      return place ? [{ thing, area: place.width * place.height }] : [];
    });
    return under.sort((a, b) => a.area - b.area)[0]?.thing;
  }

  const onEvent = useEffectEvent((event: Event) => {
    const [x, y] = pointer(event, group.current?.ownerSVGElement);
    const at = { x, y };
    if (event.type === 'pointermove') {
      if (carry) setCarry({ ...carry, to: at });
      else light(namedAt(at));
    } else if (event.type === 'pointerleave' || event.type === 'pointercancel') {
      if (event.type === 'pointerleave' && event.target !== event.currentTarget) return;
      light(undefined);
      setCarry(undefined);
    } else if (event.type === 'pointerup') setCarry(undefined);
    else if (click && isOnPicture(event.target)) {
      // While a question is open, a click selects nothing. A drag ends in a click where it is let go.
      event.stopPropagation();
      const taken = click.carried && places(click.carried).find((each) => holds(each, at));
      if (event.type === 'click') answerWith(thingsAt(at, drawn));
      else if (taken) setCarry({ box: taken, from: at, to: at });
    }
  });

  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const stage = group.current?.closest('.stage-sized');
    for (const type of EVENTS) stage?.addEventListener(type, onEvent, options);
    return () => listening.abort();
  }, []);

  const marks = flatten([
    lit !== undefined &&
      places(lit).map((at) => box({ ...grown(at, 3), stroke: 'ink', strokeWidth: 3, radius: 6, name: 'lit' })),
    carry &&
      box({
        ...carry.box,
        x: carry.box.x + carry.to.x - carry.from.x,
        y: carry.box.y + carry.to.y - carry.from.y,
        fill: 'pages',
        fillOpacity: 0.8,
        stroke: 'pages-ink',
        radius: 4,
      }),
  ]);
  return (
    <g ref={group} className="lesson-overlay" data-asking={click !== undefined}>
      {marks.length > 0 && <Drawing id="lesson" marks={marks} />}
    </g>
  );
}
