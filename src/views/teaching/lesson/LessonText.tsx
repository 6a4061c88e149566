import { type CSSProperties, useMemo } from 'react';
import type { Analysis } from '../../../core/analysis';
import { wordAnalysis } from '../../../core/words/analysis';
import { piecesOf, thingOf } from '../../../lessons/course/things';
import type { Scene } from '../../../lessons/course/types';
import { light, useAttention } from '../../../store/lessons';
import { Prose } from '../../kit/Prose';
import type { Picture } from '../../pictures/shared/picture';
import type { Drawn } from '../../pictures/shared/things';
import { usePictures } from '../../pictures/usePictures';
import { drawScene, toneOf } from './drawn';

/** Any size will do for finding the colours, as long as everything is drawn. */
const ROOM = { width: 990, height: 540 };

export function useDrawn(scene: Scene, analysis: Analysis): Drawn {
  const picture = usePictures([scene.view.picture], false)[0] as Picture;
  return useMemo(() => drawScene(picture, scene, wordAnalysis(analysis), ROOM), [picture, scene, analysis]);
}

/** A lesson's sentences. Words that name something drawn have its colour, and light up with it. */
export function LessonText({ text, drawn }: { text: string; drawn: Drawn | undefined }) {
  const lit = useAttention((attention) => attention.lit);
  return piecesOf(text).map(({ words, thing }, index) => {
    const tone = thing && drawn && toneOf(thingOf(thing), drawn);
    if (!tone) return <Prose key={index} text={words} />;
    return (
      <mark
        key={index}
        className="thing"
        data-thing={thing}
        data-lit={lit === thing}
        style={{ '--tone': `var(--${tone})` } as CSSProperties}
        onPointerEnter={() => light(thing)}
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && light(undefined)}
      >
        {words}
      </mark>
    );
  });
}
