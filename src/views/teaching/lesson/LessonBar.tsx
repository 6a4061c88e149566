import { useEffect, useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import { challengeOf, LESSONS, neighbourOf, type Place, sceneOf } from '../../../lessons/course';
import { changeView, currentAnalysis, useExplorer } from '../../../store';
import { urlOfLesson } from '../../../store/address-bar';
import { openDialog } from '../../../store/dialog';
import { enterLesson, leaveLesson, replaceWithStep, turnLesson, useLessonStep } from '../../../store/lessons';
import { saveProgress } from '../../../store/progress';
import { CopyButton } from '../../kit/CopyButton';
import { Prose } from '../../kit/Prose';
import { PredictionForm } from './PredictionForm';
import './lesson.css';

/** Watches the explorer for a task being done, and returns the machine as it was at that moment. */
function useTask({ step }: Place, before: Analysis, revealed: boolean): Analysis | undefined {
  const [result, setResult] = useState<Analysis>();
  const doneWith = useExplorer((store) => {
    const now = currentAnalysis(store);
    return !revealed && now && step.task?.done(now, before) ? now : undefined;
  });
  useEffect(() => {
    if (!doneWith) return;
    setResult(doneWith);
    changeView({ revealed: true });
  }, [doneWith]);
  useEffect(() => (revealed ? () => setResult(undefined) : undefined), [revealed]);
  return result;
}

function Step({ place, before, after }: { place: Place; before: Analysis; after: Analysis }) {
  const { id, lesson, step } = place;
  const revealed = useExplorer(({ view }) => view.revealed === true);
  const achieved = useTask(place, before, revealed);
  const challenge = challengeOf(step);
  const waiting = challenge !== undefined && !revealed;
  const next = neighbourOf(place, 1);

  // The pointer is dropped if the student solved the task with other banks, because it would point at the wrong PFNs.
  const { point } = sceneOf(step, revealed);
  const pointer = achieved && point.pfns && achieved.scenario.memory !== before.scenario.memory ? undefined : point;
  useEffect(() => {
    useExplorer.setState({ pointer });
    return () => useExplorer.setState({ pointer: undefined });
  }, [pointer]);
  useEffect(() => saveProgress({ last: id, declined: false, done: waiting ? [] : [id] }), [id, waiting]);

  // A link from before there were pictures holds a scene that this step no longer describes.
  const outdated = useExplorer(({ view }) => view.picture === undefined);
  useEffect(() => {
    if (outdated) replaceWithStep(place, revealed);
  }, [outdated, place, revealed]);

  const finish = () => {
    saveProgress({ last: undefined, declined: true });
    leaveLesson();
    openDialog('lessons');
  };
  return (
    <>
      <div className="title-row">
        <h2>
          {LESSONS.indexOf(lesson) + 1}. {lesson.title}{' '}
          <span className="muted small">
            step {lesson.steps.indexOf(step) + 1} of {lesson.steps.length}
          </span>
        </h2>
        <div className="row lesson-extras">
          <button type="button" className="button compact" onClick={() => enterLesson(place)}>
            Reset this step
          </button>
          <CopyButton label="Copy link" name="the link to this step" text={urlOfLesson(id)} />
          <button type="button" className="button compact" onClick={leaveLesson}>
            Leave
          </button>
        </div>
      </div>
      <div className="lesson-words">
        <p>
          <Prose text={step.text(before)} />
        </p>
        <div className="stack lesson-challenge" aria-live="polite">
          {step.predict && (
            <PredictionForm
              prediction={step.predict}
              before={before}
              after={after}
              revealed={revealed}
              onAnswer={() => enterLesson(place, true)}
            />
          )}
          {step.task && (
            <p>
              <b>
                {revealed ? '✓ ' : 'Your turn: '}
                {step.task.instruction}
              </b>
            </p>
          )}
          {step.task?.button && !revealed && (
            <button type="button" className="button primary" onClick={() => enterLesson(place, true)}>
              {step.task.button}
            </button>
          )}
          {challenge && revealed && (
            <p data-testid="reveal">
              <Prose text={challenge.reveal(achieved ?? after)} />
            </p>
          )}
        </div>
      </div>
      <div className="row lesson-turn">
        <button
          type="button"
          className="button"
          disabled={!neighbourOf(place, -1) && !revealed}
          onClick={() => turnLesson(-1)}
        >
          Back
        </button>
        <button
          type="button"
          className={waiting ? 'button' : 'button primary'}
          onClick={next || waiting ? () => turnLesson(1) : finish}
        >
          {waiting ? 'Show me' : !next ? 'Finish' : next.lesson === lesson ? 'Next' : 'Next lesson'}
        </button>
      </div>
    </>
  );
}

export function LessonBar() {
  const shown = useLessonStep();
  return (
    <section className="lesson guide panel" aria-label="Lesson" data-lesson={shown?.place.id}>
      {shown ? (
        <Step {...shown} />
      ) : (
        <div className="title-row">
          <p role="alert">
            This link names a lesson step that this Pageframe does not have. Its machine is shown all the same.
          </p>
          <button type="button" className="button compact" onClick={leaveLesson}>
            Leave
          </button>
        </div>
      )}
    </section>
  );
}
