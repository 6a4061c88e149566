import { type FormEvent, useId } from 'react';
import { answerText, judge } from '../../../lessons/exercises/answers';
import type { Problem } from '../../../lessons/exercises/types';
import { changeAttempt, enterProblem, playProblem, problemKey, useAttempts } from '../../../store/exercises';
import { startLessonAt } from '../../../store/lessons';
import { saveProgress, useProgress } from '../../../store/progress';
import { Prose } from '../../kit/Prose';
import { Statement, Working } from './Statement';

const PLACEHOLDERS = {
  address: 'an address',
  pfn: 'a PFN',
  bytes: 'a size, with its unit',
  yesNo: 'yes or no',
  outcome: 'yes, no or an errno',
};

interface Props {
  seed: string;
  problem: Problem;
  number: number;
  /** The student is coming back from this problem's machine. */
  current: boolean;
  /** The id of the warm-up for this kind of problem, if this is the first of its kind. */
  warmUp?: string;
}

export function ProblemCard({ seed, problem, number, current, warmUp }: Props) {
  const id = useId();
  const key = problemKey(seed, problem);
  const solved = useProgress((progress) => progress.solved?.includes(key));
  const warm = useProgress((progress) => progress.done.includes(warmUp ?? ''));
  const answer = answerText(problem.answer);
  const { text = solved ? answer : '', verdict, worked = false } = useAttempts((all) => all[key]) ?? {};
  const check = (event: FormEvent) => {
    event.preventDefault();
    const judged = judge(problem, text);
    changeAttempt(key, { verdict: judged });
    if (judged.kind === 'right') saveProgress({ solved: [key] });
  };
  return (
    <li className="exercise" data-problem={problem.id}>
      <div className="title-row">
        <h3>
          {number}. {problem.title}
        </h3>
        {warmUp && (
          <button type="button" className="button compact" onClick={() => startLessonAt(warmUp)}>
            Warm up on the toy{warm && ' ✓'}
          </button>
        )}
        {solved && <b className="small">✓ solved</b>}
      </div>
      <Statement problem={problem} />
      <form className="row" onSubmit={check}>
        <input
          className="mono"
          aria-label={`Answer to problem ${number}`}
          aria-describedby={id}
          aria-invalid={verdict && verdict.kind !== 'right'}
          placeholder={PLACEHOLDERS[problem.answer.form]}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          data-autofocus={current || undefined}
          value={text}
          onChange={({ target }) => changeAttempt(key, { text: target.value, verdict: undefined })}
        />
        <button type="submit" className="button primary">
          Check
        </button>
        <button
          type="button"
          className="button"
          aria-expanded={worked}
          onClick={() => changeAttempt(key, { worked: !worked })}
        >
          Worked answer
        </button>
        <button type="button" className="button" onClick={() => enterProblem(problem)}>
          Open in the explorer
        </button>
      </form>
      <p id={id} role="status" className={verdict?.kind === 'right' ? undefined : 'error'}>
        {verdict?.kind === 'wrong' ? <Prose text={`Not yet. ${verdict.text}`} /> : verdict?.text}
      </p>
      {worked && (
        <div className="exercise-working">
          <Working problem={problem} />
          <b>Answer: {answer}</b>
          {problem.trace && (
            <button type="button" className="button" onClick={() => playProblem(problem)}>
              Play it in Lookup
            </button>
          )}
        </div>
      )}
    </li>
  );
}
