import { type FormEvent, useId } from 'react';
import { answerText, judge } from '../../../lessons/exercises/answers';
import type { Problem } from '../../../lessons/exercises/types';
import { changeAttempt, enterProblem, problemKey, useAttempts } from '../../../store/exercises';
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
}

export function ProblemCard({ seed, problem, number, current }: Props) {
  const id = useId();
  const key = problemKey(seed, problem);
  const solved = useProgress((progress) => progress.solved?.includes(key));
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
        </div>
      )}
    </li>
  );
}
