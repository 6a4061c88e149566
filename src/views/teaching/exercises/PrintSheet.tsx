import { createPortal } from 'react-dom';
import { answerText } from '../../../lessons/exercises/answers';
import type { Problem } from '../../../lessons/exercises/types';
import { classLink } from '../../../store/exercises';
import { useHostedCopy } from '../../../store/hosted';
import { Statement, Working } from './Statement';

export type Paper = 'sheet' | 'key';

/**
 * The sheet shows only in print. It is placed outside the app's element, so that one CSS rule can hide everything else.
 */
export function PrintSheet({ seed, problems, paper }: { seed: string; problems: readonly Problem[]; paper: Paper }) {
  useHostedCopy();
  return createPortal(
    <div className="exercise-paper">
      <h1>
        The Linux physical memory model: {paper === 'key' ? 'answer key' : 'exercises'}, set {seed}
      </h1>
      <p className="small">Linux 6.12. {classLink(seed)}</p>
      {paper === 'sheet' && <p className="exercise-blank">Name:</p>}
      {problems.map((problem, index) => (
        <section key={problem.id}>
          <h2>
            {index + 1}. {problem.title}
          </h2>
          {paper === 'key' ? (
            <>
              <p className="exercise-question">Answer: {answerText(problem.answer)}</p>
              <Working problem={problem} />
            </>
          ) : (
            <>
              <Statement problem={problem} />
              <p className="exercise-blank">Answer:</p>
            </>
          )}
        </section>
      ))}
    </div>,
    document.body,
  );
}
