import { type FormEvent, useMemo, useState } from 'react';
import { subsectionSize } from '../../../core/kernel/sizes';
import type { DeviceType, Scenario, Step } from '../../../core/scenario/types';
import { applyStep } from '../../../core/steps';
import { runTimeline } from '../../../core/steps/timeline';
import { addStep, replaceStep } from '../../../store/timeline';
import { startingStep } from '../../../worker/step-trials';
import { Dialog } from '../../kit/Dialog';
import { Refusal } from '../../kit/forms/Refusal';
import { type FieldSpec, FORMS, fieldsOf, withField } from './fields';
import { OutcomeText } from './StepCaption';
import { StepField } from './StepField';

interface Props {
  scenario: Scenario;
  /** The step's place among the steps. */
  index: number;
  /** The step to edit. Without one, a step is inserted. */
  original?: Step;
  onClose(): void;
}

const ACTION: FieldSpec = {
  kind: 'choice',
  key: 'op',
  label: 'Action',
  options: Object.fromEntries(Object.entries(FORMS).map(([op, { label }]) => [op, label])),
};

export function StepDialog({ scenario, index, original, onClose }: Props) {
  const { config, before } = useMemo(() => {
    const { config, stateAt } = runTimeline({ ...scenario, steps: scenario.steps.slice(0, index) });
    return { config, before: stateAt(index) };
  }, [scenario, index]);
  const [step, setStep] = useState(() => original ?? startingStep(config, before, { op: 'add' }));
  const [untouched, setUntouched] = useState(!original);
  const [refusal, setRefusal] = useState<string>();
  const values: Record<string, unknown> = { map: 'mem', align: subsectionSize(config), ...step };

  function change(key: string, value: unknown) {
    if (key === 'op' || (key === 'type' && untouched)) {
      const wish = key === 'op' ? { op: value as Step['op'] } : { op: step.op, type: value as DeviceType };
      setStep(startingStep(config, before, wish));
      setUntouched(true);
    } else {
      setStep(withField(step, key, value));
      setUntouched(false);
    }
  }

  function submit(event: FormEvent) {
    event.preventDefault();
    const invalid = event.currentTarget.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (invalid) return invalid.focus();
    const error = (original ? replaceStep : addStep)(scenario, index, step);
    return error ? setRefusal(error.message) : onClose();
  }

  const title = original ? `Edit step ${index + 1}` : `Add a step after ${index ? `step ${index}` : 'boot'}`;
  return (
    <Dialog title={title} onClose={onClose}>
      <form className="stack step-form" onSubmit={submit}>
        <div className="step-fields">
          {[ACTION, ...fieldsOf(step)].map((field) => (
            <StepField
              key={field === ACTION ? field.key : `${step.op} ${field.key}`}
              field={field}
              value={values[field.key]}
              onChange={(value) => change(field.key, value)}
            />
          ))}
        </div>
        <div className="row">
          <button type="submit" className="button primary">
            {original ? 'Save step' : 'Add to timeline'}
          </button>
          {index < scenario.steps.length - (original ? 1 : 0) && (
            <span className="muted">Later steps are replayed.</span>
          )}
        </div>
        <Refusal text={refusal} />
        <p className="step-preview" aria-live="polite">
          <strong>What will happen.</strong> <OutcomeText outcome={applyStep(config, before, step).outcome} />
        </p>
      </form>
    </Dialog>
  );
}
