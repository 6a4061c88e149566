import { type FormEvent, useMemo, useState } from 'react';
import type { DeviceType, Scenario, Step } from '../../../core/scenario/types';
import { addStep, replaceStep } from '../../../store/timeline';
import { withJobs } from '../../../worker/jobs-client';
import type { StepFormStart, StepPlace } from '../../../worker/step-trials';
import { Dialog } from '../../kit/Dialog';
import { Refusal } from '../../kit/forms/Refusal';
import { useAnswer } from '../../kit/useAnswer';
import { type FieldSpec, FORMS, fieldsOf, withField } from './fields';
import { OutcomeText } from './Outcome';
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

const OPS = Object.keys(FORMS) as Step['op'][];

const askStart = ({ original, ...place }: Omit<Props, 'onClose'>) =>
  withJobs((jobs) => jobs.startStepForm(place, OPS, original));
const askOutcome = ({ step, ...place }: StepPlace & { step: Step }) => withJobs((jobs) => jobs.tryStep(place, step));

export function StepDialog(props: Props) {
  const { scenario, index, original } = props;
  const request = useMemo(() => ({ scenario, index, original }), [scenario, index, original]);
  const latest = useAnswer(request, askStart);
  if (latest?.error) throw new Error(latest.error);
  return latest?.answer && <StepForm {...props} start={latest.answer} />;
}

function StepForm({ scenario, index, original, start, onClose }: Props & { start: StepFormStart }) {
  const [step, setStep] = useState(start.first);
  const request = useMemo(() => ({ scenario, index, step }), [scenario, index, step]);
  const tried = useAnswer(request, askOutcome);
  const [untouched, setUntouched] = useState(!original);
  const [refusal, setRefusal] = useState<string>();
  const values: Record<string, unknown> = { map: 'mem', align: start.defaultAlign, ...step };

  function change(key: string, value: unknown) {
    if (key === 'op' || (key === 'type' && untouched)) {
      setStep((key === 'op' ? start.byOp.get(value as Step['op']) : start.byDevice.get(value as DeviceType)) ?? step);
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
          <strong>What will happen.</strong> {tried?.error ?? <OutcomeText outcome={tried?.answer ?? start.outcome} />}
        </p>
      </form>
    </Dialog>
  );
}
