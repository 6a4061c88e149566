import { useRef, useState } from 'react';
import { FIRST_POSITION } from '../../../core/mm/stages';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { useExplorer } from '../../../store';
import { closeDialog, openDialog, useOwnDialog } from '../../../store/dialog';
import { deleteStepInView, goTo, positionOf, shiftStepInView, takeRemedy } from '../../../store/timeline';
import { AsText } from '../../kit/as-text/AsText';
import { Boundary } from '../../kit/Boundary';
import { InTurn } from '../../kit/InTurn';
import { lazily } from '../../kit/lazily';
import { useHandler } from '../../kit/useHandler';
import { timelineAsText } from './as-text';
import { IconButton } from './IconButton';
import { Player } from './Player';
import { StepCaption } from './StepCaption';
import { Track } from './Track';
import { usePlayback } from './usePlayback';

const StepDialog = lazily(async () => (await import('./StepDialog')).StepDialog);

/** The dialog edits the store's scenario, because the analysis may still describe an older one. */
function StepDialogInView({ kind }: { kind: 'add-step' | 'edit-step' }) {
  const position = useExplorer(positionOf);
  const scenario = useExplorer((store) => store.scenario);
  return (
    <StepDialog
      key={`${position} ${scenario.steps.length}`}
      scenario={scenario}
      index={kind === 'add-step' ? Math.max(position, 0) : position - 1}
      original={kind === 'edit-step' ? scenario.steps[position - 1] : undefined}
      onClose={() => closeDialog(kind)}
    />
  );
}

export function Timeline({ analysis }: { analysis: WordedAnalysis }) {
  const editable = useExplorer(({ view }) => !view.mode);
  const [playing, play] = usePlayback();
  const adding = useOwnDialog('add-step');
  const changing = useOwnDialog('edit-step');
  const [expanded, setExpanded] = useState(false);
  const bar = useRef<HTMLElement>(null);
  const last = analysis.scenario.steps.length;
  const { remedy, position } = analysis.machine;

  function go(to: number) {
    if (playing) play(undefined);
    goTo(to);
  }
  const goBy = useHandler((stride: number) => go(positionOf(useExplorer.getState()) + stride));
  function openForm(kind: 'add-step' | 'edit-step') {
    play(undefined);
    openDialog(kind);
  }
  /** The focus moves to the track, because the action may remove the button that was pressed. */
  const thenFocusTrack = (action: () => void) => () => {
    action();
    bar.current?.querySelector<HTMLElement>('.track')?.focus();
  };

  return (
    <section ref={bar} className="timeline" aria-label="Timeline" data-expanded={expanded}>
      <InTurn of={['headline']}>
        <StepCaption analysis={analysis}>
          {remedy && editable && (
            <button
              type="button"
              className="button compact primary step-remedy"
              onClick={thenFocusTrack(() => takeRemedy(analysis.scenario, position - 1, remedy))}
            >
              Fix: {remedy.label}
            </button>
          )}
        </StepCaption>
      </InTurn>
      <Player
        atStart={position === FIRST_POSITION}
        atEnd={position === last}
        playing={playing}
        onPlay={play}
        onGoBy={goBy}
      />
      <Track
        analysis={analysis}
        onGo={go}
        onGoBy={goBy}
        onShift={(by) => editable && shiftStepInView(by)}
        onDelete={() => editable && deleteStepInView()}
      />
      <button
        type="button"
        className="button compact timeline-more"
        aria-expanded={expanded}
        onClick={() => setExpanded(!expanded)}
      >
        {expanded ? 'Less' : 'More'}
      </button>
      <div className="timeline-buttons timeline-edits">
        {last > 0 && (
          <>
            <IconButton
              icon="earlier"
              label="Move step earlier"
              idle={position <= 1}
              onClick={() => shiftStepInView(-1)}
            />
            <IconButton
              icon="later"
              label="Move step later"
              idle={position < 1 || position === last}
              onClick={() => shiftStepInView(1)}
            />
            <button
              type="button"
              className="button compact"
              aria-label="Edit step"
              disabled={position < 1}
              onClick={() => openForm('edit-step')}
            >
              Edit
            </button>
            <button
              type="button"
              className="button compact"
              aria-label="Delete step"
              disabled={position < 1}
              onClick={thenFocusTrack(deleteStepInView)}
            >
              Delete
            </button>
          </>
        )}
        <button type="button" className="button compact" onClick={() => openForm('add-step')}>
          Add step
        </button>
        <AsText name="Timeline" content={() => timelineAsText(analysis)} />
      </div>
      {(adding || changing) && (
        <Boundary name="The step form">
          <StepDialogInView kind={adding ? 'add-step' : 'edit-step'} />
        </Boundary>
      )}
    </section>
  );
}
