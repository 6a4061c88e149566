import { saveProgress, useProgress } from '../../store/progress';

/** A line above the explorer, never in its way: the first lesson, or the one that was left. */
export function LessonOffer() {
  const { last, declined } = useProgress();
  if (declined) return null;
  const start = async () => (await import('../../store/lessons')).startLessonAt(last);
  return (
    <aside className="lesson-offer row small" aria-label="Lessons">
      <span>
        {last ? 'Your lesson is waiting where you left it.' : 'New to this? The lessons start from what a page is.'}
      </span>
      <button type="button" className="button compact primary" onClick={start}>
        {last ? 'Back to the lesson' : 'Start the first lesson'}
      </button>
      <button type="button" className="button compact" onClick={() => saveProgress({ declined: true })}>
        Not now
      </button>
    </aside>
  );
}
