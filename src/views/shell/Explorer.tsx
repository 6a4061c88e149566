import { Suspense, useMemo } from 'react';
import type { WordedAnalysis } from '../../core/words/analysis';
import { pictureOf, picturesOf } from '../../screen/pictures';
import { PICTURE_IDS } from '../../screen/view';
import { changeView, useExplorer } from '../../store';
import { useEditing } from '../../store/dialog';
import { Boundary } from '../kit/Boundary';
import { Choices } from '../kit/forms/Choices';
import { Prose } from '../kit/Prose';
import { EditorPanel } from '../panels/editor/EditorPanel';
import type { Pane } from '../pictures/compose';
import { PICTURES } from '../pictures/list';
import { Stage } from '../pictures/Stage';
import { usePictures } from '../pictures/usePictures';

const TABS = PICTURE_IDS.map((id) => [id, PICTURES[id].title] as const);

function Pictures({ analysis }: { analysis: WordedAnalysis }) {
  const view = useExplorer((store) => store.view);
  const pointer = useExplorer((store) => store.pointer);
  const ids = picturesOf(view);
  const pictures = usePictures(ids);
  const panes = useMemo(() => {
    const scene = { analysis, view, pointer };
    return ids.map((id, at) => ({
      picture: pictures[at],
      scene,
      title: ids.length > 1 ? PICTURES[id].title : undefined,
    })) as [...Pane[], Pane];
  }, [analysis, view, pointer]);
  const { picture, scene } = panes.at(-1) as Pane;
  return (
    <>
      <div>
        <p className="headline">
          <Prose text={picture.headline(scene)} />
        </p>
        <p className="point muted">
          <Prose text={picture.subline?.(scene) ?? ''} />
        </p>
      </div>
      <Stage panes={panes} label={PICTURES[pictureOf(view)].title} />
    </>
  );
}

/** The open picture over the strip of physical memory, and the side panel. */
export function Explorer({ analysis }: { analysis: WordedAnalysis }) {
  const editing = useEditing();
  const id = useExplorer(({ view }) => pictureOf(view));
  const { title, Side } = PICTURES[id];
  return (
    <main className="explorer" data-side={editing ? 'editor' : 'trace'}>
      <section className="pictures panel tabbed" aria-label="Picture">
        <Choices label="Picture" options={TABS} value={id} onChange={(picture) => changeView({ picture })} />
        <Boundary name={title}>
          <Suspense>
            <Pictures analysis={analysis} />
          </Suspense>
        </Boundary>
      </section>
      {editing ? (
        <EditorPanel />
      ) : (
        <aside className="panel side-panel" aria-label={`About ${title}`}>
          <Boundary name="The side panel">
            <Suspense>
              <Side analysis={analysis} />
            </Suspense>
          </Boundary>
        </aside>
      )}
    </main>
  );
}
