import { CHAPTERS, COURSE, idsOf, placeOf } from '../../../lessons/course';
import type { Lesson } from '../../../lessons/course/types';
import { openDialog } from '../../../store/dialog';
import { startLessonAt } from '../../../store/lessons';
import { useProgress } from '../../../store/progress';
import { Dialog } from '../../kit/Dialog';
import './lesson.css';

function Item({ lesson: { id, title, summary, steps } }: { lesson: Lesson }) {
  const done = useProgress((progress) => progress.done);
  const finished = steps.filter((step) => idsOf(step).some((each) => done.includes(each))).length;
  return (
    <li>
      <button type="button" className="button" onClick={() => startLessonAt(id)}>
        <span>
          <b>{title}</b> <span className="muted">{summary}</span>
        </span>
        <span className="muted small">{finished === steps.length ? '✓ done' : `${finished} of ${steps.length}`}</span>
      </button>
    </li>
  );
}

const itemsOf = (lessons: readonly Lesson[]) => lessons.map((lesson) => <Item key={lesson.id} lesson={lesson} />);

export function LessonList({ onClose }: { onClose(): void }) {
  const resume = placeOf(useProgress((progress) => progress.last) ?? '');
  return (
    <Dialog title="Lessons" onClose={onClose}>
      <p>
        <b>The course</b> takes about 20 minutes. You need to know what a page is, and nothing more.
      </p>
      <ol className="lesson-list">{itemsOf(COURSE)}</ol>
      <p>
        <b>The chapters</b> go deeper. Take any of them, in any order.
      </p>
      <ul className="lesson-list">{itemsOf(CHAPTERS)}</ul>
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
