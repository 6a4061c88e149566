// What happened at the place in view, in words.
import { useMemo } from 'react';
import { FIRST_POSITION } from '../../../core/mm/stages';
import type { Result } from '../../../core/steps/outcome';
import type { WordedAnalysis } from '../../../core/words/analysis';
import type { OutcomeWords } from '../../../core/words/steps';
import { verdictOf } from '../../../core/words/titles';
import { isEditable } from '../../../screen/parts';
import { presetOf } from '../../../screen/presets';
import { useExplorer } from '../../../store';
import { takeRemedy } from '../../../store/timeline';
import { Prose } from '../../kit/Prose';
import { shapeOf } from './layout';
import { Mark } from './Mark';
import './timeline.css';

/** Nothing, for a step that succeeded. */
export function Verdict({ result }: { result: Result }) {
  const shape = shapeOf(result);
  return (
    shape !== 'ok' && (
      <strong className={`step-verdict is-${shape}`}>
        <svg aria-hidden="true" viewBox="-8 -8 16 16">
          <Mark shape={shape} x={0} y={0} />
        </svg>
        {verdictOf(result)}
      </strong>
    )
  );
}

export function OutcomeText({ outcome: { result, sentence, caveat } }: { outcome: OutcomeWords }) {
  return (
    <>
      <Verdict result={result} />
      {result !== 'ok' && '.'} <Prose text={sentence} />{' '}
      {caveat && (
        <span className="step-caveat">
          <Prose text={caveat} />
        </span>
      )}
    </>
  );
}

export function StepSentence({ machine: { position, outcome } }: { machine: WordedAnalysis['machine'] }) {
  return (
    <p>
      <strong>{position > 0 ? `Step ${position}` : `Boot stage ${position - FIRST_POSITION + 1}`}.</strong>{' '}
      <OutcomeText outcome={outcome} />
    </p>
  );
}

export function RemedyButton({ analysis: { scenario, machine } }: { analysis: WordedAnalysis }) {
  const editable = useExplorer(({ view }) => isEditable(view));
  const { remedy, position } = machine;
  if (!remedy || !editable) return null;
  const take = () => {
    takeRemedy(scenario, position - 1, remedy);
    // The click takes this button away.
    document.querySelector<HTMLElement>('.track')?.focus();
  };
  return (
    <button type="button" className="button compact primary step-remedy" onClick={take}>
      Fix: {remedy.label}
    </button>
  );
}

/**
 * It stands at the foot of the side panel, where its changing height moves no control. It is empty until the user has
 * moved along the timeline or has steps of their own, or a step has failed.
 */
export function StepNote({ analysis, always }: { analysis: WordedAnalysis; always?: boolean }) {
  const moved = useExplorer(({ view }) => view.step !== undefined);
  const scenario = useExplorer((store) => store.scenario);
  const ownSteps = useMemo(() => scenario.steps.length > 0 && !presetOf(scenario), [scenario]);
  const shape = shapeOf(analysis.machine.outcome.result);
  const shown = always || moved || ownSteps || shape !== 'ok';
  return (
    <div className="step-note" aria-live="polite" tabIndex={shown ? 0 : undefined} data-shape={shape}>
      {shown && (
        <>
          <StepSentence machine={analysis.machine} />
          <RemedyButton analysis={analysis} />
        </>
      )}
    </div>
  );
}
