import { lazy, use, useDeferredValue, useLayoutEffect, useMemo, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { WordedAnalysis } from '../../core/words/analysis';
import { unlessInDoubt } from '../../core/words/titles';
import { partsOf } from '../../screen/parts';
import { pictureOf, picturesOf } from '../../screen/pictures';
import type { PictureId, View } from '../../screen/view';
import { currentAnalysis, useExplorer } from '../../store';
import { useComparing } from '../../store/analysis';
import { Boundary } from '../kit/Boundary';
import { lazily } from '../kit/lazily';
import { PartBox } from '../kit/PartBox';
import { Timeline } from '../panels/timeline/Timeline';
import type { Pane } from '../pictures/compose';
import { PICTURES } from '../pictures/list';
import { Stage } from '../pictures/Stage';
import { usePictures } from '../pictures/usePictures';
import { Headline } from './frame/Headline';
import { SidePanel, useHasSidePanel } from './frame/SidePanel';
import { Tabs } from './frame/Tabs';
import { WhatIf } from './frame/WhatIf';

const LogWarning = lazy(() => import('./frame/LogWarning'));
const LessonOverlay = lazily(async () => (await import('../teaching/lesson/LessonOverlay')).LessonOverlay);

let sketches: Promise<typeof import('../teaching/sketches')> | undefined;

function loadSketches() {
  sketches ??= import('../teaching/sketches');
  return sketches;
}

function Pictures({ analysis }: { analysis: WordedAnalysis }) {
  // A new step or selection reaches the picture with its analysis, so the picture is not drawn for it twice.
  const view: View = useExplorer(useShallow(({ view: { step: _step, selection: _selection, ...rest } }) => rest));
  const pointer = useExplorer((store) => store.pointer);
  const guide = useExplorer((store) => store.guide);
  const behind = useExplorer((store) => store.guide !== undefined && !store.draft && !currentAnalysis(store));
  // The last picture stays until the next one's code has loaded, so that the strip does not blink.
  const wanted = picturesOf(view).join();
  const shown = useDeferredValue(wanted);
  const ids = shown.split(',') as PictureId[];
  const { sides } = useComparing();
  const comparing = useDeferredValue(sides !== undefined) && sides !== undefined;
  const pictures = usePictures(ids, comparing);
  const sketched = guide?.sketch && use(loadSketches()).sketched;
  const newest = useMemo(() => {
    const scene = { analysis, sides, view, pointer, guide };
    return pictures.map((picture, at) => ({
      picture: sketched ? sketched(picture, guide?.sketch) : picture,
      scene,
      title: ids.length > 1 ? PICTURES[ids[at] as PictureId].title : undefined,
    })) as [...Pane[], Pane];
  }, [analysis, sides, view, pointer, guide, shown, comparing]);
  // A lesson's step appears only once its machine and its picture are both ready, so that it moves in one go.
  const last = useRef(newest);
  const panes = behind || (guide && shown !== wanted) ? last.current : newest;
  useLayoutEffect(() => {
    last.current = panes;
  });
  const { picture, scene } = panes.at(-1) as Pane;
  return (
    <>
      <PartBox part="headline">
        <Headline
          text={scene.guide?.headline ?? unlessInDoubt(picture.headline(scene), scene.analysis.machine)}
          subline={scene.guide ? undefined : picture.subline?.(scene)}
        />
      </PartBox>
      <Stage
        panes={panes}
        Overlay={scene.guide && LessonOverlay}
        label={ids.map((id) => PICTURES[id].title).join(', ')}
      />
      {(shown !== wanted || (sides && !comparing)) && <span hidden data-loading />}
    </>
  );
}

function PictureColumn({ analysis }: { analysis: WordedAnalysis }) {
  const title = useExplorer(({ view }) => PICTURES[pictureOf(view)].title);
  const compared = useExplorer(({ view }) => view.compare !== undefined);
  // An embedded page that names its parts offers no others. Its header has the warning.
  const tabbed = useExplorer(({ view }) => view.mode !== 'embed' || !partsOf(view));
  const { problems, disputes = [] } = analysis.machine;
  // There is room for one warning, and a what-if is the stronger.
  const doubted = problems.length === 0 && (analysis.scenario.logged?.excerpt || disputes.length > 0);
  return (
    <section className="pictures" aria-label="Picture" data-compared={compared}>
      {tabbed && (
        <Tabs>
          {doubted ? (
            <Boundary name="The log's warning">
              <LogWarning />
            </Boundary>
          ) : (
            <WhatIf problems={problems} />
          )}
        </Tabs>
      )}
      <Boundary name={title}>
        <Pictures analysis={analysis} />
      </Boundary>
    </section>
  );
}

/** All that follows the worker's answer: the picture over its strip, the side panel and the timeline. */
export function Explorer() {
  const analysis = useExplorer((store) => store.analysis);
  // On a projector the sides need all the height, and their titles say how a step ended.
  const crowded = useExplorer(({ view }) => view.compare !== undefined && view.mode === 'present');
  const hasSidePanel = useHasSidePanel();
  if (!analysis) return null;
  return (
    <>
      <main className="explorer">
        <Boundary name="The explorer" fallback={<div className="pictures" />}>
          <PictureColumn analysis={analysis} />
        </Boundary>
        {hasSidePanel && <SidePanel analysis={analysis} />}
      </main>
      <PartBox part="timeline">
        <Timeline analysis={analysis} withSentence={!hasSidePanel && !crowded} />
      </PartBox>
    </>
  );
}
