import type { ReactNode } from 'react';
import type { Analysis } from '../../../core/analysis';
import type { Step } from '../../../core/scenario/types';
import { orNotify } from '../../../store';
import { addStep } from '../../../store/timeline';

interface Props {
  analysis: Analysis;
  /** Without one the button is disabled. */
  step: Step | undefined;
  children: ReactNode;
}

/** Adds a step after the one in view, and moves there. */
export function StepButton({ analysis: { scenario, machine }, step, children }: Props) {
  const add = () => step && orNotify(addStep(scenario, Math.max(machine.position, 0), step));
  return (
    <button type="button" className="button compact" disabled={!step} onClick={add}>
      {children}
    </button>
  );
}
