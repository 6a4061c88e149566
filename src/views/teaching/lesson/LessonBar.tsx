import { useEffect, useRef } from 'react';
import { CHAPTERS, COURSE, isWarmUp, neighbourOf, type Place, say } from '../../../lessons/course';
import { useExplorer } from '../../../store';
import { openDialog } from '../../../store/dialog';
import { sharedUrlOfLesson } from '../../../store/hosted';
import { enterLesson, leaveLesson, turnLesson, useAttention, useLessonStep } from '../../../store/lessons';
import { saveProgress } from '../../../store/progress';
import { copy } from '../../kit/CopyButton';
import { LessonText, useDrawn } from './LessonText';
import { Question } from './Question';
import './lesson.css';

function Progress({ place }: { place: Place }) {
  const { lesson, step } = place;
  if (isWarmUp(place)) return <p className="muted small">{lesson.title}</p>;
  const number = lesson.steps.indexOf(step) + 1;
  const where = CHAPTERS.includes(lesson) ? 'Chapter' : `Lesson ${COURSE.indexOf(lesson) + 1} of ${COURSE.length}`;
  return (
    <div>
      <p className="lesson-place muted small">
        {where} · {lesson.title}
      </p>
      <div className="lesson-progress" role="img" aria-label={`Step ${number} of ${lesson.steps.length}`}>
        {lesson.steps.map(({ id }, index) => (
          <span key={id} data-reached={index < number} />
        ))}
      </div>
    </div>
  );
}

/** After the course and after each chapter, the student chooses what comes next. */
function Turn({ place, waiting, revealed }: { place: Place; waiting: boolean; revealed: boolean }) {
  const next = neighbourOf(place, 1);
  const goesOn = next && (next.lesson === place.lesson || COURSE.includes(next.lesson));
  const forwards = useRef<HTMLButtonElement>(null);
  const answered = useAttention((attention) => attention.answered);
  // The control that gave the answer has gone, and would take the keyboard's focus with it.
  useEffect(() => {
    if (answered && document.activeElement === document.body) forwards.current?.focus({ preventScroll: true });
  }, [answered]);

  function finish() {
    if (!isWarmUp(place)) saveProgress({ last: next?.id });
    leaveLesson();
    openDialog(isWarmUp(place) ? 'exercises' : 'lessons');
  }
  const onwards = next?.lesson === place.lesson ? 'Next' : 'Next lesson';
  return (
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
        ref={forwards}
        type="button"
        className={waiting ? 'button' : 'button primary'}
        onClick={waiting || goesOn ? () => turnLesson(1) : finish}
      >
        {waiting ? 'Show me' : goesOn ? onwards : isWarmUp(place) ? 'On to the problems' : 'Finish'}
      </button>
    </div>
  );
}

function Step({ place, scenes, before, after }: NonNullable<ReturnType<typeof useLessonStep.getState>>) {
  const { id, step } = place;
  const revealed = useExplorer(({ view }) => view.revealed === true);
  const strayed = useAttention((attention) => attention.strayed);
  const drawn = useDrawn(revealed ? scenes.after : scenes.before, revealed ? after : before);
  const past = step.ask !== undefined && revealed;
  const waiting = step.ask !== undefined && !revealed;
  useEffect(() => {
    saveProgress({ ...(!isWarmUp(place) && { last: place.id }), done: waiting ? [] : [place.id] });
  }, [place, waiting]);
  const words = useRef<HTMLDivElement>(null);
  useEffect(() => {
    words.current?.closest('.side-scroll')?.scrollTo({ top: 0 });
  }, [place, revealed]);

  return (
    <>
      <Progress place={place} />
      <div ref={words} className="lesson-words" aria-live="polite">
        <h2>{step.title}</h2>
        {/* Once the step is answered, this text is about the picture as it was. */}
        <p data-past={past}>
          <LessonText text={say(step.text, before)} drawn={past ? undefined : drawn} />
        </p>
      </div>
      {step.ask && <Question key={id} {...{ place, before, after, revealed, drawn }} ask={step.ask} />}
      {strayed && (
        <button type="button" className="button lesson-strayed" onClick={() => enterLesson(place, revealed)}>
          Bring back this step’s picture
        </button>
      )}
      <Turn place={place} waiting={waiting} revealed={revealed} />
      <div className="lesson-extras small">
        <button type="button" className="inline-button" onClick={() => enterLesson(place)}>
          Reset this step
        </button>
        <button
          type="button"
          className="inline-button"
          onClick={() => copy(sharedUrlOfLesson(id), 'the link to this step')}
        >
          Copy link
        </button>
        <button type="button" className="inline-button" onClick={() => openDialog('lessons')}>
          All lessons
        </button>
        <button type="button" className="inline-button" onClick={leaveLesson}>
          Leave
        </button>
      </div>
    </>
  );
}

export function LessonBar() {
  const shown = useLessonStep();
  return (
    <section
      className="lesson guide panel"
      aria-label="Lesson"
      data-lesson={shown?.place.id}
      data-course={shown && COURSE.includes(shown.place.lesson)}
    >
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
