import { type Command, commandFor } from '../../../core/advice/commands';
import { COMMAND_NOTES } from '../../../core/words/advice/commands';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { deleteStepInView, shiftStepInView } from '../../../store/timeline';
import { CopyButton } from '../../kit/CopyButton';
import { IconButton } from '../../kit/Icon';
import { Prose } from '../../kit/Prose';
import { RemedyButton, StepSentence } from './StepCaption';
import type { Direction } from './usePlayback';

function CommandLine({ command: { text, note, example } }: { command: Command }) {
  return (
    <div className="small">
      {text && (
        <div className="step-command">
          <code>{text}</code>
          {example && <span className="mark">example</span>}
          <CopyButton name="the command" text={text} />
        </div>
      )}
      <p className="muted">
        <Prose text={COMMAND_NOTES[note]} />
      </p>
    </div>
  );
}

interface Props {
  analysis: WordedAnalysis;
  editable: boolean;
  playing: Direction | undefined;
  onPlay(direction: Direction | undefined): void;
  onOpen(dialog: 'edit-step' | 'timeline-text'): void;
}

/** All about the place in view. The card grows upwards, so its buttons come last and stay under the pointer. */
export function StepCard({ analysis, editable, playing, onPlay, onOpen }: Props) {
  const { scenario, outcomes, machine } = analysis;
  const { position, outcome, config } = machine;
  const command = commandFor(config, scenario.steps, outcomes, position - 1);
  const playButton = (direction: Direction, name: 'forwards' | 'backwards') =>
    playing === direction ? (
      <IconButton icon="pause" label="Pause" onClick={() => onPlay(undefined)} />
    ) : (
      <IconButton icon={name} label={`Play ${name}`} onClick={() => onPlay(direction)} />
    );
  return (
    <div className="stack step-card">
      <StepSentence machine={machine} />
      <RemedyButton analysis={analysis} />
      {outcome.functions.length > 0 && (
        <p className="muted small">
          In the kernel: <Prose text={outcome.functions.map((name) => `\`${name}\``).join(' · ')} />
        </p>
      )}
      {command && <CommandLine command={command} />}
      <div className="row">
        {playButton(-1, 'backwards')}
        {playButton(1, 'forwards')}
        <button type="button" className="button" aria-label="Timeline as text" onClick={() => onOpen('timeline-text')}>
          As text
        </button>
        {editable && position > 0 && (
          <span className="row step-edits">
            <IconButton
              icon="earlier"
              label="Move step earlier"
              idle={position === 1}
              onClick={() => shiftStepInView(-1)}
            />
            <IconButton
              icon="later"
              label="Move step later"
              idle={position === scenario.steps.length}
              onClick={() => shiftStepInView(1)}
            />
            <button type="button" className="button" aria-label="Edit step" onClick={() => onOpen('edit-step')}>
              Edit
            </button>
            <button type="button" className="button" aria-label="Delete step" onClick={deleteStepInView}>
              Delete
            </button>
          </span>
        )}
      </div>
    </div>
  );
}
