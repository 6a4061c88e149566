// What happened at the place in view, in words.

import { useMemo } from 'react';
import { FIRST_POSITION } from '../../../core/mm/stages';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { isEditable } from '../../../screen/parts';
import { presetOf } from '../../../screen/presets';
import { useExplorer } from '../../../store';
import { useComparing } from '../../../store/analysis';
import { takeRemedy } from '../../../store/timeline';
import { Loading } from '../../kit/Boundary';
import { lazily } from '../../kit/lazily';
import { shapeOf } from './layout';
import { OutcomeText } from './Outcome';
import './timeline.css';

const SideOutcomes = lazily(async () => (await import('./SideOutcomes')).SideOutcomes);

/** In a comparison it speaks for each side. */
export function StepSentence({ machine: { position, outcome } }: { machine: WordedAnalysis['machine'] }) {
  const { sides } = useComparing();
  const place = <strong>{position > 0 ? `Step ${position}` : `Boot stage ${position - FIRST_POSITION + 1}`}.</strong>;
  if (sides) {
    return (
      <Loading>
        <SideOutcomes sides={sides}>{place}</SideOutcomes>
      </Loading>
    );
  }
  return (
    <p>
      {place} <OutcomeText outcome={outcome} />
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
  const { sides = [analysis] } = useComparing();
  const shape = sides.map(({ machine }) => shapeOf(machine.outcome.result)).find((each) => each !== 'ok') ?? 'ok';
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
