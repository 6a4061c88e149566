import { useEffect, useState } from 'react';
import { messageOf } from '../../core/base/errors';

/** The newest answer that has come, with the question that it is for. `ask` must not change. */
export function useAnswer<Question, Answer>(question: Question, ask: (question: Question) => Promise<Answer>) {
  const [latest, setLatest] = useState<{ question: Question; answer?: Answer; error?: string }>();
  useEffect(() => {
    let wanted = true;
    ask(question).then(
      (answer) => wanted && setLatest({ question, answer }),
      (error) => wanted && setLatest({ question, error: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [question, ask]);
  return latest;
}
