import type { ReactNode } from 'react';
import { type Command, commandFor } from '../../../core/advice/commands';
import { FIRST_POSITION } from '../../../core/mm/stages';
import { COMMAND_NOTES } from '../../../core/words/advice/commands';
import type { WordedAnalysis } from '../../../core/words/analysis';
import type { OutcomeWords } from '../../../core/words/steps';
import { verdictOf } from '../../../core/words/titles';
import { CopyButton } from '../../kit/CopyButton';
import { Hint } from '../../kit/Hint';
import { Prose } from '../../kit/Prose';
import { shapeOf } from './layout';
import { Mark } from './Mark';
import './timeline.css';

export function OutcomeText({ outcome: { result, sentence, caveat } }: { outcome: OutcomeWords }) {
  const shape = shapeOf(result);
  return (
    <>
      {shape !== 'ok' && (
        <strong className={`step-verdict is-${shape}`}>
          <svg aria-hidden="true" viewBox="-8 -8 16 16">
            <Mark shape={shape} x={0} y={0} />
          </svg>
          {verdictOf(result)}
        </strong>
      )}{' '}
      <Prose text={sentence} />{' '}
      {caveat && (
        <span className="step-caveat">
          <Prose text={caveat} />
        </span>
      )}
    </>
  );
}

function CommandLine({ command }: { command: Command }) {
  const { text, example } = command;
  const note = COMMAND_NOTES[command.note];
  if (!text) {
    return (
      <span className="muted">
        <Prose text={note} />
      </span>
    );
  }
  return (
    <span className="step-command">
      <Hint text={`${text}\n\n${note}`}>
        <code>{text}</code>
      </Hint>
      {example && <span className="mark">example</span>}
      <CopyButton name="the command" text={text} />
    </span>
  );
}

/** Says what happened at the position in view. Children, such as a remedy's button, start the second line. */
export function StepCaption({ analysis, children }: { analysis: WordedAnalysis; children?: ReactNode }) {
  const { scenario, outcomes, machine } = analysis;
  const { position, outcome, config } = machine;
  const command = commandFor(config, scenario.steps, outcomes, position - 1);
  return (
    <div className="step-caption">
      <p aria-live="polite">
        <strong>{position > 0 ? `Step ${position}` : `Boot stage ${position - FIRST_POSITION + 1}`}.</strong>{' '}
        <OutcomeText outcome={outcome} />
      </p>
      <div className="step-details small">
        {children}
        <span className="muted">
          <Prose text={outcome.functions.map((name) => `\`${name}\``).join(' · ')} />
        </span>
        {command && <CommandLine command={command} />}
      </div>
    </div>
  );
}
