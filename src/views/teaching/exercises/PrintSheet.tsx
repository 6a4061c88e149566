import { createPortal } from 'react-dom';
import { answerText } from '../../../lessons/exercises/answers';
import type { Problem } from '../../../lessons/exercises/types';
import { classLink } from '../../../store/exercises';
import { Statement, Working } from './Statement';

export type Paper = 'sheet' | 'key';

/** Seen only on paper. It lies beside the app, so that one rule can hide all the rest. */
export function PrintSheet({ seed, problems, paper }: { seed: string; problems: readonly Problem[]; paper: Paper }) {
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
