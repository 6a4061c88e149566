import { LESSONS, PLACES, placeOf } from '../../../lessons/course';
import { openDialog } from '../../../store/dialog';
import { startLessonAt } from '../../../store/lessons';
import { useProgress } from '../../../store/progress';
import { Dialog } from '../../kit/Dialog';
import './lesson.css';

export function LessonList({ onClose }: { onClose(): void }) {
  const { done, last } = useProgress();
  const resume = placeOf(last ?? '');
  return (
    <Dialog title="Lessons" onClose={onClose}>
      <p>About an hour in all. You need to know what a page is, and nothing more.</p>
      <ol className="lesson-list">
        {LESSONS.map((lesson) => {
          const finished = PLACES.filter((place) => place.lesson === lesson && done.includes(place.id)).length;
          return (
            <li key={lesson.id}>
              <button type="button" className="button" onClick={() => startLessonAt(lesson.id)}>
                <span>
                  <b>{lesson.title}</b> <span className="muted">{lesson.summary}</span>
                </span>
                <span className="muted small">
                  {finished === lesson.steps.length ? '✓ done' : `${finished} of ${lesson.steps.length}`}
                </span>
              </button>
            </li>
          );
        })}
      </ol>
      <div className="row">
        <button type="button" className="button primary" data-autofocus onClick={() => startLessonAt(resume?.id)}>
          {resume ? `Continue: ${resume.lesson.title}` : 'Start the first lesson'}
        </button>
        <button type="button" className="button" onClick={() => openDialog('exercises')}>
          Exercises
        </button>
        <button type="button" className="button" onClick={() => openDialog('glossary')}>
          Glossary
        </button>
      </div>
    </Dialog>
  );
}
