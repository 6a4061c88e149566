import { type ReactNode, useEffect, useState } from 'react';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { shows } from '../../../screen/parts';
import { sideOf } from '../../../screen/pictures';
import type { View } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { useComparing } from '../../../store/analysis';
import { setEditing, useEditing } from '../../../store/dialog';
import { showVerify } from '../../../store/frame';
import { Boundary } from '../../kit/Boundary';
import { Icon, IconButton } from '../../kit/Icon';
import { lazily } from '../../kit/lazily';
import { useShows } from '../../kit/PartBox';
import { StepNote } from '../../panels/timeline/StepCaption';
import { PICTURES } from '../../pictures/list';

const Editor = lazily(async () => (await import('../../panels/editor/Editor')).Editor);
const VerifyPanel = lazily(async () => (await import('../../panels/verify/VerifyPanel')).VerifyPanel);
const LessonBar = lazily(async () => (await import('../../teaching/lesson/LessonBar')).LessonBar);
const ExerciseBar = lazily(async () => (await import('../../teaching/exercises/ExerciseBar')).ExerciseBar);
const TourBar = lazily(async () => (await import('../../teaching/tour/TourBar')).TourBar);

const ComparePanel = lazily(async () => (await import('../compare/ComparePanel')).ComparePanel);

const VERIFY = 'Check on a real kernel';

function guideOf({ lesson, tour, goal, problem }: View) {
  if (lesson) return 'Lesson';
  if (tour) return 'Tour';
  return (goal ?? problem) ? 'Exercise' : undefined;
}

const isVerifying = (view: View) => view.sideTab === 'verify' && (view.mode !== 'embed' || shows(view, 'trace'));

export function useHasSidePanel(): boolean {
  const editing = useEditing();
  const refused = useComparing(({ refusal }) => refusal !== undefined);
  return useExplorer(({ view }) => Boolean(guideOf(view) || isVerifying(view) || sideOf(view))) || editing || refused;
}

function Guide() {
  const lesson = useExplorer(({ view }) => view.lesson);
  const tour = useExplorer(({ view }) => view.tour);
  if (lesson) return <LessonBar />;
  return tour ? <TourBar tour={tour} /> : <ExerciseBar />;
}

/** It comes late in the tab order, so it takes the focus from whatever opened it, and gives it back afterwards. */
function Tool({ title, onClose, children }: { title: string; onClose(): void; children: ReactNode }) {
  const [heading, setHeading] = useState<HTMLElement | null>(null);
  useEffect(() => {
    const opener = document.activeElement;
    if (!heading || !(opener instanceof HTMLElement) || opener === document.body) return undefined;
    heading.focus();
    return () => {
      if (document.activeElement === document.body) opener.focus();
    };
  }, [heading]);
  return (
    <section className="side-part stack" aria-label={title}>
      <div className="title-row">
        <h2 ref={setHeading} tabIndex={-1}>
          {title}
        </h2>
        <IconButton quiet icon="close" label="Close" onClick={onClose} />
      </div>
      <Boundary name={title}>{children}</Boundary>
    </section>
  );
}

/**
 * The picture's own controls, or in their place the editor, the checks, or a lesson, tour or exercise. On a phone it is
 * a sheet, which starts closed unless the user or the link has asked for what it holds.
 */
export function SidePanel({ analysis }: { analysis: WordedAnalysis }) {
  const editing = useEditing();
  const verifying = useExplorer(({ view }) => isVerifying(view)) && !editing;
  const guide = useExplorer(({ view }) => guideOf(view));
  const id = useExplorer(({ view }) => sideOf(view));
  // A lesson says in its own words what a step of the timeline did.
  const guided = useExplorer((store) => store.guide !== undefined);
  const hasTimeline = useShows('timeline');
  const instead = editing ? 'Edit machine' : verifying ? VERIFY : guide;
  const compared = useExplorer(({ view }) => view.compare);
  const own = id && !instead && !compared ? PICTURES[id] : undefined;

  const [toggled, setToggled] = useState<{ over: typeof instead; raised: boolean }>();
  if (toggled && toggled.over !== instead) setToggled(undefined);
  const named = useExplorer(({ view }) => view.show !== undefined);
  const raised = toggled?.raised ?? (instead !== undefined || named);

  return (
    <div className="side-panel" data-wide={editing} data-raised={raised}>
      <button
        type="button"
        className="sheet-handle"
        aria-expanded={raised}
        onClick={() => setToggled({ over: instead, raised: !raised })}
      >
        {instead ?? (compared ? 'What differs' : 'Details and controls')}
        <Icon name={raised ? 'down' : 'up'} />
      </button>
      <div className="side-scroll">
        {/* A lesson stays above the editor, since its task may be done there. */}
        <Boundary name="This step">{guide && <Guide />}</Boundary>
        {editing && (
          <Tool title="Edit machine" onClose={() => setEditing(false)}>
            <Editor />
          </Tool>
        )}
        {verifying && (
          <Tool title={VERIFY} onClose={() => showVerify(false)}>
            <VerifyPanel analysis={analysis} />
          </Tool>
        )}
        <Boundary name="Compare">
          {compared && !instead && <ComparePanel analysis={analysis} compared={compared} />}
        </Boundary>
        {own && (
          <section key={id} className="side-part" aria-label={`About ${own.title}`}>
            <Boundary name="The side panel">
              <own.Side analysis={analysis} />
            </Boundary>
          </section>
        )}
      </div>
      {hasTimeline && !guided && <StepNote analysis={analysis} />}
    </div>
  );
}
