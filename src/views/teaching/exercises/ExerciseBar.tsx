import { type ReactNode, useEffect, useMemo } from 'react';
import { checksOf, GOALS, type Goal } from '../../../lessons/exercises/goals';
import { currentAnalysis, useExplorer } from '../../../store';
import {
  enterGoal,
  enterProblem,
  goalKey,
  leaveExercise,
  showExercises,
  useProblemSet,
} from '../../../store/exercises';
import { saveProgress } from '../../../store/progress';
import { Prose } from '../../kit/Prose';
import { PictureControls } from '../PictureControls';
import { Statement } from './Statement';
import './exercises.css';

function Bar({ title, onReset, children }: { title: string; onReset?(): void; children: ReactNode }) {
  return (
    <section className="exercise-bar guide panel" aria-label="Exercise">
      <div className="title-row">
        <h2>{title}</h2>
        <div className="row">
          <button type="button" className="button compact primary" onClick={showExercises}>
            Back to the exercises
          </button>
          {onReset && (
            <button type="button" className="button compact" onClick={onReset}>
              Reset the machine
            </button>
          )}
          <button type="button" className="button compact" onClick={leaveExercise}>
            Leave
          </button>
        </div>
      </div>
      {children}
      <PictureControls startOpen />
    </section>
  );
}

function GoalBar({ goal }: { goal: Goal }) {
  // The figures follow a drag as it goes, but only a finished edit reaches the goal.
  const analysis = useExplorer((store) => store.analysis);
  const settled = useExplorer((store) => currentAnalysis(store) !== undefined);
  const checks = useMemo(() => (analysis ? checksOf(goal, analysis) : []), [goal, analysis]);
  const reached = checks.length > 0 && checks.every(({ met }) => met);
  useEffect(() => {
    if (reached && settled) saveProgress({ solved: [goalKey(goal)] });
  }, [goal, reached, settled]);
  return (
    <Bar title={`Goal: ${goal.title}`} onReset={() => enterGoal(goal)}>
      <div className="goal">
        <div>
          <p>
            <Prose text={goal.text} />
          </p>
          <details key={goal.id}>
            <summary>Hint</summary>
            <Prose text={goal.hint} />
          </details>
          <p role="status" className="exercise-question">
            {reached
              ? '✓ Goal reached.'
              : `${checks.filter(({ met }) => met).length} of ${checks.length} conditions hold.`}
          </p>
        </div>
        <ul aria-label="Conditions">
          {checks.map(({ text, met, now }) => (
            <li key={text} className={met ? undefined : 'error'}>
              <span role="img" aria-label={met ? 'Holds:' : 'Does not hold:'}>
                {met ? '✓' : '✕'}
              </span>{' '}
              {text} {now && <b>(now: {now})</b>}
            </li>
          ))}
        </ul>
      </div>
    </Bar>
  );
}

/** This bar takes the side panel's place while the explorer shows the machine of a goal or a problem. */
export function ExerciseBar() {
  const goal = useExplorer(({ view }) => GOALS.find(({ id }) => id === view.goal));
  const id = useExplorer(({ view }) => view.problem);
  const problems = useProblemSet()?.problems ?? [];
  if (goal) return <GoalBar goal={goal} />;
  const problem = problems.find((each) => each.id === id);
  return problem ? (
    <Bar title={`${problems.indexOf(problem) + 1}. ${problem.title}`} onReset={() => enterProblem(problem)}>
      <Statement problem={problem} />
    </Bar>
  ) : (
    <Bar title="Exercise">
      <p role="alert">
        This link names an exercise that this Pageframe does not have. Its machine is shown all the same.
      </p>
    </Bar>
  );
}
