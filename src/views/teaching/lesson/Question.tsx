// What a step asks of the student, and what it says once that is done.
import { type FormEvent, useEffect, useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import { type Place, say } from '../../../lessons/course';
import { nounOf, thingOf } from '../../../lessons/course/things';
import type { Challenge, Click, Prediction } from '../../../lessons/course/types';
import { currentAnalysis, useExplorer } from '../../../store';
import { answerWith, enterLesson, finishTask, useAttention } from '../../../store/lessons';
import type { Drawn } from '../../pictures/shared/things';
import { LessonText } from './LessonText';

const PRAISE = { predict: '✓ Right.', click: '✓ Right.', task: '✓ Done.', press: undefined };

/** On a phone the text can be below the sheet's edge. Only the sheet scrolls, so that an embedding page does not. */
function bringIntoView(element: HTMLElement | null): void {
  const sheet = element?.closest('.side-scroll');
  sheet?.scrollTo({ top: sheet.scrollHeight });
}

interface Props {
  place: Place;
  ask: Challenge;
  before: Analysis;
  after: Analysis;
  revealed: boolean;
  drawn: Drawn;
}

/** The choices are sorted, so that the position of the right one gives nothing away. */
export function choicesOf(ask: Prediction, before: Analysis, after: Analysis) {
  const { right, wrong } = ask.choices(before, after);
  return { right, all: [right, ...wrong].sort((a, b) => a.localeCompare(b, 'en', { numeric: true })) };
}

/** The same answer as a click, for a keyboard, a screen reader or a small screen. */
function ClickList({ ask, analysis }: { ask: Click; analysis: Analysis }) {
  function answer(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    answerWith([thingOf(`${new FormData(event.currentTarget).get('thing')}`)]);
  }
  return (
    <details className="lesson-list-answer small">
      <summary>Choose from a list instead</summary>
      <form onSubmit={answer}>
        <select name="thing" aria-label="Your answer">
          {ask.among.map((thing) => (
            <option key={thing} value={thing}>
              {nounOf(thingOf(thing), analysis)}
            </option>
          ))}
        </select>
        <button type="submit" className="button compact">
          Answer
        </button>
      </form>
    </details>
  );
}

/** Watches the explorer for a task being done, and returns the machine that does it. */
function useSolution({ ask, before, revealed }: Props): Analysis | undefined {
  const solution = useExplorer((store) => {
    const now = ask.kind === 'task' && currentAnalysis(store);
    return now && ask.done(now, before) ? now : undefined;
  });
  useEffect(() => {
    if (solution && !revealed) finishTask();
  }, [solution, revealed]);
  return solution;
}

export function Question(props: Props) {
  const { place, ask, before, after, revealed, drawn } = props;
  const { objection, answered } = useAttention();
  const [chosen, choose] = useState<string>();
  const solution = useSolution(props);
  const prompt = say(ask.prompt, before);
  const choices = ask.kind === 'predict' ? choicesOf(ask, before, after) : undefined;
  const missed = choices !== undefined && chosen !== undefined && chosen !== choices.right;

  function reveal(choice?: string) {
    choose(choice);
    enterLesson(place, true);
    useAttention.setState({ answered: true });
  }

  const praise = answered && !missed && PRAISE[ask.kind];
  const verdict = praise || (choices && `${missed ? 'Not quite. ' : ''}The answer: ${choices.right}.`);
  return (
    <div className="lesson-challenge">
      {!revealed && ask.kind !== 'press' && <p className="lesson-prompt">{prompt}</p>}
      {!revealed && ask.kind === 'press' && (
        <button type="button" className="button primary" onClick={() => reveal()}>
          {prompt}
        </button>
      )}
      {!revealed && choices && (
        <fieldset className="lesson-choices" aria-label="Your prediction">
          {choices.all.map((choice) => (
            <button key={choice} type="button" className="button" onClick={() => reveal(choice)}>
              {choice}
            </button>
          ))}
        </fieldset>
      )}
      <div aria-live="polite">
        {!revealed && objection && (
          <p key={objection} ref={bringIntoView} className="lesson-objection">
            {objection}
          </p>
        )}
        {revealed && (
          <p className="lesson-reveal" data-testid="reveal">
            {verdict && <b>{verdict} </b>}
            <LessonText text={say(ask.reveal, solution ?? after)} drawn={drawn} />
          </p>
        )}
      </div>
      {!revealed && ask.kind === 'click' && <ClickList ask={ask} analysis={before} />}
    </div>
  );
}
