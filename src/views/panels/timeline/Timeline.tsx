import { useRef } from 'react';
import { FIRST_POSITION } from '../../../core/mm/stages';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { titleAt } from '../../../core/words/titles';
import { isEditable } from '../../../screen/parts';
import { useExplorer } from '../../../store';
import { closeDialog, openDialog, useOwnDialog } from '../../../store/dialog';
import { deleteStepInView, goTo, positionOf, shiftStepInView } from '../../../store/timeline';
import { Boundary } from '../../kit/Boundary';
import { Icon, IconButton } from '../../kit/Icon';
import { lazily } from '../../kit/lazily';
import { Popover } from '../../kit/Popover';
import { useHandler } from '../../kit/useHandler';
import { timelineAsText } from './as-text';
import { Verdict } from './Outcome';
import { StepNote } from './StepCaption';
import { Track } from './Track';
import { usePlayback } from './usePlayback';

const StepCard = lazily(async () => (await import('./StepCard')).StepCard);
const StepDialog = lazily(async () => (await import('./StepDialog')).StepDialog);
const TextDialog = lazily(async () => (await import('../../kit/as-text/TextDialog')).TextDialog);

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

function placeName({ scenario: { steps, kernel }, machine: { position } }: WordedAnalysis): string {
  if (position === 0) return 'End of boot';
  return `${position > 0 ? `Step ${position}` : 'Boot'}: ${titleAt(steps, position, kernel)}`;
}

/** `withSentence` is for a screen with no side panel, where the step's sentence would otherwise stand. */
export function Timeline({ analysis, withSentence }: { analysis: WordedAnalysis; withSentence: boolean }) {
  const editable = useExplorer(({ view }) => isEditable(view));
  const [playing, play] = usePlayback();
  const adding = useOwnDialog('add-step');
  const changing = useOwnDialog('edit-step');
  const asText = useOwnDialog('timeline-text');
  const bar = useRef<HTMLElement>(null);
  const { position, outcome } = analysis.machine;

  function go(to: number) {
    if (playing) play(undefined);
    goTo(to);
  }
  const goBy = useHandler((stride: number) => go(positionOf(useExplorer.getState()) + stride));
  function open(dialog: 'add-step' | 'edit-step' | 'timeline-text') {
    play(undefined);
    bar.current?.querySelector<HTMLElement>('.popover:popover-open')?.hidePopover();
    openDialog(dialog);
  }

  const name = (
    <>
      <span>
        <strong>{placeName(analysis)}</strong> <Verdict result={outcome.result} />
      </span>
      <Icon name="up" />
    </>
  );
  return (
    <section ref={bar} className="timeline" aria-label="Timeline">
      {withSentence && <StepNote analysis={analysis} always />}
      <div className="timeline-bar">
        <IconButton icon="previous" label="Previous step" idle={position === FIRST_POSITION} onClick={() => goBy(-1)} />
        <IconButton
          icon="next"
          label="Next step"
          idle={position === analysis.scenario.steps.length}
          onClick={() => goBy(1)}
        />
        <Popover
          name="This step"
          width={460}
          staysFor=".timeline-bar"
          button={{ className: 'button quiet place-name', children: name }}
        >
          <StepCard analysis={analysis} editable={editable} playing={playing} onPlay={play} onOpen={open} />
        </Popover>
        <Track
          analysis={analysis}
          onGo={go}
          onGoBy={goBy}
          onShift={(by) => editable && shiftStepInView(by)}
          onDelete={() => editable && deleteStepInView()}
        />
        {editable && (
          <button type="button" className="button quiet add-step" onClick={() => open('add-step')}>
            <Icon name="add" />
            <span>Hotplug or map a device</span>
          </button>
        )}
      </div>
      <Boundary name="This dialog">
        {(adding || changing) && <StepDialogInView kind={adding ? 'add-step' : 'edit-step'} />}
        {asText && (
          <TextDialog
            title="Timeline as text"
            content={timelineAsText(analysis)}
            onClose={() => closeDialog('timeline-text')}
          />
        )}
      </Boundary>
    </section>
  );
}
